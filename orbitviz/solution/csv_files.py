"""The trajectory and the sectors as CSV, with units in the header."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.sectors import measure_sectors
from orbitviz.progress import Progress, unwatched
from orbitviz.scene import units
from orbitviz.solution.solution import Solution
from orbitviz.storage.atomic import replacing

ROWS_PER_LAP = 1000
MOST_ROWS = 200_000
_ROWS_AT_ONCE = 1000


Columns = dict[str, NDArray[Any]]


def _trajectory(solution: Solution) -> Columns:
    laps = solution.duration / solution.lap if solution.lap else 0
    rows = min(round(laps * ROWS_PER_LAP), MOST_ROWS) + 1
    state = solution.motion.at(np.linspace(0, solution.duration, rows))
    time, length, speed = map(solution.scene.unit, (units.TIME, units.LENGTH, units.SPEED))
    columns = {
        _heading("t", time): state.t,
        _heading("x", length): state.x,
        _heading("y", length): state.y,
        _heading("vx", speed): state.vx,
        _heading("vy", speed): state.vy,
        _heading("r", length): state.r,
        _heading("theta", "rad"): state.theta,
    }
    if pair := solution.motion.problem.pair:
        for body in (0, 1):
            place, velocity = body_place(pair, body, state), body_velocity(pair, body, state)
            columns |= {
                _heading(f"x{body + 1}", length): place.real,
                _heading(f"y{body + 1}", length): place.imag,
                _heading(f"vx{body + 1}", speed): velocity.real,
                _heading(f"vy{body + 1}", speed): velocity.imag,
            }
    return columns


def _sectors(solution: Solution) -> Columns:
    sectors = measure_sectors(solution.motion, solution.sector_count, solution.reported_interval)
    time, area = map(solution.scene.unit, (units.TIME, units.AREA))
    return {
        "sector": np.arange(1, len(sectors) + 1),
        _heading("t0", time): np.array([sector.t0 for sector in sectors]),
        _heading("t1", time): np.array([sector.t1 for sector in sectors]),
        _heading("area", area): np.array([sector.area for sector in sectors]),
    }


TABLES = {"trajectory": _trajectory, "sectors": _sectors}


def _heading(name: str, unit: str) -> str:
    # ASCII only, so that a spreadsheet needs no byte-order mark to read it.
    return f"{name} ({unit.replace('²', '^2')})" if unit else name


def write_trajectory(solution: Solution, path: Path) -> None:
    write_table(_trajectory(solution), path)


def write_table(columns: Columns, path: Path, progress: Progress = unwatched) -> None:
    arrays = list(columns.values())
    total = len(arrays[0])
    with replacing(path, progress) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(columns) + "\n")
        for start in range(0, total, _ROWS_AT_ONCE):
            progress(start / total)
            block = [array[start : start + _ROWS_AT_ONCE].tolist() for array in arrays]
            file.writelines(",".join(map(repr, row)) + "\n" for row in zip(*block, strict=True))

"""The trajectory and the sectors as CSV, with units in the header."""

import re
import unicodedata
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
    lap = min(it.lap for it in solution.particles)
    rows = min(round(solution.duration / lap * ROWS_PER_LAP) if lap else 0, MOST_ROWS) + 1
    state = solution.motion.at(np.linspace(0, solution.duration, rows))
    time, length, speed = map(solution.scene.unit, (units.TIME, units.LENGTH, units.SPEED))
    columns = {_heading("t", time): state.t}
    keys = {"x": length, "y": length, "vx": speed, "vy": speed, "r": length, "theta": "rad"}
    for particle, suffix in zip(solution.particles, _suffixes(solution), strict=True):
        own = particle.motion.at(state.t)
        columns |= {_heading(key + suffix, unit): getattr(own, key) for key, unit in keys.items()}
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


def _suffixes(solution: Solution) -> list[str]:
    """What tells the particles' columns apart: a name in plain letters, or else a number."""
    if not solution.others:
        return [""]
    names = (unicodedata.normalize("NFKD", it.scene.name) for it in solution.particles)
    plain = [" ".join(re.sub(r"[^A-Za-z0-9 ]", "", name).split()) for name in names]
    if not all(plain) or len(set(plain)) < len(plain):
        plain = [f"{number} {name}".strip() for number, name in enumerate(plain, 1)]
    return [f" {name}" for name in plain]


def _sectors(solution: Solution) -> Columns:
    rows = [
        (number, index, sector.t0, sector.t1, sector.area)
        for number, it in enumerate(solution.particles, 1)
        for index, sector in enumerate(
            measure_sectors(it.motion, it.sector_count, it.reported_interval), 1
        )
    ]
    time, area = map(solution.scene.unit, (units.TIME, units.AREA))
    headings = (
        "particle",
        "sector",
        _heading("t0", time),
        _heading("t1", time),
        _heading("area", area),
    )
    columns = {name: np.array([row[at] for row in rows]) for at, name in enumerate(headings)}
    return {name: it for name, it in columns.items() if solution.others or name != "particle"}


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

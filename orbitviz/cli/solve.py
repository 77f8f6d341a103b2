"""`orbitviz solve`"""

import argparse
from pathlib import Path
from typing import Any

from orbitviz.cli import bodies_and_burns, scattering
from orbitviz.cli.output import finite_number, print_json
from orbitviz.errors import InputError
from orbitviz.physics.motion import Motion
from orbitviz.physics.sectors import measure_sectors
from orbitviz.scene.scene import Scene
from orbitviz.solution.conditions import read_condition
from orbitviz.solution.csv_files import write_trajectory
from orbitviz.solution.description import describe
from orbitviz.solution.energy_level import launch_energy
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.classes import read_scenes

_FIGURES = ("h", "energy", "r_min", "r_max", "radial_period", "apsidal_angle", "deflection")
_COORDINATES = ("x", "y", "vx", "vy")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scene", metavar="SCENE", help="a scene or class: its file or its name")
    parser.add_argument(
        "--at",
        nargs="+",
        action="extend",
        type=finite_number,
        default=[],
        metavar="T",
        help="report the state at these times",
    )
    parser.add_argument(
        "--when", metavar="EQUATION", help='report the first moment when this holds: "θ = 120°"'
    )
    parser.add_argument("--find", metavar="PARAMETER", help="change this parameter, or `speed` …")
    parser.add_argument("--so-that", metavar="EQUATION", help='… so that this holds: "r_max = 4"')
    scattering.add_arguments(parser)
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write the trajectory there")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: argparse.Namespace) -> None:
    given = read_scenes(options.scene)
    if options.csv and given.is_class:
        raise InputError("--csv writes one scene's trajectory, and this is a class.")
    if (options.find is None) != (options.so_that is None):
        raise InputError('--find and --so-that go together: --find V --so-that "r_max = 4".')
    found = [_found(scene, options) for scene in given.scenes]
    solutions = [solve_scene(scene) for scene, _ in found]
    scattering.check_angles(options.angles, given.scenes)
    reports = [report(it, options.at) | scattering.report(it, options.angles) for it in solutions]
    for solution, (_, keys), whole in zip(solutions, found, reports, strict=True):
        whole |= keys
        if options.when is not None:
            _add_moment(whole, solution, options.when)
    if options.csv:
        write_trajectory(solutions[0], options.csv)
    if options.json:
        print_json(reports if given.is_class else reports[0])
    else:
        print("\n\n".join("\n".join(lines) for lines in map(_summary, solutions, reports)))


def _found(scene: Scene, options: argparse.Namespace) -> tuple[Scene, dict[str, float]]:
    """The scene with the value that --find asks for, and the key that reports it."""
    if options.find is None:
        return scene, {}
    from orbitviz.solution.find import find, unknown_named

    unknown, condition = unknown_named(scene, options.find), read_condition(options.so_that, scene)
    moment = read_condition(options.when, scene) if options.when and condition.varying else None
    value = find(unknown, condition, moment)
    if value is None:
        raise InputError(f"No value of {options.find} was found at which {options.so_that}.")
    return unknown.scene_with(value), {"found": value}


def _add_moment(whole: dict[str, Any], solution: Solution, equation: str) -> None:
    from orbitviz.solution.when import when

    moment = when(solution, read_condition(equation, solution.scene))
    whole["when"] = None if moment.t is None else _state(solution.motion, moment.t)
    whole["warnings"] += [moment.reason] if moment.reason else []


def report(solution: Solution, times: list[float]) -> dict[str, Any]:
    motion = solution.motion
    first = motion.legs[0].motion
    conic, end = first.conic, motion.end
    sectors = measure_sectors(motion, solution.sector_count, solution.reported_interval)
    doubts = (motion.doubt_at(t) for t in times if not (end and t > end.time))
    return {
        "kind": first.kind,
        **{name: getattr(first, name) for name in _FIGURES},
        **bodies_and_burns.legs(motion),
        "conic": conic and {name: getattr(conic, name) for name in ("e", "l", "a", "b")},
        "end": end and {"time": end.time, "reason": end.reason},
        "sectors": [{"t0": it.t0, "t1": it.t1, "area": it.area} for it in sectors],
        "states": [{**_state(motion, t), **bodies_and_burns.bodies(motion, t)} for t in times],
        "warnings": list(dict.fromkeys([*motion.warnings, *filter(None, doubts)])),
    }


def _state(motion: Motion, t: float) -> dict[str, float | None]:
    if not motion.reaches(t):
        return {"t": t, **dict.fromkeys(_COORDINATES)}
    state = motion.at([t])
    return {"t": t, **{name: float(getattr(state, name)[0]) for name in _COORDINATES}}


def _summary(solution: Solution, found: dict[str, Any]) -> list[str]:
    def row(values: dict[str, float | None]) -> str:
        numbers = ((name, it) for name, it in values.items() if isinstance(it, int | float))
        return "  ".join(f"{name} = {it:.10g}" for name, it in numbers)

    lines = [solution.scene.title] if solution.scene.title else []
    lines += [describe(solution), ""]
    figures = found | {"energy": launch_energy(solution.motion.legs[0].motion)}
    lines += [f"{name:15}{figures[name]:.12g}" for name in _FIGURES if figures[name] is not None]
    if found["conic"]:
        lines.append(f"{'conic':15}{row(found['conic'])}")
    lines += ["", f"{'sector':>6} {'from':>14} {'to':>14} {'area':>16}"]
    lines += [
        f"{number:6} {it['t0']:14.8g} {it['t1']:14.8g} {it['area']:16.10g}"
        for number, it in enumerate(found["sectors"], 1)
    ]
    if "found" in found:
        lines += ["", f"{'found':15}{found['found']:.12g}"]
    if found.get("when"):
        lines += ["", f"{'when':15}{row(found['when'])}"]
    if found["states"]:
        lines.append("")
    lines += [row(it) + ("  is out of reach" if it["x"] is None else "") for it in found["states"]]
    lines += bodies_and_burns.summary(found) + scattering.summary(found)
    return lines + [f"Warning: {warning}" for warning in found["warnings"]]

"""`orbitviz solve`"""

import argparse
from pathlib import Path
from typing import Any

from orbitviz.cli import scattering, table_flags
from orbitviz.cli.output import finite_number, print_json
from orbitviz.cli.report import report, state_at, summary
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.solution.conditions import read_condition
from orbitviz.solution.csv_files import write_trajectory
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scene", metavar="SCENE", help=tr("a scene or class, by its file or its name; or a table")
    )
    parser.add_argument(
        "--at",
        nargs="+",
        action="extend",
        type=finite_number,
        default=[],
        metavar="T",
        help=tr("report the state at these times"),
    )
    parser.add_argument(
        "--when", metavar="EQUATION", help=tr('report the first moment when this holds: "θ = 120°"')
    )
    parser.add_argument(
        "--find", metavar="PARAMETER", help=tr("change this parameter, or `speed` …")
    )
    parser.add_argument(
        "--so-that", metavar="EQUATION", help=tr('… so that this holds: "r_max = 4"')
    )
    scattering.add_arguments(parser)
    parser.add_argument("--csv", type=Path, metavar="FILE", help=tr("write the trajectory there"))
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))
    table_flags.add_arguments(parser)


def run(options: argparse.Namespace) -> None:
    given = table_flags.scenes_or_table(options.scene, options)
    if options.csv and given.is_class:
        raise InputError(tr("--csv writes one scene's trajectory, and this is a class."))
    if (options.find is None) != (options.so_that is None):
        raise InputError(tr('--find and --so-that go together: --find V --so-that "r_max = 4".'))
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
        print("\n\n".join("\n".join(lines) for lines in map(summary, solutions, reports)))


def _found(scene: Scene, options: argparse.Namespace) -> tuple[Scene, dict[str, float]]:
    """The scene with the value that --find asks for, and the key that reports it."""
    if options.find is None:
        return scene, {}
    from orbitviz.solution.find import find, unknown_named

    unknown, condition = unknown_named(scene, options.find), read_condition(options.so_that, scene)
    moment = read_condition(options.when, scene) if options.when and condition.varying else None
    value = find(unknown, condition, moment)
    if value is None:
        raise InputError(
            tr(
                "No value of {find} was found at which {so_that}.",
                find=options.find,
                so_that=options.so_that,
            )
        )
    return unknown.scene_with(value), {"found": value}


def _add_moment(whole: dict[str, Any], solution: Solution, equation: str) -> None:
    from orbitviz.solution.when import when

    moment = when(solution, read_condition(equation, solution.scene))
    whole["when"] = None if moment.t is None else state_at(solution.motion, moment.t)
    whole["warnings"] += [moment.reason] if moment.reason else []

"""`orbitviz export`"""

import argparse
import re
import sys
from pathlib import Path

from orbitviz.cli.output import finite_number
from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.progress import unwatched
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.csv_files import TABLES
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene

_SETTINGS = ("time", "size", "theme", "part", "dpi", "transparent", "seconds", "fps", "table")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("scene", metavar="SCENE", help="a scene file, a PNG saved by orbitviz or a lesson's name")
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="its ending chooses the format: .png, .svg, .pdf, .mp4, .gif or .csv",
    )
    add("--size", type=_size, metavar="WxH", help="in pixels, up to 8K (default: 1920x1080)")
    add("--theme", choices=THEMES, help="(default: dark)")
    add(
        "--part",
        choices=("all", "orbit", *PLOTS),
        metavar="PART",
        help=f"all (the default), orbit, or one plot: {', '.join(PLOTS)}",
    )
    add = parser.add_argument_group("pictures").add_argument
    add(
        "--time",
        type=finite_number,
        metavar="T",
        help="the moment shown (default: the scene's view.time, or else every sector filled)",
    )
    add("--dpi", type=int, help="pixels to the inch, which sets the size on paper (default: 96)")
    add("--transparent", action="store_true", default=None, help="leave out the background")
    add = parser.add_argument_group("videos").add_argument
    add("--seconds", type=finite_number, metavar="S", help="the length (default: 8 for each lap)")
    add("--fps", type=int, help="frames a second (default: 30 for MP4, 25 for GIF)")
    add = parser.add_argument_group("tables").add_argument
    add("--table", choices=TABLES, help="(default: trajectory)")


def run(options: argparse.Namespace) -> None:
    # Imported here so that --help and a mistyped flag do not wait for Qt.
    from orbitviz.figure.export.files import export, format_of
    from orbitviz.figure.export.headless import start_qt
    from orbitviz.figure.export.request import Request
    from orbitviz.figure.figure import WHOLE, Look

    kind = format_of(options.output)
    given = {name: value for name in _SETTINGS if (value := getattr(options, name)) is not None}
    for name in sorted(given.keys() - kind.settings):
        print(f"Warning: --{name} makes no difference to {options.output.name}.", file=sys.stderr)
        del given[name]

    scene, source = read_scene(locate(options.scene))
    solution = solve_scene(scene)
    time = given.pop("time", scene.view.time if "time" in kind.settings else None)
    if time is None:
        time = solution.finished_time
    solution, time = _reaching(solution, time)

    start_qt()
    width, height = given.pop("size", (1920, 1080))
    look = Look(
        THEMES[given.pop("theme", "dark")],
        part=given.pop("part", WHOLE),
        transparent=given.pop("transparent", False),
    )
    request = Request(solution, width, height, look, time, source=source, **given)
    is_watched = kind.plan and sys.stderr.isatty()
    try:
        export(request, options.output, _show_progress if is_watched else unwatched)
    finally:
        if is_watched:
            print("\r    \r", end="", file=sys.stderr)
    for warning in solution.motion.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    print(f"Saved {options.output}")


def _size(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"\s*(\d{1,15})\s*[xX×]\s*(\d{1,15})\s*", text)):
        raise argparse.ArgumentTypeError(f"“{text[:40]}” is not a size such as 1920x1080")
    return int(match[1]), int(match[2])


def _reaching(solution: Solution, time: float) -> tuple[Solution, float]:
    """A run long enough to show `time`, and that time or else the end of the motion."""
    if time <= solution.duration or solution.motion.closes:
        return solution, time
    if solution.scene.activity.is_free_flight:
        longer = {"run.duration": time, "sectors.interval": solution.interval}
        solution = solve_scene(solution.scene.changed(longer))
    if time > solution.duration and not solution.motion.end:
        raise InputError(f"t = {time:g} is after the run, which ends at {solution.duration:g}.")
    return solution, min(time, solution.duration)


def _show_progress(fraction: float) -> None:
    print(f"\r{fraction:4.0%}", end="", file=sys.stderr, flush=True)

"""`orbitviz export`"""

import argparse
import contextlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from orbitviz.cli import table_flags
from orbitviz.cli.output import finite_number
from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.export.handouts.files import handout_format, write_handout
from orbitviz.figure.export.handouts.handout import (
    LAYOUTS,
    PAPERS,
    PATHS,
    PER_PAGE,
    SLIDES,
    Handout,
)
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.csv_files import TABLES
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.annotating import with_working
from orbitviz.storage.classes import Scenes

_SETTINGS = ("time", "size", "theme", "part", "dpi", "transparent", "seconds", "fps", "table")
_HANDOUT_SETTINGS = ("paper", "path", "video", "per_page", "large_print", "bodies")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "scenes",
        nargs="+",
        metavar="SCENE",
        help=tr("a scene, class or table file, a saved PNG, or the name of a lesson or class"),
    )
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help=tr("its ending chooses the format: .png, .svg, .pdf, .mp4, .gif, .csv or .pptx"),
    )
    add("--size", type=_size, metavar="WxH", help=tr("in pixels, up to 8K (default: 1920x1080)"))
    add("--theme", choices=THEMES, help=tr("(default: dark)"))
    add(
        "--part",
        choices=("all", "orbit", *PLOTS),
        metavar="PART",
        help=tr("all (the default), orbit, or one plot: {plots}", plots=", ".join(PLOTS)),
    )
    add = parser.add_argument_group(tr("pictures")).add_argument
    add(
        "--time",
        type=finite_number,
        metavar="T",
        help=tr("the moment shown (default: the scene's view.time, or else every sector filled)"),
    )
    add(
        "--dpi", type=int, help=tr("pixels to the inch, which sets the size on paper (default: 96)")
    )
    add("--transparent", action="store_true", default=None, help=tr("leave out the background"))
    add = parser.add_argument_group(tr("videos")).add_argument
    add(
        "--seconds",
        type=finite_number,
        metavar="S",
        help=tr("the length (default: 8 for each lap)"),
    )
    add("--fps", type=int, help=tr("frames a second (default: 30 for MP4, 25 for GIF)"))
    add = parser.add_argument_group(tr("tables")).add_argument
    add("--table", choices=TABLES, help=tr("(default: trajectory)"))
    add = parser.add_argument_group(tr("handouts, as .pdf or .pptx")).add_argument
    add(
        "--layout",
        choices=LAYOUTS,
        help=tr("(default for a class, several scenes or .pptx: slides)"),
    )
    add(
        "--paper",
        type=str.lower,
        choices=PAPERS,
        help=tr("of a worksheet or answers (default: a4)"),
    )
    add("--per-page", type=int, choices=PER_PAGE, help=tr("questions on a sheet (default: 3)"))
    add("--large-print", action="store_true", default=None, help=tr("set a sheet in 18-point type"))
    add(
        "--bodies",
        action="store_true",
        default=None,
        help=tr("add a table of the bodies, and axes"),
    )
    add("--path", choices=PATHS, help=tr("in a question: drawn to measure, or hidden to sketch"))
    add("--video", action="store_true", default=None, help=tr("animate each answer of a .pptx"))
    table_flags.add_arguments(parser)


def run(options: argparse.Namespace) -> None:
    sources = [table_flags.scenes_or_table(name, options) for name in options.scenes]
    is_one_scene = len(sources) == 1 and not sources[0].is_class
    if is_one_scene and not options.layout and options.output.suffix.lower() != ".pptx":
        _export_figure(sources[0], options)
    else:
        _export_handout(sources, options)
    print(tr("Saved {output}", output=options.output))


def _export_handout(sources: list[Scenes], options: argparse.Namespace) -> None:
    from orbitviz.figure.export.headless import start_qt

    kind = handout_format(options.layout or SLIDES, options.output)
    given = _given(options, kind.settings)
    scenes = tuple(scene for source in sources for scene in source.scenes)
    title = sources[0].title if len(sources) == 1 and sources[0].is_class else ""
    theme = THEMES[given.pop("theme", "dark")]
    start_qt()
    with _watching() as progress:
        handout = Handout(scenes, kind.layout, title, theme=theme, warn=_warn, **given)
        write_handout(handout, options.output, progress)


def _export_figure(source: Scenes, options: argparse.Namespace) -> None:
    # Imported here so that --help and a mistyped flag do not wait for Qt.
    from orbitviz.figure.export.files import export, format_of
    from orbitviz.figure.export.headless import start_qt
    from orbitviz.figure.export.request import Request
    from orbitviz.figure.figure import WHOLE, Look

    kind = format_of(options.output)
    given, [scene] = _given(options, kind.settings), source.scenes
    solution = solve_scene(scene)
    time = given.pop("time", scene.view.time if "time" in kind.settings else None)
    if time is None:
        time = solution.finished_time
    solution, time = _reaching(solution, time)
    solution = with_working(solution)

    start_qt()
    width, height = given.pop("size", (1920, 1080))
    look = Look(
        THEMES[given.pop("theme", "dark")],
        part=given.pop("part", WHOLE),
        transparent=given.pop("transparent", False),
    )
    request = Request(solution, width, height, look, time, source=source.source, **given)
    with _watching() as progress:
        export(request, options.output, progress if kind.plan else unwatched)
    for warning in solution.motion.warnings:
        _warn(warning)


def _given(options: argparse.Namespace, wanted: tuple[str, ...]) -> dict[str, Any]:
    """The settings that were typed, after a warning about each that is not wanted."""
    typed = {name: vars(options)[name] for name in (*_SETTINGS, *_HANDOUT_SETTINGS)}
    given = {name: value for name, value in typed.items() if value is not None}
    for name in sorted(given.keys() - wanted):
        _warn(
            tr(
                "--{value} makes no difference to {name}.",
                value=name.replace("_", "-"),
                name=options.output.name,
            )
        )
        del given[name]
    return given


def _warn(text: str) -> None:
    print(tr("Warning: {text}", text=text), file=sys.stderr)


def _size(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"\s*(\d{1,15})\s*[xX×]\s*(\d{1,15})\s*", text)):
        raise argparse.ArgumentTypeError(
            tr("“{text}” is not a size such as 1920x1080", text=text[:40])
        )
    return int(match[1]), int(match[2])


def _reaching(solution: Solution, time: float) -> tuple[Solution, float]:
    """A run long enough to show `time`, and that time or else the end of the motion."""
    if time <= solution.duration or solution.motion.closes:
        return solution, time
    if solution.scene.activity.is_free_flight:
        longer = {"run.duration": time, "sectors.interval": solution.interval}
        solution = solve_scene(solution.scene.changed(longer))
    if time > solution.duration and not solution.motion.end:
        raise InputError(
            tr(
                "t = {time:g} is after the run, which ends at {duration:g}.",
                time=time,
                duration=solution.duration,
            )
        )
    return solution, min(time, solution.duration)


@contextlib.contextmanager
def _watching() -> Iterator[Progress]:
    """A percentage that rewrites itself, where there is a terminal to show it."""
    if not sys.stderr.isatty():
        yield unwatched
        return
    try:
        yield lambda fraction: print(f"{fraction:4.0%}", end="\r", file=sys.stderr, flush=True)
    finally:
        print("    ", end="\r", file=sys.stderr)

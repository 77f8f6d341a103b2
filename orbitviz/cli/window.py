"""`orbitviz` with no subcommand."""

import argparse
import gc
import os
import sys
from importlib.metadata import version

from orbitviz.errors import InputError
from orbitviz.i18n import tr

_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scene",
        nargs="?",
        metavar="SCENE",
        help=tr("a scene, class, table or workbook, a saved PNG, or the name of a lesson or class"),
    )
    parser.add_argument("--present", action="store_true", help=tr("start full screen"))
    parser.add_argument("--version", action="version", version=f"orbitviz {version('orbitviz')}")


def run(options: argparse.Namespace) -> None:
    from orbitviz.storage.lessons import locate
    from orbitviz.storage.origin import read_scene_or_class
    from orbitviz.tables.table import is_table_file

    origin, table, complaint = None, None, ""
    try:
        path = locate(options.scene) if options.scene else None
        if path and is_table_file(path) and os.access(path, os.R_OK):
            table = path.absolute()
        elif path:
            origin = read_scene_or_class(path)
    except InputError as error:
        if sys.stderr:
            raise
        complaint = str(error)  # started with no console, so the window must say it
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, _DISPLAY_VARIABLES)):
        raise InputError(tr("There is no display to open the window on. See `orbitviz --help`."))

    gc.disable()  # it would take a tenth of the launch; the window collects on a timer of its own
    from orbitviz.app import main

    main.run(origin, options.present, complaint, table)

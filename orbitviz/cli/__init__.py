"""The `orbitviz` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import errno
import os
import re
import sys
from collections.abc import Sequence
from typing import Protocol

from orbitviz.cli.streams import prepare_streams, replace_missing_streams
from orbitviz.errors import InputError
from orbitviz.i18n import ENGLISH, languages, tr, use_language

COMMANDS = ("lessons", "solve", "derive", "export", "inverse", "fit")
BAD_INPUT = 2
INTERRUPTED = 130


class Subcommand(Protocol):
    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...
    def run(self, options: argparse.Namespace) -> None: ...


def main(arguments: Sequence[str] | None = None) -> int:
    early = argparse.ArgumentParser(prog="orbitviz", add_help=False, allow_abbrev=False)
    early.add_argument("--language")
    chosen, words = early.parse_known_args(sys.argv[1:] if arguments is None else list(arguments))
    name = words.pop(0) if words and words[0] in COMMANDS else "window"
    if name in COMMANDS:  # with no stream, the window shows its own complaints
        replace_missing_streams()
    prepare_streams()
    try:
        # Before the command is imported, since its modules translate their constants.
        use_language(chosen.language or (ENGLISH if name in COMMANDS else _window_language()))
        command, parser = _command(name), _parser(name)
        command.add_arguments(parser)
        command.run(parser.parse_args(words))
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        from orbitviz.storage.reading import located

        print(f"orbitviz: {located(error)}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        is_closed_pipe = sys.platform == "win32" and error.errno == errno.EINVAL
        if not (isinstance(error, BrokenPipeError) or (is_closed_pipe and not error.filename)):
            raise
        # The reader has what it wanted; keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _window_language() -> str:
    from orbitviz.app.language import preferred_language

    return preferred_language()


def _command(name: str) -> Subcommand:
    """Each is imported only when it is asked for, so that the window need not wait for scipy."""
    match name:
        case "lessons":
            from orbitviz.cli import lessons

            return lessons
        case "solve":
            from orbitviz.cli import solve

            return solve
        case "derive":
            from orbitviz.cli import derive

            return derive
        case "export":
            from orbitviz.cli import export

            return export
        case "inverse":
            from orbitviz.cli import inverse

            return inverse
        case "fit":
            from orbitviz.cli import fit

            return fit
    from orbitviz.cli import window

    return window


def _parser(name: str) -> argparse.ArgumentParser:
    purposes = {
        "lessons": tr("list the lessons"),
        "solve": tr("solve a scene and report its orbit"),
        "derive": tr("derive a scene's path in symbols, or check an answer"),
        "export": tr("save a picture, a video, a table, a worksheet or slides"),
        "inverse": tr("find the force law that gives a curve"),
        "fit": tr("find the force law behind measured positions"),
    }
    if name in COMMANDS:
        parser = argparse.ArgumentParser(prog=f"orbitviz {name}", description=purposes[name])
    else:
        listing = "\n".join(f"  {command:9}{purpose}" for command, purpose in purposes.items())
        parser = argparse.ArgumentParser(
            prog="orbitviz",
            description=tr("Open the orbitviz window."),
            epilog=tr("commands that need no display (each has its own --help):") + f"\n{listing}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    codes = ", ".join(languages())
    parser.add_argument(
        "--language", metavar="CODE", help=tr("the language of all text: {codes}", codes=codes)
    )
    parser.allow_abbrev = False  # an abbreviation would break when a later flag shares it
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # else -1e-3 or -1,2 reads as a flag
    return parser

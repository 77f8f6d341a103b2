"""The `orbitviz` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from typing import Protocol

from orbitviz.cli.streams import prepare_streams, replace_missing_streams
from orbitviz.errors import InputError

COMMANDS = {
    "lessons": "list the lessons",
    "solve": "solve a scene and report its orbit",
    "derive": "derive a scene's path in symbols, or check an answer",
    "export": "save a picture, a video, a table, a worksheet or slides",
    "inverse": "find the force law that gives a curve",
    "fit": "find the force law behind measured positions",
}
BAD_INPUT = 2
INTERRUPTED = 130


class Subcommand(Protocol):
    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...
    def run(self, options: argparse.Namespace) -> None: ...


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    name = words.pop(0) if words and words[0] in COMMANDS else "window"
    command = _command(name)
    parser = _parser(name)
    command.add_arguments(parser)
    if name in COMMANDS:  # with no stream, the window shows its own complaints
        replace_missing_streams()
    prepare_streams()
    try:
        command.run(parser.parse_args(words))
    except InputError as error:
        from orbitviz.storage.reading import located

        print(f"orbitviz: {located(error)}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has what it wanted; keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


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
    if name in COMMANDS:
        parser = argparse.ArgumentParser(prog=f"orbitviz {name}", description=COMMANDS[name])
    else:
        listing = "\n".join(f"  {command:9}{purpose}" for command, purpose in COMMANDS.items())
        parser = argparse.ArgumentParser(
            prog="orbitviz",
            description="Open the orbitviz window.",
            epilog=f"commands that need no display (each has its own --help):\n{listing}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    parser.allow_abbrev = False  # an abbreviation would break when a later flag shares it
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # else -1e-3 or -1,2 reads as a flag
    return parser

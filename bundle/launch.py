"""Where the stand-alone program starts."""

import contextlib
import ctypes
import os
import sys
from pathlib import Path

from orbitviz.locations import ALGEBRA_FLAG, WORKBOOK_FLAG

_PARENT_PROCESS = -1


def main() -> int:
    if sys.argv[1:] == [ALGEBRA_FLAG]:
        from orbitviz.algebra import worker

        try:
            worker.main()
        finally:
            os._exit(1)  # an orderly exit would wait for the lock on stdin
    if sys.argv[1:] == [WORKBOOK_FLAG]:
        from orbitviz.tables.formats import workbook_worker

        workbook_worker.main()
        return 0
    if sys.platform == "win32":
        _borrow_console()
    elif sys.platform == "linux":
        _restore_library_path()
    from orbitviz import cli

    return cli.main()


def _borrow_console() -> None:
    """A program with windows is given no console, even when it is started from one."""
    if sys.platform == "win32" and ctypes.windll.kernel32.AttachConsole(_PARENT_PROCESS):
        with contextlib.suppress(OSError):
            console = Path("CONOUT$").open("w", encoding="utf-8")  # noqa: SIM115
            sys.stdout, sys.stderr = sys.stdout or console, sys.stderr or console


def _restore_library_path() -> None:
    """A browser opened from the manual must not be handed the bundle's libraries."""
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original
    os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"  # so a child process sets its own


if __name__ == "__main__":
    sys.exit(main())

"""Excel and OpenDocument workbooks, read by a child process."""

import contextlib
import json
import os
import subprocess
import sys
import time

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.locations import IS_BUNDLED, WORKBOOK_FLAG
from orbitviz.progress import Progress
from orbitviz.tables.formats.workbook_worker import MOST_CELLS, MOST_SHEETS

DEADLINE = 60.0
_POLL = 0.1
_WORKER = "orbitviz.tables.formats.workbook_worker"
_UNREADABLE = tr(
    "It cannot be read as a workbook. It may be damaged, protected by a password, "
    "far too large, or another kind of archive."
)


def workbook_sheets(data: bytes, progress: Progress) -> dict[str, str]:
    """Each visible sheet by its name, as lines with tabs between the cells."""
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW
    else:
        flags = 0
    with subprocess.Popen(
        [sys.executable, *([WORKBOOK_FLAG] if IS_BUNDLED else ["-P", "-m", _WORKER])],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        creationflags=flags,
    ) as child:
        try:
            answer = _answer(child, data, progress)
        finally:
            child.kill()
    try:
        sheets: dict[str, str] | str = json.loads(answer)
    except ValueError:
        raise InputError(_UNREADABLE) from None
    if isinstance(sheets, str):
        raise InputError(
            tr(
                "The workbook is too large: the limit is {most_sheets} sheets, and "
                "{most_cells:,} cells.",
                most_sheets=MOST_SHEETS,
                most_cells=MOST_CELLS,
            )
        )
    return sheets


def _answer(child: subprocess.Popen[bytes], data: bytes, progress: Progress) -> bytes:
    assert child.stdin
    with contextlib.suppress(OSError), child.stdin:  # a child that has died says so by its silence
        child.stdin.write(data)
    child.stdin, due = None, time.monotonic() + DEADLINE
    while time.monotonic() < due:
        progress(0.0)
        with contextlib.suppress(subprocess.TimeoutExpired):
            return child.communicate(timeout=_POLL)[0]
    return b""

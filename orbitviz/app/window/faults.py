"""An unexpected error is logged and shown, and the app goes on."""

import contextlib
import datetime
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal

from orbitviz.app.home import home
from orbitviz.app.state.workspace import Workspace
from orbitviz.i18n import tr

_LONGEST_LOG = 1_000_000  # bytes; it then starts afresh


def log_path() -> Path:
    return home() / "orbitviz.log"


class Faults(QObject):
    """`report` stands in for sys.excepthook."""

    _happened = Signal(str)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._latest = ""
        # Queued, since the error may come from the middle of a paint.
        self._happened.connect(self._show, Qt.ConnectionType.QueuedConnection)
        workspace.document.changed.connect(self._forget)

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        text = "".join(traceback.format_exception(kind, error, trace))
        if text == self._latest:
            return  # a fault in drawing comes again on every frame
        self._latest, log = text, log_path()
        if sys.stderr:
            print(text, file=sys.stderr)
        with contextlib.suppress(OSError):
            log.parent.mkdir(parents=True, exist_ok=True)
            mode = "w" if log.exists() and log.stat().st_size > _LONGEST_LOG else "a"
            with log.open(mode, encoding="utf-8", errors="replace") as file:
                file.write(f"{datetime.datetime.now():%Y-%m-%d %H:%M:%S}\n{text}\n")
        self._happened.emit(f"{kind.__name__}: {error}"[:200])

    def _show(self, summary: str) -> None:
        self._workspace.alerted.emit(
            tr(
                "Something unexpected went wrong ({summary}). Your scene is still open. The "
                "details are in {log_path}",
                summary=summary,
                log_path=log_path(),
            )
        )

    def _forget(self) -> None:
        self._latest = ""

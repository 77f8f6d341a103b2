"""Keeps a copy of unsaved work on disk, and offers it back after a crash or a kill.

Each running window holds a lock beside its own copy, so a copy whose lock is free was orphaned.
"""

import contextlib
import json
import secrets
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from orbitviz.app.state.settings import home
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.errors import InputError
from orbitviz.storage.atomic import write_text
from orbitviz.storage.origin import Origin
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text

_DELAY_MS = 1500


def _lock(copy: Path) -> QLockFile | None:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # only its owner's death frees it, never its age
    return lock if lock.tryLock(0) else None


def _read_copy(copy: Path) -> list[Origin]:
    try:
        return [
            Origin(parse_scene(it["text"]), None, it["text"], it["path"] and Path(it["path"]))
            for it in json.loads(copy.read_bytes())
        ]
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return []


class Recovery(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._copy = home() / "unsaved" / f"{secrets.token_hex(6)}.json"
        self._lock: QLockFile | None = None
        self._texts: dict[Origin, tuple[object, str]] = {}  # the worker's own
        self._taken_over: list[Path] = []
        self._has_warned = False
        self._worker = Worker("recovery", self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep)
        workspace.document.changed.connect(self._keep_soon)
        workspace.document.saved.connect(self._keep)

    def offer(self, window: QWidget) -> None:
        """Ask about the newest orphaned copy, if there is one."""

        def find(job: Job) -> tuple[Path, list[Origin]] | None:
            with contextlib.suppress(OSError):
                copies = self._copy.parent.glob("*.json")
                for copy in sorted(copies, key=lambda it: -it.stat().st_mtime):
                    if lock := _lock(copy):
                        lock.unlock()
                        if origins := _read_copy(copy):
                            return copy, origins
            return None

        def ask(found: tuple[Path, list[Origin]] | None) -> None:
            if found:
                copy, origins = found
                question = f"orbitviz was stopped with unsaved changes to “{origins[0].name}”."
                answers = {
                    "Restore": lambda: self._restore(copy, origins),
                    "Discard": lambda: _remove(copy),
                }
                dialogs.ask(window, question, answers, "Later")

        self._worker.add(Job(find, ask, self._workspace.complain))

    def close(self) -> None:
        """After the workers have stopped, and the user has settled what was unsaved."""
        self._timer.stop()
        for copy in (self._copy, *self._taken_over):
            _remove(copy)
        if self._lock:
            self._lock.unlock()

    def _restore(self, copy: Path, origins: list[Origin]) -> None:
        self._workspace.document.restore(origins)
        self._taken_over.append(copy)

    def _keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> None:
        work = [(it, it.latest, it.source, it.path) for it in self._workspace.document.unsaved()]
        taken_over = list(self._taken_over)

        def write(job: Job) -> None:
            texts = {}
            for origin, scene, source, _ in work:
                known = self._texts.get(origin)
                is_known = known is not None and known[0] is scene
                texts[origin] = known if known and is_known else (scene, scene_text(scene, source))
            self._texts = texts
            if not work:
                _remove(self._copy)
                return
            with contextlib.suppress(OSError):  # the write then names the cause
                self._copy.parent.mkdir(parents=True, exist_ok=True)
            self._lock = self._lock or _lock(self._copy)
            copies = [{"text": texts[it][1], "path": path and str(path)} for it, *_, path in work]
            write_text(self._copy, json.dumps(copies))
            for copy in taken_over:
                _remove(copy)

        self._worker.replace(Job(write, lambda _: None, self._warn))

    def _warn(self, error: InputError) -> None:
        if not self._has_warned:
            self._has_warned = True
            self._workspace.alerted.emit(f"Unsaved work has no safety copy. {error}")


def _remove(copy: Path) -> None:
    with contextlib.suppress(OSError):
        copy.unlink()

"""Keeps a copy of unsaved work on disk, and offers it back after a crash or a kill.

Each running window holds a lock beside its own copy, so a copy whose lock is free was orphaned.
"""

import contextlib
import json
import os
import secrets
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from orbitviz.app.home import home
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.class_plan import ClassPlan
from orbitviz.storage.atomic import remove_abandoned_drafts, write_text
from orbitviz.storage.class_file import class_text, parse_class
from orbitviz.storage.origin import ClassOrigin, Origin
from orbitviz.storage.reading import parse_scene, read_scene
from orbitviz.storage.writing import scene_text

HANDED_OVER = "ORBITVIZ_HANDED_OVER"
"""The environment variable that names a copy of all that was open, for a restart to go on with."""

_DELAY_MS = 1500

Work = list[Origin | ClassOrigin]


def _lock(copy: Path) -> QLockFile | None:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # only its owner's death frees it, never its age
    return lock if lock.tryLock(0) else None


def _read_piece(piece: dict[str, Any]) -> Origin | ClassOrigin:
    path = Path(piece["path"]) if piece["path"] else None
    known = piece.get("fingerprint")
    if "class" in piece:
        plan = parse_class(piece["class"])
        return ClassOrigin(plan, plan if piece.get("saved") else None, path, fingerprint=known)
    scene, lesson = parse_scene(piece["text"]), piece.get("lesson")
    origin = Origin(scene, scene if piece.get("saved") else None, piece["text"], path)
    origin.fingerprint, origin.lesson = known, Path(lesson) if lesson else None
    origin.shipped = read_scene(origin.lesson)[0] if origin.lesson else None
    return origin


def _place(origin: Origin | ClassOrigin) -> dict[str, str | None]:
    return {"path": str(origin.path) if origin.path else None, "fingerprint": origin.fingerprint}


def _read_copy(copy: Path) -> Work:
    try:
        return [_read_piece(piece) for piece in json.loads(copy.read_bytes())]
    except (OSError, ValueError, TypeError, KeyError, RecursionError):
        return []


class Recovery(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._copy = home() / "unsaved" / f"{secrets.token_hex(6)}.json"
        self._lock: QLockFile | None = None
        self._texts: dict[Origin, tuple[object, str]] = {}  # the worker's own
        self._class_text: tuple[ClassPlan | None, str] = None, ""  # likewise
        self._taken_over: list[Path] = []
        self._has_warned = False
        self._worker = Worker("recovery", self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep)
        workspace.document.changed.connect(self._keep_soon)
        workspace.open_class.changed.connect(self._keep_soon)
        workspace.document.saved.connect(self._keep)

    def offer(self, window: QWidget) -> None:
        """Ask about the newest orphaned copy, if there is one, and clear up after a kill."""
        if handed := os.environ.pop(HANDED_OVER, None):
            self._take_over(Path(handed))
            return
        settings = self._workspace.settings
        folders = {self._copy.parent, settings.folder, *(it.parent for it in settings.recent)}

        def tidy(job: Job) -> None:
            for folder in folders:
                remove_abandoned_drafts(folder)

        def find(job: Job) -> tuple[Path, Work] | None:
            with contextlib.suppress(OSError):
                copies = self._copy.parent.glob("*.json")
                for copy in sorted(copies, key=lambda it: -it.stat().st_mtime):
                    if lock := _lock(copy):
                        lock.unlock()
                        if origins := _read_copy(copy):
                            return copy, origins
            return None

        def ask(found: tuple[Path, Work] | None) -> None:
            if found:
                copy, origins = found
                question = tr(
                    "orbitviz was stopped with unsaved changes to “{name}”.", name=origins[0].name
                )
                answers = {
                    tr("Restore"): lambda: self._restore(copy, origins),
                    tr("Discard"): lambda: _remove(copy),
                }
                dialogs.ask(window, question, answers, tr("Later"))

        self._worker.add(Job(find, ask, self._workspace.complain))
        self._workspace.files.add(Job(tidy, lambda _: None, self._workspace.complain))

    def hand_over(self, then: Callable[[Path], None]) -> None:
        """Write all that is open, saved or not, to a file for the next start to go on with."""
        document, open_class = self._workspace.document, self._workspace.open_class
        shown = [] if document.origin.is_in_class else [document.origin]
        scenes = [
            (it.latest, it.source, _place(it) | {"saved": not it.is_modified}, it.lesson)
            for it in dict.fromkeys([*shown, *document.unsaved()])
        ]
        plan, origin, copy = open_class.plan, open_class.origin, self._copy
        about = {"saved": not open_class.is_modified, "place": open_class.place}

        def write(job: Job) -> None:
            pieces: list[dict[str, object]] = [
                {"text": scene_text(scene, source), "lesson": lesson and str(lesson), **place}
                for scene, source, place, lesson in scenes
            ]
            if plan and origin:
                pieces.insert(0, {"class": class_text(plan), **_place(origin), **about})
            with contextlib.suppress(OSError):  # the write then names the cause
                copy.parent.mkdir(parents=True, exist_ok=True)
            write_text(copy, json.dumps(pieces))

        self._timer.stop()
        self._worker.replace(Job(write, lambda _: then(copy), self._workspace.complain))

    def _take_over(self, copy: Path) -> None:
        def read(job: Job) -> tuple[Work, int | None]:
            work = _read_copy(copy)
            return work, json.loads(copy.read_bytes())[0].get("place") if work else None

        def show(found: tuple[Work, int | None]) -> None:
            work, place = found
            self._restore(copy, work)
            if place is not None:
                self._workspace.show_entry(place)

        self._worker.add(Job(read, show, self._workspace.complain))

    def close(self) -> None:
        """Remove the copy, once the workers have stopped and unsaved work has been settled."""
        self._timer.stop()
        for copy in (self._copy, *self._taken_over):
            _remove(copy)
        if self._lock:
            self._lock.unlock()

    def _restore(self, copy: Path, work: Work) -> None:
        workspace, scenes = self._workspace, [it for it in work if isinstance(it, Origin)]
        for piece in work:
            if isinstance(piece, ClassOrigin):
                workspace.open_class.open(piece) if scenes else workspace.show_class(piece)
        if scenes:
            workspace.document.restore(scenes)
        self._taken_over.append(copy)

    def _keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> None:
        work = [(it, it.latest, it.source, _place(it)) for it in self._workspace.document.unsaved()]
        taken_over, open_class = list(self._taken_over), self._workspace.open_class
        plan = open_class.plan if open_class.is_modified else None
        class_place = _place(open_class.origin) if open_class.origin else {}

        def write(job: Job) -> None:
            texts = {}
            for origin, scene, source, _ in work:
                known = self._texts.get(origin)
                is_known = known is not None and known[0] is scene
                texts[origin] = known if known and is_known else (scene, scene_text(scene, source))
            self._texts = texts
            if not work and not plan:
                _remove(self._copy)
                return
            with contextlib.suppress(OSError):  # the write then names the cause
                self._copy.parent.mkdir(parents=True, exist_ok=True)
            self._lock = self._lock or _lock(self._copy)
            copies = [{"text": texts[it][1], **place} for it, *_, place in work]
            if plan:
                if plan != self._class_text[0]:
                    self._class_text = plan, class_text(plan, job.progress)
                copies.insert(0, {"class": self._class_text[1], **class_place})
            write_text(self._copy, json.dumps(copies))
            for copy in taken_over:
                _remove(copy)

        self._worker.replace(Job(write, lambda _: None, self._warn))

    def _warn(self, error: InputError) -> None:
        if not self._has_warned:
            self._has_warned = True
            self._workspace.alerted.emit(
                tr("Unsaved work has no safety copy. {error}", error=error)
            )


def _remove(copy: Path) -> None:
    with contextlib.suppress(OSError):
        copy.unlink()

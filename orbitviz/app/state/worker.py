"""A thread for long jobs. Jobs never touch a widget; their callbacks run on the GUI thread."""

import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from orbitviz.app.state.gui_priority import gui_priority, yield_to_gui
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Cancelled

_PATIENCE = 0.3  # seconds for which a job may outlive its replacement during a drag
_PAINTING_MS, _LONGEST_WAIT_TO_BE_SEEN = 30, 0.4  # the second in seconds
_LONGEST_CLOSE = 5.0


@dataclass(eq=False)
class Job:
    """`work` is handed the job, so as to call its `progress` and `show`."""

    work: Callable[["Job"], Any]
    done: Callable[[Any], None]
    failed: Callable[[InputError], None]
    partial: Callable[[Any], None] | None = None
    fraction: float = 0.0
    started: float | None = None
    wanted: bool = True
    heard_from: bool = False
    is_seen: bool = False  # something that it showed has reached the screen
    _post: Callable[["Job", Callable[[], None]], None] | None = None

    def progress(self, fraction: float) -> None:
        if not self.wanted:
            raise Cancelled
        self.fraction = fraction
        yield_to_gui()

    def show(self, so_far: Any) -> None:
        """The first time, it waits for the screen: a new subject has whole panels to build."""
        if (partial := self.partial) and self._post:
            self._post(self, lambda: partial(so_far))
            until = time.monotonic() + _LONGEST_WAIT_TO_BE_SEEN
            while self.wanted and not self.is_seen and time.monotonic() < until:
                time.sleep(0.002)


class Worker(QObject):
    """Runs one job at a time. Nothing more is heard of a job once it is cancelled."""

    busy_changed = Signal(bool)
    _posted = Signal(object, object)

    def __init__(self, name: str, parent: QObject) -> None:
        super().__init__(parent)
        self._name = name
        self._jobs: list[Job] = []  # not yet heard from; the GUI thread's own
        self._queue: list[Job] = []
        self._wake = threading.Condition()
        self._thread: threading.Thread | None = None
        self._closed = False
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    @property
    def fraction(self) -> float:
        return self._jobs[0].fraction if self._jobs else 0.0

    @property
    def age(self) -> float:
        """For how many seconds the present job has run."""
        started = self._jobs[0].started if self._jobs else None
        return time.monotonic() - started if started else 0.0

    def add(self, job: Job) -> None:
        """Run `job` after those already given."""
        if self._closed:
            return
        job._post = self._posted.emit
        self._set_jobs([*self._jobs, job])
        with self._wake:
            self._queue.append(job)
            self._wake.notify()
        if not self._thread:
            self._thread = threading.Thread(target=self._serve, name=self._name, daemon=True)
            self._thread.start()

    def replace(self, job: Job, patient: bool = False) -> None:
        """The newest wins. If `patient`, a young job may finish first, or a drag shows nothing."""
        now = time.monotonic()
        for older in self._jobs:
            is_young = bool(older.started and now - older.started < _PATIENCE)
            older.wanted = patient and is_young and not older.heard_from
        self.add(job)

    def cancel(self) -> None:
        for job in self._jobs:
            job.wanted = False
        self._set_jobs(self._jobs)

    def close(self) -> None:
        self.cancel()
        with self._wake:
            self._closed = True
            self._wake.notify()
        if self._thread:
            self._thread.join(_LONGEST_CLOSE)

    def _set_jobs(self, jobs: list[Job]) -> None:
        was_busy = self.busy
        self._jobs = [job for job in jobs if job.wanted]
        if self.busy != was_busy:
            self.busy_changed.emit(self.busy)

    def _serve(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._queue or self._closed)
                if self._closed:
                    return
                job = self._queue.pop(0)
            if job.wanted:
                self._run(job)
            del job  # or its result would be held until the next one

    def _run(self, job: Job) -> None:
        job.started = time.monotonic()
        result, fault = None, None
        try:
            result = job.work(job)
        except Exception as error:
            fault = error
        if job.wanted:
            self._posted.emit(job, lambda: self._finish(job, result, fault))

    def _deliver(self, job: Job, callback: Callable[[], None]) -> None:
        if job.wanted:
            job.heard_from = True
            with gui_priority():
                callback()
            if job.wanted and not job.is_seen:
                QTimer.singleShot(_PAINTING_MS, self, lambda: setattr(job, "is_seen", True))
            if job.partial and job.wanted and job is not self._jobs[-1]:
                job.wanted = False  # it was spared only until it had something to show
                self._set_jobs(self._jobs)

    def _finish(self, job: Job, result: Any, fault: Exception | None) -> None:
        job.wanted = False
        try:
            if fault is None:
                job.done(result)
            elif isinstance(fault, InputError):
                job.failed(fault)
            else:
                job.failed(InputError(tr("Something unexpected went wrong, so that was not done.")))
                sys.excepthook(type(fault), fault, fault.__traceback__)
        finally:
            self._set_jobs(self._jobs)

"""Runs the algebra in a child process, since sympy may never return and a thread cannot be stopped.

The child is kept warm between questions, and answers are remembered.
"""

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import Literal, NamedTuple

from orbitviz.algebra.direct.messages import CurveMotionQuestion, MotionQuestion
from orbitviz.algebra.inverse.messages import CurveQuestion
from orbitviz.locations import ALGEBRA_FLAG, IS_BUNDLED
from orbitviz.progress import Progress

DEADLINE = 8.0
"""Seconds of algebra for one question."""
_START_DEADLINE = 30.0
_POLL = 0.02
_REMEMBERED = 256
_MOST_CASES = 12  # of one question
_WORKER = "orbitviz.algebra.worker"

Question = CurveQuestion | MotionQuestion | CurveMotionQuestion
Failure = Literal["late", "no process"]


class Reply(NamedTuple):
    """All that the child sent about a question, and why it stopped short if it did."""

    findings: tuple[object, ...] = ()
    failure: Failure | None = None


class _Child:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, *([ALGEBRA_FLAG] if IS_BUNDLED else ["-P", "-m", _WORKER])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.messages: queue.SimpleQueue[object] = queue.SimpleQueue()
        self._listener: threading.Thread | None = None

    def send(self, question: Question, deadline: float) -> None:
        assert self.process.stdin
        pickle.dump((question, deadline), self.process.stdin)
        self.process.stdin.flush()
        # A thread, because Windows cannot wait on a pipe with a timeout.
        listener = threading.Thread(target=self._listen, name="algebra", daemon=True)
        listener.start()
        self._listener = listener

    def _listen(self) -> None:
        assert self.process.stdout
        message = None
        try:
            while message != "finished":
                self.messages.put(message := pickle.load(self.process.stdout))
        except Exception:  # a message cut short fails in many ways
            self.messages.put("gone")

    def stop_listening(self) -> None:
        if self._listener:
            self._listener.join()

    def stop(self) -> None:
        assert self.process.stdin and self.process.stdout
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError, ValueError):
            self.process.stdin.close()
        self.stop_listening()
        self.process.stdout.close()


_child: _Child | None = None
_answers: dict[Question, tuple[Reply, ...]] = {}
_turn = threading.Lock()


def answer(
    question: Question, progress: Progress, serves: Callable[[Reply], bool] = lambda reply: True
) -> Reply:
    """Whatever the algebra finds by the deadline. `Cancelled` from `progress` kills the child.

    A question may have several cases: an earlier reply is used again only if it `serves`.
    """
    if known := remembered(question, serves):
        return known
    while not _turn.acquire(timeout=_POLL):
        progress(0.0)
    try:
        return _ask(question, progress)
    except (OSError, ValueError):
        shutdown()
        return Reply(failure="no process")
    except BaseException:
        shutdown()
        raise
    finally:
        _turn.release()


def remembered(question: Question, serves: Callable[[Reply], bool]) -> Reply | None:
    return next(filter(serves, _answers.get(question, ())), None)


@atexit.register
def shutdown() -> None:
    """End the child process, if there is one. The next new question starts another."""
    global _child
    child, _child = _child, None
    if child:
        child.stop()


def _ask(question: Question, progress: Progress) -> Reply:
    global _child
    child = _child
    if child is None or child.process.poll() is not None:
        shutdown()
        child = _child = _Child()
    child.send(question, DEADLINE)
    findings: list[object] = []
    failure: Failure | None = None
    due = time.monotonic() + _START_DEADLINE
    while True:
        left = due - time.monotonic()
        progress(min(1.0, max(0.0, 1 - left / DEADLINE)))
        try:
            message = child.messages.get(timeout=_POLL)
        except queue.Empty:
            message = "late" if left < 0 else None
        match message:
            case None:
                pass
            case "started":
                due = time.monotonic() + DEADLINE
            case "gone":
                raise OSError("The algebra process ended.")
            case "late":
                failure = "late"
                shutdown()
                break
            case "finished":
                child.stop_listening()
                break
            case _:
                findings.append(message)
    if len(_answers) >= _REMEMBERED:
        del _answers[next(iter(_answers))]
    reply = Reply(tuple(findings), failure)
    _answers[question] = (reply, *_answers.get(question, ()))[:_MOST_CASES]
    return reply

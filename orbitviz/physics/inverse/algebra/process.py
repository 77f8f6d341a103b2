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

from orbitviz.locations import ALGEBRA_FLAG, IS_BUNDLED
from orbitviz.physics.inverse.algebra.results import Answer, BranchLaw, Question, Working
from orbitviz.progress import Progress

DEADLINE = 8.0
"""Seconds of algebra for one equation."""
_START_DEADLINE = 30.0
_POLL = 0.02
_REMEMBERED = 256
_WORKER = "orbitviz.physics.inverse.algebra.worker"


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
_answers: dict[Question, Answer] = {}
_turn = threading.Lock()


def answer(question: Question, progress: Progress) -> Answer:
    """Whatever the algebra finds by the deadline. `Cancelled` from `progress` kills the child."""
    while not _turn.acquire(timeout=_POLL):
        progress(0.0)
    try:
        return _answers.get(question) or _ask(question, progress)
    except (OSError, ValueError):
        shutdown()
        return Answer(failure="the algebra could not be run")
    except BaseException:
        shutdown()
        raise
    finally:
        _turn.release()


@atexit.register
def shutdown() -> None:
    """End the child process, if there is one. The next new equation starts another."""
    global _child
    child, _child = _child, None
    if child:
        child.stop()


def _ask(question: Question, progress: Progress) -> Answer:
    global _child
    child = _child
    if child is None or child.process.poll() is not None:
        shutdown()
        child = _child = _Child()
    child.send(question, DEADLINE)
    opening: list[Working] = []
    solutions: list[BranchLaw] = []
    failure, due = None, time.monotonic() + _START_DEADLINE
    while True:
        left = due - time.monotonic()
        progress(min(1.0, max(0.0, 1 - left / DEADLINE)))
        try:
            message = child.messages.get(timeout=_POLL)
        except queue.Empty:
            message = "late" if left < 0 else None
        match message:
            case "started":
                due = time.monotonic() + DEADLINE
            case Working():
                opening.append(message)
            case BranchLaw():
                solutions.append(message)
            case "gone":
                raise OSError("The algebra process ended.")
            case "late":
                failure = f"the algebra did not finish in {DEADLINE:g} s"
                shutdown()
                break
            case "finished":
                child.stop_listening()
                break
    if len(_answers) >= _REMEMBERED:
        del _answers[next(iter(_answers))]
    _answers[question] = Answer(tuple(opening), tuple(solutions), failure)
    return _answers[question]

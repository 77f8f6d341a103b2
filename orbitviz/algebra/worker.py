"""The child process: reads questions from stdin, and writes each finding as soon as it has it."""

import contextlib
import faulthandler
import os
import pickle
import queue
import sys
import threading
from collections.abc import Iterator

from orbitviz.algebra.direct import solve
from orbitviz.algebra.inverse import force
from orbitviz.algebra.inverse.messages import CurveQuestion
from orbitviz.algebra.process import Question

_GRACE = 2.0


def _listen(questions: queue.SimpleQueue[tuple[Question, float]]) -> None:
    try:
        while True:
            questions.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)  # The pipe closes however the parent ends, even by a kill.


def _say(message: object) -> None:
    pickle.dump(message, sys.stdout.buffer)
    sys.stdout.buffer.flush()


def findings(question: Question) -> Iterator[object]:
    if isinstance(question, CurveQuestion):
        return force.findings(question)
    return solve.findings(question)


def main() -> None:
    questions: queue.SimpleQueue[tuple[Question, float]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(questions,), daemon=True).start()
    while True:
        question, deadline = questions.get()
        # This watchdog needs no GIL, so it ends even an orphan stuck in one huge multiplication.
        faulthandler.dump_traceback_later(deadline + _GRACE, exit=True)
        _say("started")
        with contextlib.suppress(Exception):  # sympy gives up by many kinds of error
            for finding in findings(question):
                _say(finding)
        faulthandler.cancel_dump_traceback_later()
        _say("finished")


if __name__ == "__main__":
    try:
        main()
    finally:
        os._exit(1)  # An orderly exit would abort, since the listener holds stdin's lock.

"""Chooses the method for a question, and starts again whenever its values prove special."""

from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import Expr, parameter
from orbitviz.algebra.direct.along_curve import along_curve
from orbitviz.algebra.direct.angles import across_a_step
from orbitviz.algebra.direct.board import Board
from orbitviz.algebra.direct.case import Special
from orbitviz.algebra.direct.central import central
from orbitviz.algebra.direct.driven import general, tube
from orbitviz.algebra.direct.launch import start_of
from orbitviz.algebra.direct.messages import CurveMotionQuestion, MotionQuestion, Worked
from orbitviz.algebra.direct.prescribed import prescribed
from orbitviz.i18n import tr


def findings(question: MotionQuestion | CurveMotionQuestion) -> Iterator[Worked]:
    """The working at each stage. Each replaces the one before."""
    zeros = (name for name, sign in question.symbols.signs if not sign)
    ties: dict[Expr, Expr] = {parameter(name, 0): sympy.S.Zero for name in zeros}
    while True:
        board = Board(question.symbols, question.outcome, ties)
        if ties:
            text = tr("The present values are a special case, which is assumed from here on.")
            board.say(text, *ties.items(), kind="assumption")
        try:
            for _ in _method(board, question):
                yield board.worked()
        except Special as special:
            put_in = {special.symbol: special.value}
            ties = {it: board.neat(value.xreplace(put_in)) for it, value in ties.items()} | put_in
            continue
        except Exception:
            yield board.worked()  # sympy gives up by many kinds of error
            raise
        yield board.worked()
        return


def _method(board: Board, question: MotionQuestion | CurveMotionQuestion) -> Iterator[None]:
    if isinstance(question, CurveMotionQuestion):
        yield from along_curve(board, question)
    elif question.step:
        across_a_step(board, question, start_of(board, question, None).squared_speed)
    elif question.law == "velocity":
        yield from prescribed(board, question)
    elif question.angular_velocity is not None:
        yield from tube(board, question)
    elif question.outcome.kind != "general":
        yield from central(board, question)
    else:
        yield from general(board, question)

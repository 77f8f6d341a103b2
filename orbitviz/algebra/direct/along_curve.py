"""How a particle moves along a curve whose force is known: its speed, its period and θ(t)."""

from collections.abc import Iterator

import sympy
from sympy.simplify.fu import TR8

from orbitviz.algebra.conversion import Expr, r, t, theta, v
from orbitviz.algebra.direct.apsides import find_apsides, state_apsides
from orbitviz.algebra.direct.board import Board, Side, tex
from orbitviz.algebra.direct.field import integral
from orbitviz.algebra.direct.messages import Check, CurveMotionQuestion
from orbitviz.algebra.direct.oscillator import Quadratic, find_substitution, powers_in
from orbitviz.algebra.direct.timing import state_period
from orbitviz.algebra.inverse.opening import solved_for_u
from orbitviz.i18n import tr


def along_curve(board: Board, question: CurveMotionQuestion) -> Iterator[None]:
    h, squared = board.symbols["h"], board.read(question.squared_speed)
    board.fix_exponents([power.exp for power in squared.atoms(sympy.Pow)])
    by_pedal = Side(r"\frac{h^{2}}{p^{2}}")
    board.say(
        tr("The speed is h over the perpendicular p to the tangent."),
        [Side("v^{2}", v**2), by_pedal, squared],
        kind="result",
        key="speed",
        formula=sympy.sqrt(squared),
    )
    yield
    squared_rate = squared - (h / r) ** 2
    powers = powers_in(squared_rate, r)
    powers = powers and {e: neat for e, c in powers.items() if (neat := board.neat(c)) != 0}
    with board.attempt():
        apsides = find_apsides(board, powers, None)
        state_apsides(board, apsides, None, {})
        if found := find_substitution(powers or {}):
            found = found._replace(quadratic=Quadratic(*map(board.neat, found.quadratic)))
        state_period(board, found, squared_rate, apsides, int(board.outcome.values["swings"]))
    yield
    if question.polar and (
        u := solved_for_u(
            sympy.Add(
                *(s * board.read(side) for s, side in zip((1, -1), question.polar, strict=True))
            )
        )
    ):
        board.also("path", 1 / u, r)
        with board.attempt():
            _state_angle(board, sympy.powdenest(u**-2, force=True), h)


def _state_angle(board: Board, squared_radius: Expr, h: Expr) -> None:
    """From r² dθ/dt = h."""
    text = tr("Equal areas take equal times, so the area swept gives the time, but for a constant.")
    by_area = Side(r"\frac{1}{h}\int r^{2}\,d\theta")
    below = sympy.denom(sympy.together(squared_radius))
    has_waves_below = any(
        it.has(theta) for total in below.atoms(sympy.Add) for it in total.atoms(sympy.Function)
    )
    area = None
    if not has_waves_below:
        area = integral(sympy.expand(TR8(sympy.expand(TR8(squared_radius)))), theta)
    if area is None:
        whole = Side(rf"\frac{{1}}{{h}}\int {tex(squared_radius)}\,d\theta")
        board.say(text, [Side("t"), by_area, whole], kind="result")
        return
    time = board.neat(area / h).replace(
        sympy.log, lambda x: sympy.log(sympy.Abs(x, evaluate=False))
    )
    check = Check(board.plain(t), board.plain(time), up_to_constant=True)
    board.say(text, [Side("t"), by_area, time], kind="result", checks=[check])
    _state_inverse(board, time)


def _state_inverse(board: Board, time: Expr) -> None:
    """θ(t), where θ occurs once in t(θ). Its clock starts where that formula's does."""
    scale, shape = time.as_independent(theta, as_Add=False)
    base, exponent = shape.as_base_exp()
    text = tr("Solve for the angle, with the time counted as in that formula.")
    if base == theta:
        left, right = theta**exponent, board.neat(1 / scale) * t
    elif shape.count(theta) == 1 and (roots := sympy.solve(time - t, theta, check=False)):
        left, right = theta, min(roots, key=sympy.count_ops)
    else:
        return
    check = board.check(left, right.subs(t, time))
    board.say(text, [Side(tex(left)), Side(tex(right))], kind="result", checks=[check])

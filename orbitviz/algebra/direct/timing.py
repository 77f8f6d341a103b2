"""Time from the radial equation ṙ² = F(r): r(t), the period, and when the flight ends."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy
from sympy.simplify.fu import TR8

from orbitviz.algebra.conversion import Expr, r, t, v_r
from orbitviz.algebra.direct.board import Board, Side, bracketed, psi, solved, tex
from orbitviz.algebra.direct.names import ConicForms
from orbitviz.algebra.direct.orbit import Orbit
from orbitviz.algebra.direct.oscillator import (
    Oscillator,
    Quadratic,
    Substitution,
    find_substitution,
    gathered,
    moment,
    terms_of,
)
from orbitviz.algebra.direct.quadrature import between, state_integral
from orbitviz.i18n import tr

_LONGEST = 60  # operations in a formula that is still of use to a reader
_PERIOD = tr("This is the period of r, from one periapsis to the next.")
_ENDS = {
    "centre": tr("It reaches the centre after this time."),
    "collision": tr("It reaches the surface after this time."),
    "infinity": tr("It reaches infinity after this time."),
}
RADIAL_RATE = Side(r"\dot{r}^{2}", v_r**2)


def state_timing(
    board: Board,
    orbit: Orbit,
    apsides: dict[str, Expr],
    surface: Expr | None,
    swings: int,
    forms: ConicForms,
) -> Iterator[None]:
    start, squared_rate = orbit.start, orbit.squared_rate
    if start.is_far:
        return
    text = tr("For the timing, the energy gives the radial speed.")
    board.say(
        tr("The energy gives the radial speed.") if orbit.h == 0 else text,
        [RADIAL_RATE, squared_rate],
    )
    found = find_substitution(orbit.powers or {})
    if found:
        found = found._replace(quadratic=Quadratic(*map(board.neat, found.quadratic)))
    with board.attempt():
        state_period(board, found, squared_rate, apsides, swings, forms.period)
    ending = board.outcome.end or ("centre" if board.has("fall_time") else None)
    key = "end_time" if board.outcome.end else "fall_time"
    last = {"centre": sympy.S.Zero, "collision": surface, "infinity": sympy.oo}.get(ending or "")
    if found:
        k, m, quadratic = found
        first = start.r**k
        rate = first**m * k * start.r ** (k - 1) * start.v_r
        with board.attempt():
            oscillator = Oscillator.launched(board, quadratic, first, rate).settled(board)
            with board.attempt():
                if forms.anomaly and orbit.apse is not None:
                    _state_keplers_equation(board, *forms.anomaly)
                else:
                    (_state_parametric if m else _state_r_of_t)(board, found, oscillator)
            yield
            if ending and last is not None:
                time = _arrival(board, found, oscillator, (first, rate), last)
                time = board.result(_ENDS[ending], key, "t", time)
                if key == "fall_time" and orbit.apse is not None:
                    board.also("radial_period", 2 * time, solved("radial_period"))
    if ending and last is not None and not board.states(key):
        way = 1 if ending == "infinity" else -1
        if board.peek(start.v_r) != -way:
            limits = (start.r, last)[::way]
            with board.attempt():
                state_integral(board, _ENDS[ending], key, "t", sympy.S.One, squared_rate, limits)


def state_period(
    board: Board,
    found: Substitution | None,
    squared_rate: Expr,
    apsides: dict[str, Expr],
    swings: int,
    forms: Sequence[Expr | Side] = (),
) -> None:
    """Over one swing, all of ∫ wᵐ dψ cancels but its steady drift.

    The path closes after so many `swings`, or never if that is 0.
    """
    if not board.has("radial_period") or board.outcome.end or board.has("fall_time"):
        return
    text = tr("The period is the area over the areal velocity.") if forms else _PERIOD
    name = "T" if swings == 1 else "T_{r}"
    if found and board.sign(found.quadratic.square) < 0:
        drift = moment(found.quadratic, found.m, sympy.Dummy())[1]
        period = 2 * sympy.pi * board.neat(drift) / board.sqrt(-found.quadratic.square)
        period = board.result(text, "radial_period", name, period, *forms)
        if swings > 1:
            board.result(tr("The path closes after this time."), "period", "T", swings * period)
    else:
        state_integral(
            board, text, "radial_period", name, sympy.S(2), squared_rate, between(apsides)
        )


def _state_r_of_t(board: Board, found: Substitution, oscillator: Oscillator) -> None:
    k = found.k
    w = oscillator.at(t)
    factor, bracket = gathered(board, oscillator.terms(t))
    radius = w if k == 1 else board.power(factor, 1 / k) * bracket ** sympy.cancel(1 / k)
    if k == 1:
        text = tr(
            "The right side is a quadratic, so differentiating gives a linear equation to solve."
        )
    else:
        text = tr(
            "In this power of r it is a quadratic, so differentiating gives a linear equation."
        )
    board.say(
        text,
        [r**k, min(w, factor * bracket, key=sympy.count_ops)],
        kind="result" if board.states("path") else "answer",
        key="r_of_t",
        formula=radius,
        checks=[board.check(r, radius)],
    )


def _state_keplers_equation(board: Board, a: Expr, e: Expr, scale: Side) -> None:
    """`e` is negative for a launch from the far apse."""
    anomaly = board.variable(psi, "eta", "xi")
    radius, mean = a * (1 - e * sympy.cos(anomaly)), anomaly - e * sympy.sin(anomaly)
    board.say(
        tr(
            "Integrating gives r and t in terms of the eccentric anomaly. This is Kepler’s "
            "equation."
        ),
        [Side("r"), radius],
        [Side("t"), Side(rf"{scale.latex}\,{bracketed(mean)}")],
        kind="result",
        checks=[board.check(r, radius, scale.meaning * mean)],
    )


def _state_parametric(board: Board, found: Substitution, oscillator: Oscillator) -> None:
    """r and t in terms of ψ."""
    k, m, _ = found
    letter = board.variable(psi, "eta", "xi")
    scale = oscillator.n
    if not oscillator.sign:  # ψ has no natural unit, so take one that clears the fractions
        size = oscillator.centre / oscillator.first or (oscillator.second / oscillator.first) ** 2
        scale = board.sqrt(board.sign(size) * size)
        oscillator = replace(
            oscillator,
            centre=board.neat(oscillator.centre / scale**2),
            second=board.neat(oscillator.second / scale),
        )
    terms = replace(oscillator, n=sympy.S.One).terms(letter)
    marks = {function: sympy.Dummy() for function, c in terms.items() if c != 0}
    general = sympy.expand(sympy.Add(*(mark * f for f, mark in marks.items())) ** m)
    for _ in range(m // 2):
        general = sympy.expand(TR8(general))
    if oscillator.sign > 0 and m > 1:
        general = sympy.expand(general.rewrite(sympy.exp))
    time = sympy.integrate(general, letter)
    time = (time - time.subs(letter, 0)).xreplace({marks[f]: terms[f] for f in marks}) / scale
    w = sympy.Mul(*gathered(board, terms))
    time = sympy.Mul(*gathered(board, terms_of(board, time, letter)))
    if sympy.count_ops(w) + sympy.count_ops(time) > _LONGEST:
        return
    board.say(
        tr("Integrating gives r and t in terms of one parameter."),
        [Side(tex(r**k)), w],
        [Side("t"), time],
        kind="result" if board.states("path") else "answer",
        checks=[board.check(r**k, w, time)],
    )


def _arrival(
    board: Board, found: Substitution, oscillator: Oscillator, start: tuple[Expr, Expr], last: Expr
) -> Expr:
    """The time at which r first has the value `last`: inward, unless that is infinity."""
    k, m, quadratic = found
    is_zero = last in (0, sympy.oo)
    w = sympy.S.Zero if is_zero else last**k
    rate = board.sqrt(board.expanded(quadratic.at(w))) * (-1 if is_zero else -board.sign(k))
    x = sympy.Dummy()
    polynomial, drift = moment(quadratic, m, x)
    ends = polynomial.subs(x, w) * rate - polynomial.subs(x, start[0]) * start[1]
    if board.neat(drift) == 0:
        return board.neat(ends)
    return board.neat(ends) + board.neat(drift) * oscillator.reaches(board, w, rate)

"""From the orbit equation to r(θ)."""

from dataclasses import replace

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, theta, v_r, v_theta
from orbitviz.algebra.direct.board import Board, Side, a_r, tex
from orbitviz.algebra.direct.orbit import Orbit, Path
from orbitviz.algebra.direct.oscillator import (
    Oscillator,
    Powers,
    Quadratic,
    common_measure,
    find_substitution,
    gathered,
    linear_form,
    powers_in,
    summed,
)
from orbitviz.i18n import tr

# u′ and u″ along the solver's motion.
_SLOPE = -v_r / (r * v_theta)
_BEND = -(a_r + v_theta**2 / r) / v_theta**2
_LONGEST_PATH = 30  # operations; a longer one is written with letters for its constants

_LINEAR = (
    tr("Its solutions are cosines and sines."),
    tr("Its solutions are polynomials."),
    tr("Its solutions are hyperbolic cosines and sines."),
)


def _primed(w: Expr, order: int) -> str:
    primes = r"\prime" * order
    return f"{tex(w)}^{{{primes}}}"


def _squared_rate(board: Board, w: Expr) -> Side:
    slope = board.meaning(w).subs(r, 1 / (u := sympy.Dummy())).diff(u).subs(u, 1 / r) * _SLOPE
    return Side(f"{{{_primed(w, 1)}}}^{{2}}", slope**2)


def _second_rate(board: Board, w: Expr) -> Expr:
    in_u = board.meaning(w).subs(r, 1 / (u := sympy.Dummy()))
    return (in_u.diff(u, 2) * _SLOPE**2 + in_u.diff(u) * _BEND).subs(u, 1 / r)


def write_orbit_equation(board: Board, orbit: Orbit, potential: Side) -> None:
    u, h = board.inverse_radius, tex(orbit.h_letter)
    pull = (-orbit.field.force * r**2 / orbit.h**2).subs(r, 1 / u)
    pull = linear_form(board, pull, u) if powers_in(pull, u) is not None else board.neat(pull)
    board.say(
        tr("The orbit equation, in which a prime means d/dθ."),
        [Side(tex(u)), Side(r"\frac{1}{r}")],
        [
            Side(f"{_primed(u, 2)} + {tex(u)}", _BEND + u),
            Side(rf"-\frac{{f}}{{{h}^{{2}}\,{tex(u)}^{{2}}}}"),
            pull,
        ],
    )
    left = Side(f"{_squared_rate(board, u).latex} + {tex(u)}^{{2}}", _SLOPE**2 + u**2)
    if orbit.energy is None:
        work = Side(rf"\frac{{1}}{{{h}^{{2}}}}\left(v_{{0}}^{{2}} + 2\int f\,dr\right)")
        text = tr(
            "The force has no elementary integral, so the first integral must be left like this."
        )
        board.say(text, [left, work], kind="note")
        return
    top = rf"2\left({tex(orbit.energy_letter)} - {potential.latex}\right)"
    value = (2 * (orbit.energy - orbit.field.at(r)) / orbit.h**2).subs(r, 1 / u)
    value = linear_form(board, value, u) if orbit.powers is not None else value
    board.say(
        tr("Its first integral is the conservation of energy."),
        [left, Side(rf"\frac{{{top}}}{{{h}^{{2}}}}"), value],
    )


def derive_path(board: Board, orbit: Orbit) -> Path | None:
    """Writes the solution; or if it has no elementary form, the integral."""
    powers = {-e: board.neat(c / orbit.h**2) for e, c in (orbit.powers or {}).items()}
    if found := find_substitution(powers, 0):
        quadratic = Quadratic(*map(board.neat, found.quadratic))
        return _solve(board, orbit, found.k, quadratic)
    with board.attempt():
        if path := _round_double_root(board, orbit, powers):
            return path
    u = board.inverse_radius
    squared = summed(powers, u) if powers else (orbit.squared_rate / orbit.h**2).subs(r, 1 / u)
    board.say(
        tr("No elementary form was found for this integral, so the path is computed numerically."),
        [
            Side(tex(theta - orbit.start.theta)),
            Side(rf"\pm\int\frac{{d{tex(u)}}}{{\sqrt{{{tex(squared)}}}}}"),
        ],
        kind="note",
        checks=[board.check(_SLOPE**2, squared)],
    )
    return None


def _round_double_root(board: Board, orbit: Orbit, powers: Powers) -> Path | None:
    """A cubic or quartic in uᵏ with a double root c becomes a quadratic in 1/(uᵏ − c).

    Such a path winds towards the unstable circle at that root, or away from it.
    """
    spans = [e - 2 for e in powers if e != 2]
    if not spans or not all(span.is_Rational for span in spans):
        return None
    k, y = common_measure(spans), sympy.Dummy("y")
    degrees = {2 + (e - 2) / k: k**2 * c for e, c in powers.items()}
    if not set(degrees) <= set(range(5)):
        return None
    marks = {n: sympy.Dummy() for n in degrees}
    lowest = min(degrees)
    general = summed({n - lowest: mark for n, mark in marks.items()}, y)
    if board.sign(sympy.discriminant(general, y).xreplace({marks[n]: degrees[n] for n in marks})):
        return None
    polynomial = board.expanded(summed(degrees, y))
    repeated = (it.as_base_exp() for it in sympy.Mul.make_args(sympy.factor(polynomial)))
    double = next((b for b, e in repeated if e >= 2 and b.has(y) and b != y), None)
    if double is None or sympy.degree(double, y) != 1:
        return None
    shift, w = board.neat(-double.subs(y, 0) / double.diff(y)), sympy.Dummy("w")
    if lowest == 1 and max(degrees) == 3 and not orbit.start.is_far:
        _solve_square(board, orbit, k / 2, shift, degrees[3] / 4)
        return Path(k, Quadratic(0, 0, 0), Oscillator(1, *[sympy.S.Zero] * 4), shift)
    in_w = sympy.expand(w**4 * polynomial.subs(y, shift + 1 / w))
    quadratic = Quadratic(*(board.neat(in_w.coeff(w, n)) for n in range(3)))
    return _solve(board, orbit, k, quadratic, shift)


def _solve_square(board: Board, orbit: Orbit, k: Expr, shift: Expr, strength: Expr) -> None:
    """With w = rᵏ, w′² = strength·(1 − shift·w²)², which integrates to a tanh or a tan."""
    start, way = orbit.start, board.sign(shift)
    w = board.variable(r**k, "w", "z", "s")
    square = sympy.Mul(board.neat(strength), (1 - shift * w**2) ** 2)
    text = tr("This substitution makes the right side a perfect square.")
    board.say(text, [w, r**k], [_squared_rate(board, w), square])
    limit, n = board.sqrt(way / shift), board.sqrt(way * shift * strength)
    first = board.neat(start.r**k / limit)
    angle = board.sign(start.v_r / orbit.h) * n * (theta - start.theta)
    if way < 0:
        shape = sympy.tan(angle + sympy.atan(first), evaluate=False)
    elif board.sign(1 - first) > 0:
        shape = sympy.tanh(angle + sympy.atanh(first))
    else:
        shape = sympy.coth(sympy.atanh(1 / first) - angle)
    radius = board.power(limit, 1 / k) * shape ** (1 / k)
    board.say(
        tr("Take the square root, separate the variables, and fit the constant to the launch."),
        [r**k, limit * shape],
        kind="answer",
        key="path",
        formula=radius,
        checks=[board.check(r, radius)],
    )


def _solve(
    board: Board, orbit: Orbit, k: Expr, quadratic: Quadratic, shift: Expr = sympy.S.Zero
) -> Path:
    start, u = orbit.start, board.inverse_radius
    in_u = 1 / (u**k - shift) if shift != 0 else u**k
    w = u if in_u == u else board.variable(in_u.subs(u, 1 / r), "w", "z", "s")
    squared = [_squared_rate(board, w), quadratic.at(w)]
    if shift != 0:
        text = tr("The right side has a double root. This substitution leaves a quadratic.")
        board.say(text, [w, in_u], squared)
    elif w != u:
        text = tr("This substitution makes the right side a quadratic.")
        board.say(text, [w, in_u, *([r**-k] if board.value(k) < 0 else [])], squared)
    if w != u or quadratic.square != -1:
        rest = -quadratic.square * w
        signed = "" if rest == 0 else f" + {tex(rest)}".replace("+ -", "- ")
        left = Side(_primed(w, 2) + signed, _second_rate(board, w) + rest)
        text = tr("Differentiating gives a linear equation.")
        if w == u:
            text = tr("Gathered up, the orbit equation is linear.")
        board.say(text, [left, board.neat(quadratic.linear / 2)])

    if start.is_far and k != 1:
        raise NoFormula
    first_u, first_slope = 1 / start.r, -start.v_r / orbit.h
    first, slope = in_u.subs(u, first_u), in_u.diff(u).subs(u, first_u) * first_slope
    if inequality := board.inequality(quadratic.square) if board.sign(quadratic.square) else "":
        board.assumed(_LINEAR[board.sign(quadratic.square) + 1], inequality)
    oscillator = Oscillator.launched(board, quadratic, first, slope).settled(board)
    angle, turned = theta - start.theta, oscillator
    if start.is_far and start.theta != 0:  # a beam goes clockwise, from θ = π
        angle, turned = -angle, replace(oscillator, second=-oscillator.second)
    lettered = _write_constants(board, w, turned, angle, (board.neat(first), board.neat(slope)))
    _write_path(board, k, shift, turned, lettered, angle)
    return Path(k, quadratic, oscillator, shift)


def _write_constants(
    board: Board, w: Expr, oscillator: Oscillator, angle: Expr, launch: tuple[Expr, Expr]
) -> Oscillator:
    """The general solution and its two constants. Returns it with letters for the long ones."""
    n = board.abbreviated(oscillator.n, "n", "kappa")
    if n == oscillator.n and sympy.count_ops(n) > 4:
        n = board.define(n, "n", "kappa")
    centre = oscillator.centre
    first = board.define(oscillator.first, "A", "C", always=True)
    second = board.define(oscillator.second, "B", "D", always=True)
    general = Oscillator(oscillator.sign, n, centre, first, second)
    frequency = [[n, oscillator.n]] if n != oscillator.n else []
    board.say(tr("The general solution has two constants."), [w, general.at(angle)], *frequency)
    board.say(
        tr("The launch fixes them."),
        [Side(f"{tex(w)}_{{0}}"), launch[0]],
        [Side(f"{tex(w)}_{{0}}^{{\\prime}}"), launch[1]],
        [first, oscillator.first],
        [second, oscillator.second],
    )
    kept = [
        letter if sympy.count_ops(value) > 4 else value
        for letter, value in ((first, oscillator.first), (second, oscillator.second))
    ]
    return Oscillator(oscillator.sign, n, centre, *kept)


def _write_path(
    board: Board,
    k: Expr,
    shift: Expr,
    oscillator: Oscillator,
    lettered: Oscillator,
    angle: Expr,
) -> None:
    """r, or the power of it that books would leave, in terms of θ."""
    raised = k * board.sign(k)

    def forms(of: Oscillator) -> tuple[Expr, Expr]:
        """r to the power `raised`, and r itself."""
        factor, bracket = gathered(board, of.terms(angle))
        if shift != 0:
            terms = {f: shift * c + (1 if f == 1 else 0) for f, c in of.terms(angle).items()}
            below = gathered(board, terms)
            factor, bracket = board.neat(below[0] / factor), below[1] / bracket
        side = (factor * bracket) ** -board.sign(k)
        return side, board.power(factor, -1 / k) * bracket ** sympy.cancel(-1 / k)

    side, radius = forms(oscillator)
    if lettered.n != oscillator.n:
        side = forms(replace(oscillator, n=lettered.n))[0]
    if sympy.count_ops(side) > _LONGEST_PATH and shift == 0:
        side = lettered.at(angle) ** -board.sign(k)
    board.say(
        tr("This is the path."),
        [r**raised, side],
        kind="answer",
        key="path",
        formula=radius,
        checks=[board.check(r, radius)],
    )

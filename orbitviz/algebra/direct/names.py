"""The name of a derived path, and for a conic, the quantities that books describe it by."""

import math
from dataclasses import dataclass, field

import sympy

from orbitviz.algebra.conversion import Expr, r, theta
from orbitviz.algebra.direct.board import Board, Side, tex
from orbitviz.algebra.direct.orbit import Orbit, Path
from orbitviz.i18n import tr

_HALF = sympy.S.Half
# The curves rⁿ = aⁿ cos nθ, by n.
_SINUSOIDAL_SPIRALS = {
    1: tr("It is a circle through the centre of force."),
    2: tr("It is a lemniscate, with its node at the centre of force."),
    _HALF: tr("It is a cardioid, with its cusp at the centre of force."),
    -1: tr("It is a straight line."),
    -2: tr("It is a rectangular hyperbola about the centre of force."),
    -_HALF: tr("It is a parabola, with a focus at the centre of force."),
}
EQUIANGULAR = tr("It is an equiangular spiral.")
RECIPROCAL = tr("It is a reciprocal spiral, one of Cotes’s.")
ARCHIMEDEAN = tr("It is a spiral of Archimedes.")
CONICS = (
    tr("It is an ellipse, with a focus at the centre."),
    tr("It is a parabola, with its focus at the centre."),
    tr("It is a hyperbola, with a focus at the centre."),
)
"""For e < 1, e = 1 and e > 1."""


@dataclass
class ConicForms:
    """The usual ways to write a conic's results, in terms of l, e and a."""

    squared_speed: Expr | None = None
    apsides: dict[str, Expr | Side] = field(default_factory=dict)
    period: tuple[Expr | Side, ...] = ()
    anomaly: tuple[Expr, Expr, Side] | None = None
    """a, ±e and √(a³/μ), for Kepler's equation."""


def name_path(board: Board, orbit: Orbit, path: Path) -> ConicForms:
    w = path.oscillator
    if path.shift != 0:
        name_asymptote(board, path.shift, path.k)
    elif path.k == 1 and w.sign < 0 and w.n == 1 and w.centre != 0:
        return _conic(board, orbit, path)
    elif path.k == 2 and w.sign < 0 and w.n == 2 and path.quadratic.constant != 0 != w.centre:
        _central_conic(board, orbit, path)
    elif name := _name(board, path):
        board.named(name)
    return ConicForms()


def name_asymptote(board: Board, shift: Expr, k: Expr) -> None:
    """Says so if the motion is bounded by the unstable circle on which r⁻ᵏ is `shift`."""
    limits = (board.outcome.values.get(key, math.nan) for key in ("r_min", "r_max"))
    if any(math.isclose(it ** -board.value(k), board.value(shift), rel_tol=1e-6) for it in limits):
        board.named(tr("It winds for ever towards a circle, or away from one."))


def _name(board: Board, path: Path) -> str | None:
    k, w = path.k, path.oscillator
    if w.sign > 0:
        if w.centre != 0:
            return None
        if w.first in (w.second, -w.second):
            return EQUIANGULAR
        return tr("It is a Poinsot spiral, one of Cotes’s.") if k == 1 else None
    if w.sign == 0:
        if w.centre != 0:
            return None
        return {
            1: RECIPROCAL,
            -1: ARCHIMEDEAN,
            2: tr("It is a lituus."),
            -2: tr("It is Fermat’s spiral."),
        }.get(k)
    # Where w touches zero, it is the square of a plain cosine of half the angle.
    is_square = w.centre != 0 and path.quadratic.constant == 0
    order, n = (-k / 2, w.n / 2) if is_square else (-k, w.n)
    if (is_square or w.centre == 0) and board.vanishes(order**2 - n**2):
        return _SINUSOIDAL_SPIRALS.get(order, tr("It is a sinusoidal spiral."))
    if k == 1 and w.centre == 0:
        return tr("It is an epispiral, one of Cotes’s.")
    if k == 1:
        return tr("It is a conic whose axis turns as the particle goes round.")
    if k == -1 and w.centre == 0:
        return tr("It is a petal of a rose curve.")
    return tr("It is a limaçon.") if k == -1 and w.n == 1 else None


def _central_conic(board: Board, orbit: Orbit, path: Path) -> None:
    """1/r² = c + A cos 2θ + B sin 2θ, which is a quadratic in x and y."""
    w = path.oscillator
    is_ellipse = board.sign(path.quadratic.constant) < 0
    text = (
        tr("It is an ellipse about the centre.")
        if is_ellipse
        else tr("It is a hyperbola about the centre.")
    )
    if orbit.start.theta != 0 or w.second != 0:
        board.named(text)
        return
    x, y = board.variable(r * sympy.cos(theta), "x"), board.variable(r * sympy.sin(theta), "y")
    across = board.neat(w.centre + w.first) * x**2 + board.neat(w.centre - w.first) * y**2
    board.say(text, [across, sympy.S.One], kind="answer")


def _conic(board: Board, orbit: Orbit, path: Path) -> ConicForms:
    w, start = path.oscillator, orbit.start
    h, energy = orbit.h_letter, orbit.energy_letter
    way = board.sign(w.centre)
    strength = board.neat(way * w.centre * orbit.h**2)
    level = orbit.field.limit(board, sympy.oo)
    binding = board.sign(orbit.energy - level)

    def constant(by_formula: Expr, *names: str) -> tuple[Expr, list[Expr]]:
        """Its letter, and the equation that gives it."""
        value = board.neat(board.expanded(by_formula))
        letter = board.define(value, *names)
        return letter, [letter, by_formula, *([value] if board.is_readable(value) else [])]

    l, latus = constant(h**2 / strength, "l", "p")
    squared_e = 1 + 2 * (energy - level) * h**2 / strength**2
    value = board.sqrt(board.expanded(squared_e))
    e = board.define(value, "e", "epsilon")
    eccentricity = [
        Side(tex(e), value),
        Side(rf"\sqrt{{1 + {tex(squared_e - 1)}}}", sympy.sqrt(squared_e)),
    ]
    eccentricity += [value] if board.is_readable(value) else []

    turned: list[list[Expr]] = []
    if w.second == 0:
        wave = board.sign(w.first) * sympy.cos(theta - start.theta)
    else:
        cosine = board.neat(board.expanded(w.first / w.centre * way) / value)
        apse = start.theta + board.sign(w.second) * sympy.acos(cosine)
        letter = board.define(apse, "omega", "beta", always=True)
        wave = sympy.cos(theta - letter)
        turned = [[letter, apse]] if board.is_readable(apse) else []
    board.say(
        tr("Compare it with the equation of a conic about a focus."),
        [l / r, way + e * wave],
        latus,
        eccentricity,
        *turned,
    )
    board.named(CONICS[binding + 1], board.inequality(orbit.energy - level) if binding else "")

    below = f"1 + {tex(e)}" if way > 0 else f"{tex(e)} - 1"
    nearest = Side(rf"\frac{{{tex(l)}}}{{{below}}}", l / (e + way))
    forms = ConicForms(apsides={"r_min": nearest, "r_max": l / (1 - e)})
    if binding:
        a, axis = constant(binding * strength / (2 * (energy - level)), "a", "a_s")
        board.say(tr("Its semi-major axis depends on the energy alone."), axis, kind="result")
        forms.squared_speed = sympy.Mul(strength, 2 * way / r + binding / a, evaluate=False)
    if binding < 0:
        minor = board.define(a * sympy.sqrt(1 - e**2), "b", "b_s")
        board.say(
            tr("This is its semi-minor axis."), [minor, a * sympy.sqrt(1 - e**2)], kind="result"
        )
        area = 2 * sympy.pi * a * minor / (h * board.sign(h))
        root = Side(rf"\sqrt{{{tex(a**3 / strength)}}}", sympy.sqrt(a**3 / strength))
        forms.period = area, Side(rf"2\,\pi\,{root.latex}", 2 * sympy.pi * root.meaning)
        if w.second == 0:
            forms.anomaly = a, board.sign(w.first) * e, root
    return forms

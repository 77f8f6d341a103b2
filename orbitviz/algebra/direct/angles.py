"""The angle that a path turns through: between apsides, or in a whole pass, and for a beam."""

from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, Varying, r
from orbitviz.algebra.direct.apsides import radii_where_zero
from orbitviz.algebra.direct.board import Board, Side, solved, tex
from orbitviz.algebra.direct.messages import MotionQuestion
from orbitviz.algebra.direct.orbit import Orbit, Path
from orbitviz.algebra.direct.oscillator import powers_in
from orbitviz.algebra.direct.quadrature import between, state_integral
from orbitviz.i18n import tr

_DEFLECTION = tr(
    "The deflection is π less the angle swept in the whole pass. It is positive if repelled."
)


def state_angles(board: Board, orbit: Orbit, path: Path | None, apsides: dict[str, Expr]) -> None:
    if orbit.h == 0:
        return
    rate = orbit.h * board.sign(orbit.h) / r**2
    if board.has("apsidal_angle"):
        text = tr("This is the angle from one apse to the next.")
        if path and path.oscillator.sign < 0:
            board.result(text, "apsidal_angle", r"\psi", sympy.pi / path.oscillator.n)
        else:
            limits = between(apsides)
            state_integral(board, text, "apsidal_angle", r"\psi", rate, orbit.squared_rate, limits)
    if board.has("deflection"):
        if path and path.shift == 0:
            board.result(_DEFLECTION, "deflection", r"\Theta", _deflection(board, path))
        else:
            root = rf"\sqrt{{{tex(orbit.squared_rate)}}}"
            ends = r"_{r_{\mathrm{min}}}^{\infty}"
            sweep = rf"2\int{ends}\frac{{{tex(rate * r**2)}\,dr}}{{r^{{2}}{root}}}"
            sides = [Side(r"\Theta"), Side(rf"\pi - {sweep}")]
            board.say(_DEFLECTION, sides, kind="result", key="deflection")


def _deflection(board: Board, path: Path) -> Expr:
    """From the angle between the apse and w = 0, where the squared rate is the constant term."""
    w, (constant, linear, _) = path.oscillator, path.quadratic
    if board.sign(path.k) < 0:
        raise NoFormula
    if w.sign == 0:
        return sympy.pi + board.neat(4 * board.sqrt(constant) / linear)
    if not board.sign(constant):
        return sympy.pi * board.neat(1 - 2 / w.n)
    lean = board.neat(board.expanded(w.centre * w.n / board.sqrt(constant)))
    if w.sign > 0:
        return sympy.pi - 2 * sympy.atanh(1 / lean) / w.n
    return sympy.pi * (1 - 1 / w.n) - 2 * sympy.atan(lean) / w.n


def state_beam(
    board: Board, orbit: Orbit, path: Path | None, question: MotionQuestion, surface: Expr | None
) -> Iterator[None]:
    """The impact parameter for each angle, the cross-section, and what is captured."""
    b = board.read(dict(question.launch)["b"])
    with board.attempt():
        _state_capture(board, orbit, b, surface)
    yield
    # Where the angle has no bound, many impact parameters share each direction.
    if path and path.oscillator.sign < 0 and board.has("differential") and b.is_Symbol:
        if board.peek(path.oscillator.n - 1) in (0, 1):
            with board.attempt():
                state_cross_section(board, b, board.expanded(_deflection(board, path)))
    elif board.has("differential"):
        board.say(
            tr("The cross-section follows from the slope of Θ(b)."), _definition(b), kind="result"
        )


def _definition(b: Expr) -> list[Side]:
    slope = rf"\left|\frac{{d{tex(b)}}}{{d\Theta}}\right|"
    return [
        Side(r"\frac{d\sigma}{d\Omega}", solved("differential")),
        Side(rf"\frac{{{tex(b)}}}{{\mathrm{{sin}}\,\Theta}}\,{slope}"),
    ]


def state_cross_section(board: Board, b: Expr, deflection: Expr) -> None:
    """Solves Θ(b) for b, and differentiates."""
    way = board.sign(deflection)
    angle: Varying = board.variable(way * solved("deflection"), "Theta", "chi", positive=True)
    size = sympy.Dummy("b", positive=True)
    equation = way * deflection.subs(b, board.sign(b) * size) - angle
    now = way * board.outcome.values["deflection"]
    board.launch[angle] = sympy.Rational(now)
    for root in sympy.solve(equation, size, check=False, simplify=False):
        with board.attempt():
            if abs(board.value(root.subs(angle, sympy.Rational(now)) / b) - board.sign(b)) < 1e-6:
                break
    else:
        raise NoFormula
    squared = board.upright(sympy.factor(root**2))
    if squared.has(sympy.tan(angle / 2), sympy.cos(angle / 2), sympy.sin(angle / 2)):
        squared, sigma = _in_half_angles(board, squared, angle)
    else:
        sigma = board.neat(squared.diff(angle) / 2) / sympy.sin(angle)
    sigma *= 1 if board.value(sigma.subs(angle, sympy.Rational(now))) > 0 else -1
    text = tr("Solve for the impact parameter. From here on, Θ is the size of the deflection.")
    board.say(text, [b**2, squared], kind="result")
    board.say(
        tr("A ring of the beam goes into a ring of directions, which gives the cross-section."),
        [*_definition(b), sigma],
        kind="result",
        key="differential",
    )


def _in_half_angles(board: Board, squared: Expr, angle: Expr) -> tuple[Expr, Expr]:
    """b² and ±dσ/dΩ, in the sine and cosine of Θ/2."""
    s, c = sympy.Dummy("s", positive=True), sympy.Dummy("c", positive=True)
    half = angle / 2
    plain = squared.xreplace({sympy.tan(half): s / c, sympy.sin(half): s, sympy.cos(half): c})
    slope = (plain.diff(s) * c - plain.diff(c) * s) / 2
    top, bottom = sympy.fraction(sympy.together(slope / (4 * s * c)))
    top = min(
        (sympy.factor(sympy.expand(top).subs(x**2, 1 - y**2)) for x, y in ((s, c), (c, s))),
        key=sympy.count_ops,
    )
    sigma = sympy.factor(top / bottom).xreplace({s: sympy.sin(half), c: sympy.cos(half)})
    return squared, sigma


def _state_capture(board: Board, orbit: Orbit, b: Expr, surface: Expr | None) -> None:
    """The widest aim that is captured: it grazes the surface, or just clears the barrier."""
    if not board.has("capture"):
        return
    # A path that turns at r was aimed at b, where b² is this.
    aim = r**2 * (
        1 - (orbit.field.at(r) - orbit.field.limit(board, sympy.oo)) * 2 / orbit.start.squared_speed
    )
    if surface is not None:
        text = tr("The widest aim that is captured has its apse on the surface.")
        widest = aim.subs(r, surface)
    else:
        text = tr(
            "The widest aim that is captured just reaches the top of the centrifugal barrier."
        )
        tops = radii_where_zero(board, powers_in(aim.diff(r), r) or {})
        if not tops and aim.diff(r, 3) != 0:
            raise NoFormula
        widest = aim.subs(r, tops[0]) if tops else sympy.expand(aim).subs(r, 0)
    area = Side(rf"\pi\,{tex(b)}_{{\mathrm{{max}}}}^{{2}}")
    board.result(text, "capture", r"\sigma", sympy.pi * widest, area)


def across_a_step(board: Board, question: MotionQuestion, start_speed: Expr) -> None:
    """A beam on a hard sphere or a square well: straight lines, reflected or refracted."""
    assert question.step
    b, radius = board.read(dict(question.launch)["b"]), board.read(question.step[0])
    size = b * board.sign(b)
    if (
        board.assume(
            size - radius, tr("The particle meets the sphere."), "", tr("It misses the sphere.")
        )
        > 0
    ):
        board.result(tr("It goes straight on."), "deflection", r"\Theta", sympy.S.Zero)
        return
    incidence = board.define(sympy.asin(size / radius), "i", "alpha")
    board.say(
        tr("Up to there it goes straight, so this is its angle of incidence."),
        [incidence, sympy.asin(size / radius)],
    )
    if question.step[1] is not None:
        height = board.read(question.step[1]) / board.read(question.mass)
        squared_index = 1 - 2 * height / start_speed
        if board.sign(squared_index * radius**2 - size**2) > 0:
            index = board.define(sympy.sqrt(squared_index), "n", "nu")
            text = tr("The energy gives the ratio of the speeds inside and outside.")
            board.say(text, [index, sympy.sqrt(squared_index)])
            text = tr(
                "h is conserved, which is Snell’s law. It is refracted going in and coming out."
            )
            turn = 2 * (sympy.asin(size / (index * radius)) - incidence)
            board.result(text, "deflection", r"\Theta", turn, turn)
            board.say(
                tr("The cross-section follows from the slope of Θ(b)."),
                _definition(b),
                kind="result",
            )
            return
    turn = 2 * sympy.acos(size / radius)
    board.result(tr("It is reflected."), "deflection", r"\Theta", turn, sympy.pi - 2 * incidence)
    if question.step[1] is None and b.is_Symbol:
        state_cross_section(board, b, turn)

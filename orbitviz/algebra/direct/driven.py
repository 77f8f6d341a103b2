"""Laws that are not f(r): a bead in a turning tube, and the equations of any other motion."""

from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, t, theta, v, v_r, v_theta
from orbitviz.algebra.direct.board import Board, Side, a_r, a_theta, reaction, tex
from orbitviz.algebra.direct.field import field_of
from orbitviz.algebra.direct.launch import Start, start_of
from orbitviz.algebra.direct.messages import MotionQuestion
from orbitviz.algebra.direct.oscillator import Oscillator, Quadratic, linear_form, terms_of
from orbitviz.algebra.direct.prescribed import RADIAL_ACCELERATION, TRANSVERSE_ACCELERATION
from orbitviz.algebra.direct.timing import RADIAL_RATE
from orbitviz.i18n import tr

_RADIAL = Side(r"\ddot{r}", a_r + v_theta**2 / r)
_NUMERICAL = tr("No closed form was found, so the motion is computed numerically.")


def general(board: Board, question: MotionQuestion) -> Iterator[None]:
    """A force with a transverse part, or one that depends on more than r."""
    mass = board.read(question.mass)
    radial, across = (board.read(it) / mass for it in (question.radial, question.transverse))
    board.say(
        tr("These are the equations of motion, per unit mass."),
        [Side(RADIAL_ACCELERATION, a_r), radial],
        [Side(TRANSVERSE_ACCELERATION, a_theta), across],
        kind="given",
    )
    start = start_of(board, question, None)
    yield
    if across == 0:
        text = tr("The force is central, so the angular momentum per unit mass is constant.")
        h = Side(r"r^{2}\dot{\theta}", r * v_theta)
        board.say(text, [Side("h"), h, start.h], key="h", formula=start.h)
    if across == 0 and board.sign(start.h) and not radial.has(t):
        with board.attempt():
            _by_orbit_equation(board, start, radial)
    if not board.states("path"):
        board.say(_NUMERICAL, kind="note")


def _by_orbit_equation(board: Board, start: Start, radial: Expr) -> None:
    u, slope = board.inverse_radius, sympy.Dummy()
    state = {r: 1 / u, v_theta: start.h * u, v_r: -start.h * slope}
    force = radial.subs(v, sympy.sqrt(v_r**2 + v_theta**2)).subs(state)
    pull = -force / (start.h * u) ** 2
    if pull.has(slope):
        raise NoFormula
    left = Side(rf"{tex(u)}^{{\prime\prime}} + {tex(u)}", u - _RADIAL.meaning / v_theta**2)
    board.say(
        tr("The orbit equation, in which a prime means d/dθ."),
        [Side(tex(u)), Side(r"\frac{1}{r}")],
        [left, pull := linear_form(board, pull, u)],
    )
    first = 1 / start.r, -start.v_r / start.h
    solution = _solve_linear(board, pull - u, (u, slope), theta, start.theta, first)
    board.say(tr("It is linear. Solve it, and fit the constants to the launch."), [u, solution])
    radius = board.neat(1 / solution)
    board.say(tr("This is the path."), [r, radius], kind="answer", key="path", formula=radius)


def tube(board: Board, question: MotionQuestion) -> Iterator[None]:
    assert question.angular_velocity is not None
    mass, spin = board.read(question.mass), board.read(question.angular_velocity)
    radial, across = (board.read(it) / mass for it in (question.radial, question.transverse))
    board.say(
        tr("The tube sets the angular velocity. Along it, only the given force acts."),
        [Side(r"\dot{\theta}", v_theta / r), spin],
        [Side(RADIAL_ACCELERATION, a_r), radial],
        kind="given",
    )
    start = start_of(board, question, None)
    if spin.has(r, theta, t, v_r):
        board.say(_NUMERICAL, kind="note")
        return
    angle = start.theta + spin * t
    held = {theta: angle, v_theta: spin * r}
    push = (radial + spin**2 * r).subs(v, sympy.sqrt(v_r**2 + v_theta**2)).subs(held)
    board.say(tr("Put in the angle at time t."), [theta, angle], [_RADIAL, push])
    yield
    radius = None
    with board.attempt():
        radius = _solve_linear(board, push, (r, v_r), t, sympy.S.Zero, (start.r, start.v_r), True)
        text = tr("The launch fixes the constants.")
        board.say(text, [r, radius], kind="answer", key="r_of_t", formula=radius)
        if board.sign(spin):
            path = radius.subs(t, (theta - start.theta) / spin)
            board.say(tr("This is the path."), [r, path], kind="result", key="path", formula=path)
    if not push.has(t, v_r) and (field := field_of(board, push)).potential is not None:
        squared = linear_form(board, start.v_r**2 + 2 * (field.at(start.r) - field.at(r)), r)
        text = tr("Multiply by ṙ and integrate, for the speed along the tube.")
        board.say(text, [RADIAL_RATE, squared], kind="result")
    if radius is None:
        board.say(_NUMERICAL, kind="note")
    force = mass * (2 * spin * v_r - across)
    sides = [Side("N", reaction), Side(tex(force).replace("v_{r}", r"\dot{r}"), force)]
    if radius is not None and not across.has(v):
        sides.append(linear_form(board, force.subs(held).subs({v_r: radius.diff(t), r: radius}), t))
    board.say(tr("Across the tube, its reaction makes up the acceleration."), sides, kind="result")


def _solve_linear(
    board: Board,
    second: Expr,
    unknown: tuple[Expr, Expr],
    x: Expr,
    origin: Expr,
    first: tuple[Expr, Expr],
    shows_general: bool = False,
) -> Expr:
    """Solves y″ = `second`, where that is linear in y and y′ with constant coefficients."""
    y, slope = unknown
    stiffness, damping = (-board.neat(second.diff(it)) for it in unknown)
    if any(it.has(y, slope, x) for it in (stiffness, damping)):
        raise NoFormula
    drive = terms_of(board, sympy.fu(second.subs({y: 0, slope: 0}), measure=_powers_cost), x)
    forced = sympy.Add(*(c * _response(board, f, x, stiffness, damping) for f, c in drive.items()))
    offset = first[0] - forced.subs(x, origin)
    rate = first[1] - forced.diff(x).subs(x, origin) + damping * offset / 2
    square = board.neat(damping**2 / 4 - stiffness)
    if board.sign(square) and (inequality := board.inequality(square)):
        text = (
            tr("The free motion grows or decays.")
            if board.sign(square) > 0
            else tr("The free motion oscillates.")
        )
        board.assumed(text, inequality)
    free = Oscillator.launched(board, Quadratic(0, sympy.S.Zero, square), offset, rate)
    fading = sympy.exp(-damping * (x - origin) / 2)
    if shows_general:
        a, b = (
            board.define(it, name, always=True)
            for it, name in ((free.first, "A"), (free.second, "B"))
        )
        whole = fading * Oscillator(free.sign, free.n, free.centre, a, b).at(x - origin) + forced
        text = tr("It is linear: add a particular integral to the complementary function.")
        board.say(
            text if forced != 0 else tr("It is linear, and this is its general solution."),
            [y, whole],
        )
    split = [sympy.expand(it) for it in (free.first, free.second)]
    return fading * Oscillator(free.sign, free.n, free.centre, *split).at(x - origin) + forced


def _powers_cost(expr: Expr) -> int:
    """Prefers sums of plain waves to their products and powers."""
    waves = (sympy.sin, sympy.cos)
    return int(sympy.count_ops(expr)) + 20 * sum(
        it.base.func in waves for it in expr.atoms(sympy.Pow)
    )


def _response(board: Board, drive: Expr, x: Expr, stiffness: Expr, damping: Expr) -> Expr:
    """A particular integral of y″ + damping·y′ + stiffness·y = drive, where drive″ = λ·drive."""
    ratio = sympy.cancel(drive.diff(x, 2) / drive)
    if ratio.has(x):
        raise NoFormula
    gain = ratio + stiffness
    if board.sign(determinant := gain**2 - damping**2 * ratio):
        slope = drive.diff(x)
        return board.neat(gain / determinant) * drive - board.neat(damping / determinant) * slope
    if damping != 0:
        raise NoFormula
    # At resonance.
    return x * drive.diff(x) / (2 * ratio) if ratio != 0 else sympy.integrate(drive, x, x)

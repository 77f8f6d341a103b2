"""The working for a prescribed velocity: the path by separating variables, and the acceleration."""

import math
from collections.abc import Iterator

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, t, theta, v, v_r, v_theta
from orbitviz.algebra.direct import names
from orbitviz.algebra.direct.board import Board, Side, a_r, a_theta, bracketed, tex
from orbitviz.algebra.direct.field import integral
from orbitviz.algebra.direct.launch import Start, start_of
from orbitviz.algebra.direct.messages import MotionQuestion
from orbitviz.i18n import tr

RADIAL_ACCELERATION = r"\ddot{r} - r\dot{\theta}^{2}"
TRANSVERSE_ACCELERATION = r"r\ddot{\theta} + 2\,\dot{r}\dot{\theta}"


def prescribed(board: Board, question: MotionQuestion) -> Iterator[None]:
    radial, across = board.read(question.radial), board.read(question.transverse)
    board.say(
        tr("The velocity is given, along the radius and across it."),
        [Side(r"\dot{r}", v_r), radial],
        [Side(r"r\dot{\theta}", v_theta), across],
        kind="given",
    )
    start = start_of(board, question, None)
    yield
    path = None
    if across != 0:
        with board.attempt():
            path = _path(board, start, board.neat(r * radial / across))
    yield
    with board.attempt():
        _state_acceleration(board, radial, across)
    yield
    with board.attempt():
        _state_timing(board, start, radial, across, path)


def _path(board: Board, start: Start, slope: Expr) -> Expr | None:
    board.say(
        tr("Divide one by the other, to be rid of the time."),
        [Side(r"\frac{dr}{d\theta}", r * v_r / v_theta), slope],
    )
    if slope == 0:
        board.say(
            tr("The path is a circle."), [r, start.r], kind="answer", key="path", formula=start.r
        )
        return start.r
    if slope.has(t) or not (parts := _separated(board, slope, r, theta)):
        board.say(
            tr("The variables do not separate, so the path is computed numerically."), kind="note"
        )
        return None
    integrals = (
        Side(rf"\int {bracketed(it)}\,d{tex(x)}") for it, x in zip(parts, (r, theta), strict=True)
    )
    board.say(tr("Separate the variables."), list(integrals))
    sides = _integrated(board, parts, (r, theta), (start.r, start.theta))
    if sides is None:
        text = tr("No elementary form was found for these, so the path is computed numerically.")
        board.say(text, kind="note")
        return None
    left, right = sides
    level = board.neat((left - right).subs({r: start.r, theta: start.theta}))
    radius = _solved(board, left - right - level, r, {theta: start.theta}, start.r)
    board.say(
        tr("Integrate, and take the constant from the launch."),
        [left - right, level],
        kind="step" if radius is not None else "answer",
    )
    if radius is not None:
        n = _root_order(radius)
        shown = [r**n, board.neat(radius**n) if n > 1 else radius]
        checks = [board.check(r, radius)]
        board.say(
            tr("This is the path."), shown, kind="answer", key="path", formula=radius, checks=checks
        )
        _name(board, radius)
    return radius


def _root_order(expr: Expr) -> int:
    """2 if the part of it that varies is under a square root, and so on."""
    exponents = (it.as_base_exp()[1] for it in sympy.Mul.make_args(expr) if it.has(theta))
    return math.lcm(*(it.q if it.is_Rational else 1 for it in exponents))


def _separated(board: Board, rate: Expr, y: Expr, x: Expr) -> tuple[Expr, Expr] | None:
    """g(y) and f(x), for which dy/dx = `rate` is g dy = f dx."""
    parts = sympy.separatevars(rate, [y, x], dict=True)
    if not parts or not rate.free_symbols.isdisjoint({r, theta, t} - {x, y}):
        return None
    top, bottom = sympy.fraction(board.neat(parts["coeff"]))
    if parts[x] == 1 or bottom.is_number:
        top, bottom = top / bottom, sympy.S.One
    return bottom / parts[y], top * parts[x]


def _integrated(
    board: Board, parts: tuple[Expr, Expr], variables: tuple[Expr, Expr], start: tuple[Expr, Expr]
) -> tuple[Expr, Expr] | None:
    """Both integrals, with each logarithm's argument positive at the launch."""
    found = []
    for part, variable, first in zip(parts, variables, start, strict=True):
        if (whole := integral(part, variable)) is None:
            return None

        def turned(argument: Expr, variable: Expr = variable, first: Expr = first) -> Expr:
            inner = sympy.factor_terms(sympy.together(argument)).as_independent(
                variable, as_Add=False
            )[1]
            return sympy.log(board.sign(inner.subs(variable, first)) * inner)

        found.append(whole.replace(sympy.log, turned))
    return found[0], found[1]


def _solved(
    board: Board, equation: Expr, unknown: Expr, launch: dict[Expr, Expr], first: Expr
) -> Expr | None:
    """The root that has the value `first` at the launch."""
    rest, own = equation.as_independent(unknown, as_Add=True)
    other = sympy.Dummy(real=True)
    try:
        roots = sympy.solve(own - other, unknown, check=False, simplify=False, cubics=False)
    except NotImplementedError:
        return None
    for root in roots:
        root = root.subs(other, -rest)
        root = root.replace(sympy.exp, lambda x: sympy.exp(sympy.expand_mul(x)))
        with board.attempt():
            root = sympy.powsimp(board.neat(root), combine="exp", deep=True)
            root = root.replace(sympy.exp, lambda x: sympy.exp(sympy.factor(x)))
            gap = board.value(root.subs(launch) - first)
            if math.isclose(gap, 0, abs_tol=1e-9 * (abs(board.value(first)) or 1)):
                return root
    return None


def _name(board: Board, radius: Expr) -> None:
    def is_constant(expr: Expr) -> bool:
        slope = expr.diff(theta)
        return all(board.vanishes(slope.subs(theta, sympy.Rational(n, 7))) for n in (2, 5))

    u = 1 / radius
    if is_constant(radius.diff(theta) / radius):
        board.named(names.EQUIANGULAR)
    elif is_constant(radius.diff(theta)):
        board.named(names.ARCHIMEDEAN)
    elif is_constant(u.diff(theta)):
        board.named(names.RECIPROCAL)
    elif is_constant(pull := u.diff(theta, 2) + u):
        centre = board.neat(pull.subs(theta, sympy.pi / 2))
        if centre == 0:
            board.named(tr("It is a straight line."))
            return
        waves = ((it / centre).subs(theta, sympy.pi / 2) for it in (u - centre, u.diff(theta)))
        e = board.sqrt(sum(it**2 for it in waves))
        # On a conic about a focus, (u′² + (u − 1/l)²)·l² is e².
        measured = sympy.sqrt((v_r / (r * v_theta)) ** 2 + (1 / r - centre) ** 2) / abs(centre)
        text = tr("It is a conic about a focus, with this eccentricity.")
        board.say(text, [Side("e", measured), e], kind="result")
        sign = board.sign(e - 1)
        board.named(names.CONICS[sign + 1], board.inequality(e**2 - 1) if sign else "")
    elif is_constant(radius.diff(theta, 2) + radius):
        board.named(tr("It is a limaçon."))


def _state_acceleration(board: Board, radial: Expr, across: Expr) -> None:
    def rate(of: Expr) -> Expr:
        return of.diff(r) * radial + of.diff(theta) * across / r + of.diff(t)

    def short(expr: Expr) -> Expr:
        return min(board.neat(expr), sympy.expand(expr), key=sympy.count_ops)

    outward, sideways = (
        short(rate(radial) - across**2 / r),
        short(rate(across) + radial * across / r),
    )
    board.say(
        tr("Differentiate the velocity for the acceleration along the radius."),
        [Side("a_{r}", a_r), Side(RADIAL_ACCELERATION), outward],
        kind="result",
    )
    board.say(
        tr("This is the acceleration across the radius."),
        [Side(r"a_{\theta}", a_theta), Side(TRANSVERSE_ACCELERATION), sideways],
        kind="result",
    )
    squared = board.neat(radial**2 + across**2)
    if squared.has(r, theta, t):
        key = None if squared.has(theta, t) else "speed"
        sides = [Side("v^{2}", v**2), squared]
        board.say(
            tr("This gives the speed."), sides, kind="result", key=key, formula=sympy.sqrt(squared)
        )
        return
    speed = board.sqrt(squared)
    board.say(tr("The speed is constant."), [v, speed], kind="result", key="speed", formula=speed)
    size = board.neat(r**2 * (outward**2 + sideways**2))
    size = sympy.sqrt(size) / r if size.has(r, theta, t) else board.sqrt(size) / r
    board.say(
        tr("So the acceleration is along the normal to the path, and has this size."),
        [Side(r"\left|a\right|", sympy.sqrt(a_r**2 + a_theta**2)), size],
        kind="result",
    )


def _state_timing(
    board: Board, start: Start, radial: Expr, across: Expr, path: Expr | None
) -> None:
    """r(t) or θ(t), whichever has an equation of its own, and the other from the path."""
    radius = _of_time(board, radial, r, start.r)
    spin = across / r if radius is None else (across / r).subs(r, radius)
    angle = _of_time(board, board.neat(spin), theta, start.theta) if not spin.has(theta) else None
    if radius is None and angle is not None:
        if path is not None:
            radius = path.subs(theta, angle)
        else:
            radius = _of_time(board, radial.subs(theta, angle), r, start.r)
    if radius is not None and radial != 0:
        text = tr("Integrating over time gives the distance at any moment.")
        board.say(text, [r, radius], kind="result", key="r_of_t", formula=radius)
    elif radius is not None:
        board.also("r_of_t", radius, r)
    if angle is not None and across != 0:
        board.say(tr("This is the angle at any moment."), [theta, angle], kind="result")


def _of_time(board: Board, rate: Expr, variable: Expr, first: Expr) -> Expr | None:
    if rate == 0:
        return first
    if not (parts := _separated(board, rate, variable, t)):
        return None
    try:
        sides = _integrated(board, parts, (variable, t), (first, sympy.S.Zero))
    except NoFormula:
        return None
    if sides is None:
        return None
    change = sides[0] - sides[1]
    return _solved(board, change - change.subs({variable: first, t: 0}), variable, {t: 0}, first)

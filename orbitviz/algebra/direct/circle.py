"""A circular orbit: its radius and period, its stability, and small oscillations about it."""

import sympy

from orbitviz.algebra.conversion import Expr, r, v
from orbitviz.algebra.direct.apsides import radii_where_zero
from orbitviz.algebra.direct.board import Board, Side, a_r, solved, tex
from orbitviz.algebra.direct.field import Field
from orbitviz.algebra.direct.launch import Start
from orbitviz.algebra.direct.orbit import Orbit
from orbitviz.algebra.direct.oscillator import powers_in
from orbitviz.i18n import tr

_INDEX = r"3 + \frac{r\,f^{\prime}}{f}"


def require_balance(board: Board, field: Field, start: Start) -> None:
    """The solver found a circle, so the symbols must make one too."""
    imbalance = start.v_theta**2 + start.r * field.force.subs(r, start.r)
    for zero in (start.v_r, imbalance):
        if not board.vanishes(zero):
            raise board.tie(zero)


def circle(board: Board, orbit: Orbit) -> None:
    start, force = orbit.start, orbit.field.force
    radius, speed = start.r, board.sqrt(start.squared_speed)
    board.say(
        tr("The force supplies just the acceleration that a circle needs."),
        [
            Side(r"\frac{v^{2}}{r}", v**2 / r),
            Side("-f(r)", -a_r),
            board.neat(-force.subs(r, radius)),
        ],
    )
    board.say(
        tr("So the path is a circle."), [r, radius], kind="answer", key="path", formula=radius
    )
    for key in ("r_of_t", "r_min", "r_max"):
        board.also(key, radius, r)
    if orbit.h != 0:
        with board.attempt():
            _state_radius(board, orbit)
    board.say(tr("This is its speed."), [v, speed], kind="result", key="speed", formula=speed)
    if orbit.h == 0:
        return
    once_round = Side(r"\frac{2\,\pi\,r}{v}", 2 * sympy.pi * r / v)
    board.result(
        tr("This is the time for one lap."),
        "period",
        "T",
        2 * sympy.pi * radius / speed,
        once_round,
    )
    index = _state_stability(
        board,
        force,
        radius,
        tr("A nudge that keeps h gives a restoring force if this is positive."),
    )
    if index is None:
        return
    frequency = _state_frequency(board, force, radius, index)
    if board.has("radial_period"):
        text = tr("This is the period of those oscillations.")
        board.result(text, "radial_period", "T_{r}", 2 * sympy.pi / frequency)
    if board.has("apsidal_angle"):
        text = tr("A nearly circular orbit has this angle between its apsides.")
        board.result(text, "apsidal_angle", r"\psi", sympy.pi / board.sqrt(index))


def nearby_circle(board: Board, orbit: Orbit) -> None:
    """For a bound orbit with no formula: what holds in the limit, as it becomes a circle."""
    force, radius = orbit.field.force, orbit.start.r
    index = 3 + r * force.diff(r) / force
    if board.peek(force.subs(r, radius)) != -1 or board.peek(index.subs(r, radius)) != 1:
        return
    text = tr("A circle through the launch point is stable if this is positive.")
    if (index := _state_stability(board, force, radius, text)) is not None:
        _state_frequency(board, force, radius, index)
        limit = sympy.pi / sympy.sqrt(solved("stability"))
        board.say(
            tr("As an orbit comes close to that circle, its apsidal angle tends to this."),
            [Side(r"\psi_{0}", limit), sympy.pi / board.sqrt(index)],
            kind="result",
        )


def _state_radius(board: Board, orbit: Orbit) -> None:
    """The radius in terms of h, where h² = −r³f can be solved for it."""
    h, launch = orbit.h_letter, orbit.start.r
    balance = board.neat(-(r**3) * orbit.field.force)
    radii = radii_where_zero(board, powers_in(h**2 - balance, r) or {})
    same = [it for it in radii if abs(board.value(it / launch) - 1) < 1e-7]
    board.say(
        tr("The angular momentum decides the radius of a circle."),
        [h**2, Side(r"-r^{3}\,f(r)"), balance],
        *([[r, same[0]]] if same else []),
        kind="result",
    )


def _state_stability(board: Board, force: Expr, radius: Expr, text: str) -> Expr | None:
    """3 + rf′/f, if the circle is stable."""
    index = board.neat(board.neat(3 + r * force.diff(r) / force).subs(r, radius))
    board.say(text, [Side(_INDEX, solved("stability")), index], kind="result")
    sign = board.assume(
        index,
        tr("The circle is unstable."),
        tr("The circle is on the edge of stability."),
        tr("The circle is stable."),
    )
    return index if sign > 0 else None


def _state_frequency(board: Board, force: Expr, radius: Expr, index: Expr) -> Expr:
    squared = board.neat(-index * force.subs(r, radius) / radius)
    name = tex(sympy.Symbol(board.name("omega_r", "kappa")))
    board.say(
        tr("Small oscillations about the circle have this angular frequency."),
        [
            Side(f"{name}^{{2}}", solved("squared_frequency")),
            Side(r"-\frac{3\,f}{r} - f^{\prime}"),
            squared,
        ],
        kind="result",
    )
    return board.sqrt(squared)

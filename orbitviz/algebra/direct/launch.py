"""The launch in symbols, from whichever of a scene's keys give it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, t, theta, v, v_r, v_theta
from orbitviz.algebra.direct.apsides import radii_where_zero
from orbitviz.algebra.direct.board import Board, Side, solved
from orbitviz.algebra.direct.field import Field
from orbitviz.algebra.direct.messages import MotionQuestion
from orbitviz.algebra.direct.oscillator import powers_in
from orbitviz.formula.tree import Node, Parameter, walk
from orbitviz.i18n import tr

_ZERO = sympy.S.Zero
_SPEEDS = {
    "v_circ": (
        tr("On a circle through the launch, the force would supply v²/r."),
        r"v_{\mathrm{circ}}",
    ),
    "v_esc": (tr("The escape speed leaves no energy at infinity."), r"v_{\mathrm{esc}}"),
}


@dataclass(frozen=True)
class Start:
    """The state at t = 0. From far away, `r` is infinite and `theta` is the asymptote's."""

    r: Expr
    theta: Expr
    v_r: Expr
    v_theta: Expr
    squared_speed: Expr
    h: Expr

    @property
    def is_far(self) -> bool:
        return bool(self.r == sympy.oo)


def start_of(board: Board, question: MotionQuestion, field: Field | None) -> Start:
    """Works the launch out, and writes it down. Some ways of launching need the `field`."""
    keys = dict(question.launch)
    if "v_infinity" in keys or "beam_energy" in keys:
        return _from_afar(board, keys, board.read(question.mass))
    reader = _Reader(board, keys, field)
    if keys.keys() & {"x", "y"}:
        start = _cartesian(reader)
    elif "speed" in keys:
        start = _aimed(reader)
    elif keys.keys() <= {"r", "theta", "v_r", "v_theta"}:
        radial, across = reader["v_r"], reader["v_theta"]
        start = reader.start(reader["r"], radial, across, radial**2 + across**2)
    else:
        start = _on_orbit(reader, question)
    _write(board, question, start)
    board.launch = {r: start.r, theta: start.theta, t: _ZERO}
    return start


class _Reader:
    """The launch's keys as formulas, in which r, v_circ and v_esc are those at the launch."""

    def __init__(self, board: Board, keys: Mapping[str, Node], field: Field | None) -> None:
        self.board, self.keys, self._field = board, keys, field
        self.radius: Expr = board.read(keys["r"]) if "r" in keys else None
        self._speeds: dict[str, Expr] = {}

    @property
    def field(self) -> Field:
        if self._field is None:
            raise NoFormula
        return self._field

    def __getitem__(self, key: str) -> Expr:
        if key not in self.keys:
            return _ZERO
        node = self.keys[key]
        for name in _SPEEDS.keys() - self.board.symbols.keys() - self._speeds.keys():
            if Parameter(name) in walk(node):
                self._speeds[name] = self._speed(name)
        return self.board.read(node, self._speeds).subs(r, self.radius or r)

    def _speed(self, name: str) -> Expr:
        board, field = self.board, self.field
        if name == "v_circ":
            squared = -self.radius * field.force.subs(r, self.radius)
        else:
            squared = 2 * (field.limit(board, sympy.oo) - field.at(self.radius))
        text, symbol = _SPEEDS[name]
        board.say(text, [Side(symbol, solved(name)), speed := board.sqrt(squared)])
        return speed

    def start(self, radius: Expr, radial: Expr, across: Expr, squared_speed: Expr) -> Start:
        state = radius, self["theta"], radial, across, squared_speed, radius * across
        return Start(*map(self.board.neat, state))


def _aimed(reader: _Reader) -> Start:
    speed = reader["speed"]
    if "direction" in reader.keys:
        direction = reader["direction"]
    else:
        direction = sympy.pi / 2 - reader["flight_path_angle"]
    radial, across = speed * sympy.cos(direction), speed * sympy.sin(direction)
    return reader.start(reader["r"], radial, across, speed**2)


def _cartesian(reader: _Reader) -> Start:
    board, x, y = reader.board, reader["x"], reader["y"]
    reader.radius = radius = board.sqrt(x**2 + y**2)
    vx, vy = reader["vx"], reader["vy"]
    if x == 0:
        angle = board.sign(y) * sympy.pi / 2
    else:
        behind = 0 if board.sign(x) > 0 else (board.peek(y) or 1) * sympy.pi
        angle = sympy.atan(y / x) + behind
    h = x * vy - y * vx
    state = radius, angle, (x * vx + y * vy) / radius, h / radius, vx**2 + vy**2, h
    return Start(*map(board.neat, state))


def _on_orbit(reader: _Reader, question: MotionQuestion) -> Start:
    """By the conic, the period, the two apsides, or E and h."""
    board, field, keys = reader.board, reader.field, reader.keys
    if "energy" in keys:
        return _with_energy(reader, question)
    if "r_min" in keys:
        inner, outer = reader["r_min"], reader["r_max"]
        if board.sign(outer - inner):
            squared_h = 2 * (field.at(outer) - field.at(inner)) / (inner**-2 - outer**-2)
        else:
            squared_h = -(inner**3) * field.force.subs(r, inner)
    elif "e" in keys:
        e, strength = reader["e"], board.neat(-field.force * r**2)
        size = _radius_for_period(reader) if "period" in keys else reader["a"]
        way = board.sign(strength)
        inner = reader.radius or board.sign(size * (way - e)) * size * (way - e)
        outer = inner * (1 + e) / (1 - e) if e != 1 else inner
        squared_h = way * strength * inner * (e + way)
    else:
        inner = outer = _radius_for_period(reader)
        squared_h = (2 * sympy.pi * inner**2 / reader["period"]) ** 2
    radius = inner if _is_launch_radius(board, inner) else outer
    across = board.sqrt(squared_h / radius**2) * (-1 if question.clockwise else 1)
    return reader.start(radius, _ZERO, across, across**2)


def _is_launch_radius(board: Board, radius: Expr) -> bool:
    return math.isclose(board.value(radius), board.outcome.values["launch"], rel_tol=1e-7)


def _radius_for_period(reader: _Reader) -> Expr:
    """That of the circle with the period, which is also the ellipse's semi-major axis."""
    board, period = reader.board, reader["period"]
    powers = powers_in(reader.field.force + (2 * sympy.pi / period) ** 2 * r, r)
    radii = radii_where_zero(board, powers or {})
    found = [it for it in radii if "e" in reader.keys or _is_launch_radius(board, it)]
    if not found:
        raise NoFormula
    return found[0]


def _with_energy(reader: _Reader, question: MotionQuestion) -> Start:
    board, field, h = reader.board, reader.field, reader["h"]
    energy = reader["energy"] / board.read(question.mass) + zero_level(board, question, field)
    squared_speed = 2 * (energy - field.at(r))
    if radius := reader.radius:
        radial = -board.sqrt((squared_speed - (h / r) ** 2).subs(r, radius))
    else:
        radii = radii_where_zero(board, powers_in(squared_speed - (h / r) ** 2, r) or {})
        radius, radial = next((it for it in radii if _is_launch_radius(board, it)), None), _ZERO
        if radius is None:
            raise NoFormula
        radius = board.abbreviated(radius, "r_0")
    return reader.start(radius, radial, h / radius, squared_speed.subs(r, radius))


def zero_level(board: Board, question: MotionQuestion, field: Field) -> Expr:
    """The working's potential at the place where the scene's own is zero."""
    match question.potential_zero:
        case None:
            return _ZERO
        case "centre":
            return field.limit(board, _ZERO)
        case "infinity":
            return field.limit(board, sympy.oo)
        case radius:
            return field.at(board.read(radius))


def _from_afar(board: Board, keys: Mapping[str, Node], mass: Expr) -> Start:
    if "beam_energy" in keys:
        speed, b = board.sqrt(2 * board.read(keys["beam_energy"]) / mass), board.read(keys["b"])
        angle, h = sympy.pi, -b * speed
    else:
        speed, b = board.read(keys["v_infinity"]), board.read(keys["impact"])
        angle, h = _ZERO, b * speed
    board.say(
        tr(
            "The particle comes from far away, on a line that would miss the centre by the "
            "impact parameter."
        ),
        [Side("r"), Side(r"\infty")],
        [Side(r"\theta"), angle],
        [Side("v", solved("v_infinity")), speed],
        [Side("p"), b],
        kind="given",
        key="launch",
    )
    return Start(sympy.oo, angle, -speed, _ZERO, speed**2, h)


def _write(board: Board, question: MotionQuestion, start: Start) -> None:
    state = [("r", r, start.r), (r"\theta", theta, start.theta)]
    if question.law == "force":
        state.append((r"\dot{r}", v_r, start.v_r))
        if question.angular_velocity is None:
            state.append((r"r\dot{\theta}", v_theta, start.v_theta))
    checks = [board.check(variable, value, _ZERO) for _, variable, value in state]
    if question.law == "force" and question.angular_velocity is None:
        checks.append(board.check(v**2, start.squared_speed, _ZERO))
    if not start.r.is_Symbol or (full := board.expanded(start.r)) == start.r:
        full = start.r
    equations = [[Side(name), value] for name, _, value in state]
    equations[0].append(full)
    is_apse = question.law == "force" and not question.angular_velocity and start.v_r == 0
    if is_apse and start.v_theta == 0:
        text = tr("It starts from rest.")
    else:
        text = tr("It is launched from an apse.") if is_apse else tr("At the launch, t = 0.")
    board.say(text, *equations, kind="given", key="launch", checks=checks)

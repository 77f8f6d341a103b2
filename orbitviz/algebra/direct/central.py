"""The working under a force f(r): h and E, the orbit equation, and all that follows from them."""

from collections.abc import Iterator
from itertools import combinations

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, r, v, v_r, v_theta
from orbitviz.algebra.direct import angles, circle, timing
from orbitviz.algebra.direct.apsides import find_apsides, state_apsides
from orbitviz.algebra.direct.board import SHORT, Board, Side, a_r, solved, tex
from orbitviz.algebra.direct.field import Field, field_of
from orbitviz.algebra.direct.launch import Start, start_of, zero_level
from orbitviz.algebra.direct.messages import MotionQuestion
from orbitviz.algebra.direct.names import ConicForms, name_path
from orbitviz.algebra.direct.orbit import Orbit
from orbitviz.algebra.direct.oscillator import Powers, find_substitution, powers_in, summed
from orbitviz.algebra.direct.path import derive_path, write_orbit_equation
from orbitviz.i18n import tr, trc

_ENERGY = r"\text{" + trc("in a formula", "energy") + "}"
FORCE = Side("f(r)", a_r)


def central(board: Board, question: MotionQuestion) -> Iterator[None]:
    """Yields wherever the working so far is worth having, should the rest take too long."""
    mass = board.read(question.mass)
    force = board.read(question.radial) / mass
    typed = None if question.potential is None else board.read(question.potential) / mass
    force = sympy.factor_terms(force) if mass != 1 else force
    letter = board.name("V", "U", "Phi")
    potential = Side(f"{tex(sympy.Symbol(letter))}(r)", solved("potential"))
    if typed is None:
        board.say(
            tr("The force per unit mass, positive outward."),
            [FORCE, Side(_with_h(force), force)],
            kind="given",
        )
        yield
    start = None
    if force.has(v_theta):  # a law in r and h, which is a constant of this orbit
        start = start_of(board, question, None)
        force = force.subs(v_theta, start.h / r)
    field = field_of(board, force, typed)
    _write_potential(board, field, potential, typed is not None)
    start = start or start_of(board, question, field)
    yield
    orbit = _constants(board, question, field, start, potential)
    if board.outcome.kind == "circular":
        circle.circle(board, orbit)
        return
    if orbit.h != 0:
        write_orbit_equation(board, orbit, potential)
    if field.potential is None:
        return
    path = derive_path(board, orbit) if orbit.h != 0 else None
    forms = ConicForms()
    if path:
        with board.attempt():
            forms = name_path(board, orbit, path)
    yield
    _state_speed(board, orbit, potential, forms)
    if question.is_one_piece:
        return
    apsides: dict[str, Expr] = {}
    with board.attempt():
        if orbit.apse is not None:
            board.peek(orbit.squared_rate.diff(r).subs(r, orbit.apse))  # which apse it is
        top = sympy.numer(sympy.together(orbit.squared_rate))
        apsides = find_apsides(board, orbit.powers or powers_in(top, r), orbit.apse)
        state_apsides(board, apsides, orbit.apse, forms.apsides)
    with board.attempt():
        angles.state_angles(board, orbit, path, apsides)
    yield
    surface = None if question.surface is None else board.read(question.surface)
    if "beam_energy" in dict(question.launch):
        yield from angles.state_beam(board, orbit, path, question, surface)
    else:
        n = path.oscillator.n if path else sympy.S.Zero
        swings = int(n) if n.is_Integer else 0
        yield from timing.state_timing(board, orbit, apsides, surface, swings, forms)
    if not path and orbit.h != 0 and orbit.apse is not None and board.has("apsidal_angle"):
        with board.attempt():
            circle.nearby_circle(board, orbit)


def _with_h(force: Expr) -> str:
    return tex(force.subs(v_theta, sympy.Symbol("h", positive=True) / r))


def _write_potential(board: Board, field: Field, name: Side, is_typed: bool) -> None:
    if is_typed:
        board.say(tr("The potential per unit mass."), [name, field.potential], kind="given")
        slope = Side(rf"-\frac{{d{name.latex.removesuffix('(r)')}}}{{dr}}")
        board.say(tr("The force is its downhill slope."), [FORCE, slope, field.force])
    elif field.potential is not None:
        sides = [Side(name.latex), Side(r"-\int f\,dr"), field.potential]
        # Its zero may differ from the scene's, so it is the slope that is checked.
        check = board.check(-field.potential.diff(r), a_r)
        text = tr("Integrate it for the potential.")
        board.say(text, sides, key="potential", formula=field.potential, checks=[check])


def _constants(
    board: Board, question: MotionQuestion, field: Field, start: Start, potential: Side
) -> Orbit:
    """Writes down h and E. They keep their letters where they are too long to carry along."""
    if board.outcome.kind == "circular":
        circle.require_balance(board, field, start)
    h_sign = board.sign(start.h)
    h = board.define(start.h, "h", "H") if h_sign else sympy.S.Zero
    sides = [Side(tex(h) if h_sign else "h", solved("h")), Side(r"r^{2}\dot{\theta}", r * v_theta)]
    text = tr("The force is central, so the angular momentum per unit mass is constant.")
    if not h_sign:
        text = tr("There is no angular momentum, so it moves on a line through the centre.")
    board.say(text, [*sides, start.h], key="h", formula=start.h)
    if field.potential is None:
        return Orbit(field, start, start.h if h_sign else h, None, None, h, None)

    level = field.limit(board, sympy.oo) if start.is_far else field.at(start.r)
    kinetic, level = board.neat(start.squared_speed / 2), board.neat(level)
    total = board.neat(kinetic + level)
    if board.outcome.kind == "marginal":
        board.sign(total - field.limit(board, sympy.oo))
    letter = board.define(total, "E", "W")
    definition = Side(rf"\frac{{1}}{{2}}v^{{2}} + {potential.latex}", v**2 / 2 + field.potential)
    as_sum = kinetic + level
    shown = total if sympy.count_ops(total) < sympy.count_ops(as_sum) else as_sum
    board.say(tr("The energy per unit mass is constant."), [letter, definition, shown])
    if not question.is_one_piece:
        with board.attempt():
            _state_energy(board, question, field, total, shown)

    is_long = start.v_r != 0 and sympy.count_ops(total) + sympy.count_ops(start.h) > SHORT
    is_long = is_long and not start.is_far and total.has(sympy.Add)
    used_h, energy = (h, letter) if is_long else (start.h, total)
    powers = _radial_powers(board, field, used_h, energy)
    return Orbit(field, start, used_h, energy, powers, h, letter)


def _state_energy(
    board: Board, question: MotionQuestion, field: Field, total: Expr, shown: Expr
) -> None:
    """The energy as the scene reckons it: for the whole mass, and from the scene's own zero."""
    mass, offset = board.read(question.mass), zero_level(board, question, field)
    energy = board.neat(mass * (total - offset))
    if mass == 1 and offset == 0:
        board.label_last("energy", shown)
    elif offset == 0:
        board.result(tr("The whole mass has this energy."), "energy", _ENERGY, energy)
    else:
        text = tr(
            "The scene takes the potential’s zero elsewhere, so its energy differs by a constant."
        )
        board.result(text, "energy", _ENERGY, energy)


def _radial_powers(board: Board, field: Field, h: Expr, energy: Expr) -> Powers | None:
    """ṙ² = 2(E − V) − h²/r² as a sum of powers, with any coincidence that makes it solvable."""
    if field.powers is None:
        return None
    found = {exponent: -2 * c for exponent, c in field.powers.items()}
    for exponent, c in ((sympy.S.Zero, 2 * energy), (sympy.S(-2), -(h**2))):
        found[exponent] = found.get(exponent, 0) + c
    found = {e: neat for e, c in found.items() if (neat := board.neat(c)) != 0}
    for first, second in combinations(found, 2):
        board.sign(first - second)  # an exponent such as −n may be −2 at present
    weight = 0 if h != 0 else 4
    if not find_substitution({-e if h != 0 else e: c for e, c in found.items()}, weight):
        for c in found.values():
            board.sign(c)
        if board.outcome.kind != "circular":
            board.fix_exponents(found)
    return found


def _state_speed(board: Board, orbit: Orbit, potential: Side, forms: ConicForms) -> None:
    if orbit.energy is None:
        raise NoFormula
    squared = 2 * (orbit.energy - orbit.field.at(r))
    if orbit.field.powers is not None:
        powers = {e: -2 * c for e, c in orbit.field.powers.items()}
        powers[sympy.S.Zero] = powers.get(sympy.S.Zero, 0) + 2 * orbit.energy
        squared = summed({e: board.neat(board.expanded(c)) for e, c in powers.items()}, r)
    by_energy = Side(rf"2\left({tex(orbit.energy_letter)} - {potential.latex}\right)")
    board.say(
        tr("The energy gives the speed at any distance."),
        [Side("v^{2}", v_r**2 + v_theta**2), by_energy, forms.squared_speed or squared],
        kind="result",
        key="speed",
        formula=sympy.sqrt(board.expanded(squared)),
        checks=[board.check(v**2, squared)],
    )

"""A scene as a problem in symbols, which can be solved again at other values of them."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from orbitviz.algebra.direct.messages import CurveMotionQuestion, MotionQuestion, Symbols
from orbitviz.editing.completion import completed
from orbitviz.editing.launches import aim_of, given_keys, launch_as_numbers
from orbitviz.editing.names.usage import scope_of
from orbitviz.editing.problems import law_of, problem_of
from orbitviz.errors import InputError
from orbitviz.formula import Formula, parse, tree
from orbitviz.formula.tree import Node
from orbitviz.physics.problem import ForceLaw, PotentialZero
from orbitviz.physics.solve import solve as solve_problem
from orbitviz.progress import Progress
from orbitviz.scene.amount import Amount, written
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.measuring import Measured, time_in_piece
from orbitviz.solution.working.pieces import flat_step, piece_at

# The letters for a key that is given as a bare number. Those that come first are solved for first.
_LETTERS = {
    "launch.speed": ("v_0",),
    "launch.v_theta": ("v_0",),
    "launch.v_r": ("v_0", "u_0"),
    "launch.vy": ("v_y",),
    "launch.vx": ("v_x",),
    "launch.v_infinity": ("v_0",),
    "launch.energy": ("E", "E_0"),
    "scattering.energy": ("E", "E_0"),
    "launch.h": ("h", "h_0"),
    "launch.e": ("e", "e_0"),
    "launch.period": ("T", "T_0"),
    "launch.direction": ("alpha", "beta"),
    "launch.flight_path_angle": ("gamma", "beta"),
    "launch.impact": ("b", "p"),
    "scattering.b": ("b", "p"),
    "launch.r_max": ("r_2",),
    "launch.r_min": ("r_1",),
    "launch.a": ("a", "a_0"),
    "launch.r": ("r_0",),
    "launch.x": ("x_0",),
    "launch.y": ("y_0",),
    "launch.theta": ("theta_0",),
    "force.mass": ("m", "m_0"),
    "force.potential_zero": ("r_z",),
    "run.collision_radius": ("R", "R_0"),
}
_ANGLES = ("launch.theta", "launch.direction", "launch.flight_path_angle")
_LAUNCH_SPEEDS = ("v_circ", "v_esc")
_FINEST_ANGLE = 12  # π/12 is still written as such


@dataclass(frozen=True)
class Posed:
    scene: Scene
    """One particle's first coast."""
    question: MotionQuestion | CurveMotionQuestion
    keys: Mapping[str, str]
    """Where each symbol stands in the scene."""
    letters: Mapping[str, Node]
    """The symbols that are not parameters of the scene, in terms of those that are."""
    present: Measured

    def solved_at(self, values: Mapping[str, float], progress: Progress) -> Measured:
        """Raises InputError if there is no motion with these values."""
        scene = self.scene.changed({key: values[name] for name, key in self.keys.items()})
        return _measured(solved_alone(scene, progress), values)


def first_coast(scene: Scene) -> Scene:
    """The chosen particle alone, up to its first burn, change or bounce."""
    run = dataclasses.replace(scene.run, collision="stop")
    alone = dataclasses.replace(
        scene, ghosts=(), particles=(), particle_number=1, burns=(), changes=(), run=run
    )
    return alone.changed({"scattering.paths": 1}) if scene.scattering else alone


def solved_alone(scene: Scene, progress: Progress) -> Solution:
    if scene.scattering or scene.curve:
        return solve_scene(scene, progress)
    scene = completed(scene)
    return Solution(scene, solve_problem(problem_of(scene), progress))


def first_coast_solved(solution: Solution, progress: Progress) -> Solution:
    """The solution itself, where that is already one whole coast."""
    scene, coast = solution.scene, first_coast(solution.scene)
    is_cut = scene.burns or scene.changes or scene.run.collision != "stop" or scene.newton
    if is_cut or solution.is_close_pass:
        return solved_alone(coast, progress)
    return dataclasses.replace(solution, scene=coast)


class _Symbols:
    """Gathers the symbols of a problem, with a letter for each number that has none."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.keys: dict[str, str] = {}
        self.values: dict[str, float] = {}
        self.letters: dict[str, Node] = {}

    def use(self, node: Node) -> Node:
        for name in sorted(Formula("", node).parameters & self.scene.parameters.keys()):
            self.keys.setdefault(name, f"parameters.{name}")
            self.values[name] = float(self.scene.parameters[name])
        return node

    def of_key(self, key: str) -> Node:
        value = self.scene.value(key)
        if (node := self.formula(value)) is not None:
            return self.use(node)
        turns = Fraction(value / math.pi).limit_denominator(_FINEST_ANGLE)
        if not value or (key in _ANGLES and math.isclose(turns * math.pi, value, rel_tol=1e-11)):
            top = tree.multiply(tree.number(turns.numerator), tree.Constant("pi"))
            return tree.divide(top, tree.number(turns.denominator))
        taken = self.keys.keys() | self.scene.parameters.keys()
        letters = (*_LETTERS[key], *(f"{_LETTERS[key][0][0]}_{n}" for n in range(1, 99)))
        name = next(it for it in letters if it not in taken)
        self.keys[name], self.values[name] = key, float(value)
        self.letters[name] = self._with_units(value) or tree.number(value)
        return tree.Parameter(name)

    def formula(self, value: float) -> Node | None:
        """The formula that a number was given as, if that has symbols and no units."""
        parameters = self.scene.parameters
        try:
            formula = parse(written(value) or "", (*parameters, *_LAUNCH_SPEEDS), ("r",))
        except InputError:
            return None
        if not formula.parameters <= parameters.keys():
            return formula.tree  # only the algebra can evaluate v_circ and v_esc
        radius = self.scene.launch.r if self.scene.launch else math.nan
        is_same = math.isclose(formula.bind(parameters)(r=radius), value, rel_tol=1e-12)
        return formula.tree if is_same and (formula.parameters or formula.variables) else None

    def _with_units(self, value: float) -> Node | None:
        """A formula such as R + 400 km, with its units as numbers."""
        if not isinstance(value, Amount):
            return None
        try:
            return scope_of(self.scene).formula(value.text, {}, value.dimension).tree
        except InputError:
            return None

    def gathered(self) -> Symbols:
        signs = tuple((name, (it > 0) - (it < 0)) for name, it in self.values.items())
        return Symbols(signs, frozenset(self.scene.parameters), self.values)


def pose(solution: Solution, in_numbers: bool = False) -> Posed:
    """`solution` is of a first coast. `in_numbers` forgets how its launch was given."""
    scene = _with_plain_launch(solution.scene, in_numbers)
    symbols, motion, launch = _Symbols(scene), solution.motion, scene.launch
    assert launch
    if scene.scattering:
        keys = {"beam_energy": "scattering.energy", "b": "scattering.b"}
    else:
        given = [it for it in given_keys(launch) if it != "clockwise"]
        given = [it for it in given if it != "r" or launch.v_infinity is None]
        keys = {it: f"launch.{it}" for it in given}
    order = list(_LETTERS)
    nodes = {
        it: symbols.of_key(keys[it]) for it in sorted(keys, key=lambda k: order.index(keys[k]))
    }

    law, values = law_of(scene), scene.parameters
    radius = 1e6 * launch.r if scene.scattering or launch.v_infinity else launch.r
    mass = _mass(symbols)
    per_unit_mass = law.per_unit_mass if isinstance(law, ForceLaw) else None
    typed, weight = (per_unit_mass, mass) if per_unit_mass else (law, tree.ONE)

    def part(name: str, scale: Node = weight) -> Node | None:
        formula = getattr(typed, name, None)
        return formula and symbols.use(tree.multiply(scale, piece_at(formula.tree, values, radius)))

    radial, transverse = part("radial"), part("transverse")
    assert radial is not None and transverse is not None
    potential, held, step = part("potential"), part("angular_velocity", tree.ONE), None
    target = getattr(typed, "potential", None) if scene.scattering else None
    if target and (step := flat_step(target.tree, values)):
        symbols.use(target.tree)
        step = step[0], step[1] and tree.multiply(weight, step[1])
    has_surface = bool(scene.run.collision_radius and (motion.end or scene.scattering))
    surface = symbols.of_key("run.collision_radius") if has_surface else None
    zero = None if potential else _potential_zero(symbols, motion.potential_zero)
    present = _measured(solution, symbols.values)
    question = MotionQuestion(
        law="force" if isinstance(law, ForceLaw) else "velocity",
        radial=radial,
        transverse=transverse,
        potential=potential,
        angular_velocity=held,
        mass=mass,
        potential_zero=zero,
        launch=tuple(nodes.items()),
        clockwise=launch.clockwise,
        surface=surface,
        symbols=symbols.gathered(),
        outcome=present.outcome,
        is_one_piece=math.isfinite(present.until),
        step=step,
    )
    return Posed(scene, question, symbols.keys, symbols.letters, present)


def pose_curve(solution: Solution, squared_speed: Node, polar: tuple[Node, Node] | None) -> Posed:
    symbols = _Symbols(solution.scene)
    for node in (squared_speed, *(polar or ())):
        symbols.use(node)
    symbols.keys["h"], symbols.values["h"] = "curve.h", solution.motion.problem.parameters["h"]
    symbols.letters["h"] = tree.number(symbols.values["h"])
    present = _measured(solution, symbols.values)
    question = CurveMotionQuestion(squared_speed, polar, symbols.gathered(), present.outcome)
    return Posed(solution.scene, question, symbols.keys, symbols.letters, present)


def _with_plain_launch(scene: Scene, in_numbers: bool) -> Scene:
    """Two bare components become a speed and a direction, and a beam says where it aims."""
    launch = scene.launch
    assert launch
    if scene.scattering:
        b, width = aim_of(scene)
        return scene.changed({"scattering.b": b, "scattering.width": width})
    if in_numbers:
        launch = launch_as_numbers(launch)
        scene = scene.changed({"launch": launch})
    given = set(given_keys(launch))
    is_bare = not (written(launch.v_r) or written(launch.v_theta))
    if not (is_bare and given >= {"v_r", "v_theta"}) or scene.value("force.angular_velocity"):
        return scene
    speed, direction = (
        math.hypot(launch.v_r, launch.v_theta),
        math.atan2(launch.v_theta, launch.v_r),
    )
    keys = {"r": launch.r, "theta": launch.theta, "speed": speed, "direction": direction}
    return completed(scene.changed({"launch": keys}))


def _potential_zero(
    symbols: _Symbols, zero: PotentialZero | None
) -> Node | Literal["centre", "infinity"] | None:
    if zero is None or isinstance(zero, str):
        return zero
    is_chosen = symbols.scene.value("force.potential_zero") is not None
    return symbols.of_key("force.potential_zero") if is_chosen else tree.number(zero)


def _mass(symbols: _Symbols) -> Node:
    """The particle's, or a pair's reduced mass."""
    scene = symbols.scene
    if not scene.bodies:
        mass = scene.value("force.mass")
        is_unit = mass is None or (mass == 1 and symbols.formula(mass) is None)
        return tree.ONE if is_unit else symbols.of_key("force.mass")
    first, second = (
        symbols.use(symbols.formula(it) or tree.number(it)) for it in scene.bodies.masses
    )
    return tree.Quotient(tree.multiply(first, second), tree.add(first, second))


def _measured(solution: Solution, values: Mapping[str, float]) -> Measured:
    scene, motion = solution.scene, solution.motion
    extra, until = {}, math.inf
    law = motion.problem.law
    if scene.scattering:
        from orbitviz.solution.scattering import Scattered

        beam = solution.detail_as(Scattered)
        extra = {"differential": beam.differential, "capture": beam.cross_sections.capture}
    if scene.scattering or scene.value("launch.v_infinity"):
        assert isinstance(law, ForceLaw)
        energy = scene.value("scattering.energy")
        extra["v_infinity"] = scene.value("launch.v_infinity") or math.sqrt(2 * energy / law.mass)
    formula = getattr(law, "potential", None) or law.radial
    if formula.switches() and not scene.curve:
        parameters = motion.problem.parameters
        until = time_in_piece(motion, lambda r: piece_at(formula.tree, parameters, r))
    return Measured(motion, values, {name: it for name, it in extra.items() if it}, until)

"""From a scene's texts to the solver's Problem."""

import math
from collections.abc import Collection, Iterator

from orbitviz.editing.completion import after_changes, completed
from orbitviz.editing.forces import blamed, force_law
from orbitviz.errors import InputError
from orbitviz.formula import MOTION_VARIABLES, Formula, parse, parse_velocity
from orbitviz.i18n import tr
from orbitviz.physics.pair import Pair
from orbitviz.physics.problem import Burn, Change, ForceLaw, Launch, Problem, VelocityLaw
from orbitviz.scene.bodies import RELATIVE
from orbitviz.scene.notes import LiveNumber
from orbitviz.scene.parts import Particle
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS
from orbitviz.scene.vocabulary import QUANTITY_TITLES


def parse_field(
    text: str, key: str, parameters: Collection[str], variables: Collection[str] = MOTION_VARIABLES
) -> Formula:
    """Parse the formula that stands at `key`, so that an error says where it is."""
    with blamed(key):
        return parse(text, tuple(parameters), tuple(variables))


def law_of(scene: Particle) -> ForceLaw | VelocityLaw:
    def formula(text: str, key: str) -> Formula:
        with blamed(key):
            return parse_velocity(text, tuple(scene.parameters))

    if scene.force and scene.velocity:
        raise InputError(tr("A scene has either [force] or [velocity], not both."), "velocity")
    if scene.velocity:
        return VelocityLaw(
            formula(scene.velocity.radial, "velocity.radial"),
            formula(scene.velocity.transverse, "velocity.transverse"),
        )
    if not scene.force:
        raise InputError(tr('There is no law. Add [force] with, say, radial = "-1/r^2".'), "force")
    return force_law(scene.force, scene.parameters, scene.bodies)


def problem_of(scene: Scene) -> Problem:
    scene = completed(scene)
    law = law_of(scene)
    if not (start := scene.launch):
        raise InputError(tr("launch.r is missing. Add [launch] with, say, r = 1."), "launch.r")
    launch = Launch(*map(float, (start.r, start.theta, start.v_r, start.v_theta)))
    run = scene.run
    return Problem(
        law,
        scene.parameters,
        launch,
        run.duration,
        run.collision_radius,
        burns=tuple(_burns(scene)),
        pair=pair_of(scene),
        collision=run.collision,
        changes=tuple(_changes(scene)),
    )


def check_combination(scene: Scene) -> None:
    """Refuse tables that cannot go together, or that the activity has no use for."""
    activity = scene.activity
    for key in ("burns", "changes", "particles"):
        if getattr(scene, key) and not activity.is_free_flight:
            raise InputError(
                tr("[[{key}]] cannot be used with [{name}].", key=key, name=activity.name), key
            )
    if scene.bodies and not (activity.is_free_flight or scene.scattering):
        raise InputError(tr("[bodies] cannot be used with [{name}].", name=activity.name), "bodies")
    if scene.bodies and scene.particles:
        message = tr("[[particles]] cannot be used with [bodies]: they need a fixed centre.")
        raise InputError(message, "particles")
    if not scene.bodies and set(scene.view.frames) - {RELATIVE}:
        raise InputError(tr("view.frames needs two bodies. Add [bodies]."), "view.frames")


def _burns(scene: Scene) -> Iterator[Burn]:
    for burn in scene.burns:
        if scene.bodies:
            message = tr(
                "[[burns]] cannot be used with [bodies]: one would move their centre of mass."
            )
            raise InputError(message, "burns")
        if burn.aim is not None and (burn.along or burn.outward):
            message = tr("A burn with an aim has its size worked out. Leave out along and outward.")
            raise InputError(message, "burns.aim")
        at = burn.at if isinstance(burn.at, str) else float(burn.at)
        yield Burn(at, float(burn.along), float(burn.outward), burn.aim)


def _changes(scene: Scene) -> Iterator[Change]:
    is_on = True
    for change, after in after_changes(scene, UNIT_SYSTEMS[scene.units]):
        if after.bodies != scene.bodies:
            message = tr("A change cannot alter [bodies]: that would move their centre of mass.")
            raise InputError(message, "changes.parameters")
        law = law_of(after)
        is_on = is_on if change.force is None else change.force
        if not is_on:
            if not isinstance(law, ForceLaw):
                raise InputError(
                    tr("A prescribed velocity has no force to switch off."), "changes.force"
                )
            law = ForceLaw(parse("0"), parse("0"), law.mass, law.angular_velocity)
        at = change.at if isinstance(change.at, str) else float(change.at)
        yield Change(at, law, after.parameters)


def prediction_of(scene: Scene) -> Formula | None:
    """The closed form for r that the scene lays over the solver's path."""
    text = scene.view.prediction
    return parse_field(text, "view.prediction", scene.parameters, ("theta", "t")) if text else None


def law_parameters(scene: Scene) -> frozenset[str]:
    """The parameters that the law uses."""
    formulas = [part for part in vars(law_of(scene)).values() if isinstance(part, Formula)]
    return frozenset().union(*(formula.parameters for formula in formulas))


AT_LAUNCH = {"r_0": "r", "theta_0": "theta", "v_r0": "v_r", "h_0": "h"}
"""Names for quantities at t = 0, so that a formula stays true when the launch is dragged."""


def parse_live_number(number: LiveNumber, scene: Scene) -> Formula:
    """A parameter hides a quantity of the same name."""
    names = [name for name in (*QUANTITY_TITLES, *AT_LAUNCH) if name not in scene.parameters]
    return parse_field(number.formula, "notes.numbers", scene.parameters, names)


def check_shown_formulas(scene: Scene) -> None:
    """The formulas that only the figure reads must be sound before a scene reaches it."""
    prediction_of(scene)
    for number in scene.notes.numbers:
        parse_live_number(number, scene)


def pair_of(scene: Scene) -> Pair | None:
    """In scattering, the drift is the one with which the target starts at rest."""
    if not (bodies := scene.bodies):
        return None
    if scene.velocity:
        raise InputError(tr("[bodies] need a mutual [force], not a [velocity]."), "bodies")
    if scene.force and scene.force.angular_velocity is not None:
        raise InputError(
            tr("[bodies] move freely, so force.angular_velocity cannot be held."), "bodies"
        )
    pair = Pair((float(bodies.masses[0]), float(bodies.masses[1])), complex(*bodies.drift))
    if not scene.scattering:
        return pair
    if pair.drift:
        raise InputError(
            tr("bodies.drift cannot be used with [scattering], where the target starts at rest."),
            "bodies.drift",
        )
    speed = math.sqrt(2 * scene.scattering.energy / pair.reduced_mass)
    return Pair(pair.masses, complex(-pair.shares[0] * speed))

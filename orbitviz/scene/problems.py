"""From a scene's texts to the solver's Problem."""

from collections.abc import Collection

from orbitviz.errors import InputError
from orbitviz.formula import MOTION_VARIABLES, Formula, parse
from orbitviz.physics.problem import ForceLaw, Launch, Problem, VelocityLaw
from orbitviz.scene.forces import blamed, force_law
from orbitviz.scene.pairs import burns_of, pair_of
from orbitviz.scene.parts import Particle
from orbitviz.scene.scene import Scene


def parse_field(
    text: str, key: str, parameters: Collection[str], variables: Collection[str] = MOTION_VARIABLES
) -> Formula:
    """Parse the formula that stands at `key`, so that an error says where it is."""
    with blamed(key):
        return parse(text, tuple(parameters), tuple(variables))


def law_of(scene: Particle) -> ForceLaw | VelocityLaw:
    def formula(text: str, key: str) -> Formula:
        return parse_field(text, key, scene.parameters)

    if scene.force and scene.velocity:
        raise InputError("A scene has either [force] or [velocity], not both.", "velocity")
    if scene.velocity:
        return VelocityLaw(
            formula(scene.velocity.radial, "velocity.radial"),
            formula(scene.velocity.transverse, "velocity.transverse"),
        )
    if not scene.force:
        raise InputError('There is no law. Add [force] with, say, radial = "-1/r^2".', "force")
    return force_law(scene.force, scene.parameters, scene.bodies)


def problem_of(scene: Scene) -> Problem:
    law = law_of(scene)
    if not (start := scene.launch):
        raise InputError("launch.r is missing. Add [launch] with, say, r = 1.", "launch.r")
    launch = Launch(*map(float, (start.r, start.theta, start.v_r, start.v_theta)))
    run = scene.run
    return Problem(
        law,
        scene.parameters,
        launch,
        run.duration,
        run.collision_radius,
        burns=burns_of(scene),
        pair=pair_of(scene),
        collision=run.collision,
    )


def prediction_of(scene: Scene) -> Formula | None:
    """The closed form for r that the scene lays over the solver's path."""
    text = scene.view.prediction
    return parse_field(text, "view.prediction", scene.parameters, ("theta", "t")) if text else None


def law_parameters(scene: Scene) -> frozenset[str]:
    """The parameters that the law uses."""
    formulas = [part for part in vars(law_of(scene)).values() if isinstance(part, Formula)]
    return frozenset().union(*(formula.parameters for formula in formulas))

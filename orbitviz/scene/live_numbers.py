"""A lesson's live numbers: formulas in the quantities of the motion and the scene's parameters."""

from orbitviz.formula import Formula
from orbitviz.scene.notes import LiveNumber
from orbitviz.scene.problems import parse_field, prediction_of
from orbitviz.scene.scene import Scene
from orbitviz.scene.vocabulary import QUANTITY_TITLES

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

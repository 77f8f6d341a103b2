"""What a student needs in order to work a question, besides the law or curve in its figure."""

from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.physics.problem import ForceLaw
from orbitviz.scene import units
from orbitviz.scene.numbers import editable, shown
from orbitviz.solution.solution import Solution

_SIZE = 10
_MOST_DIGITS = 5


def givens(solution: Solution, colour: str, width: float) -> list[Block]:
    """Lengths are in points."""
    scene, law = solution.scene, solution.motion.problem.law
    blocks: list[Block] = []

    def given(latex: str, value: float, unit: str = "") -> Block:
        digits = len(editable(value, _MOST_DIGITS).partition("e")[0].replace(".", "").strip("-0"))
        number = Text(f"= {shown(value, max(digits, 1), unit)}", colour, _SIZE)
        return Row(Math(latex, colour, _SIZE).within(width / 2), number, gap=3)

    if scene.curve:
        blocks.append(given("h", scene.curve.h))
    if scene.scattering:
        blocks.append(given("E", scene.scattering.energy, scene.unit(units.ENERGY)))
    if scene.activity.has_free_launch:
        start = solution.motion.at(0.0)
        radius = given("r", float(start.r), scene.unit(units.LENGTH))
        blocks.append(Row(Text("At the start:", colour, _SIZE), radius))
        for latex, speed in (("v_r", start.v_r), (r"v_\theta", start.v_theta)):
            if abs(speed) > 1e-9 * start.speed:
                blocks.append(given(latex, float(speed), scene.unit(units.SPEED)))
        if not start.speed:
            blocks.append(given("v", 0))
    if scene.activity.has_law and isinstance(law, ForceLaw) and law.mass != 1:
        name = "reduced mass" if scene.bodies else "mass"
        blocks.append(given(rf"\text{{{name}}}", law.mass, scene.unit(units.MASS)))
    return blocks

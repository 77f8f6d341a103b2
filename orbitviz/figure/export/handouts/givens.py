"""The numbers that a student needs in order to work a question: the parameters and the launch."""

from orbitviz.figure.drawing.blocks import Block, Math, Row, Text
from orbitviz.formula import parse
from orbitviz.scene import units
from orbitviz.scene.numbers import editable, shown
from orbitviz.solution.solution import Solution

_SIZE = 10
_MOST_DIGITS = 5


def givens(solution: Solution, colour: str) -> list[Block]:
    """In points."""
    scene = solution.scene

    def given(latex: str, value: float, unit: str = "") -> Block:
        digits = len(editable(value, _MOST_DIGITS).partition("e")[0].replace(".", "").strip("-0"))
        number = Text(shown(value, max(digits, 1), unit), colour, _SIZE)
        return Row(Math(latex, colour, _SIZE), Text("=", colour, _SIZE), number, gap=3)

    names = tuple(scene.parameters)
    blocks = [given(parse(name, names, ()).latex, scene.parameters[name]) for name in names]
    if scene.activity.has_free_launch:
        start = solution.motion.at(0.0)
        launch = [given("r", float(start.r), scene.unit(units.LENGTH))]
        for latex, speed in (("v_r", start.v_r), (r"v_\theta", start.v_theta)):
            if abs(speed) > 1e-9 * start.speed:
                launch.append(given(latex, float(speed), scene.unit(units.SPEED)))
        if not start.speed:
            launch.append(given("v", 0))
        blocks += [Row(Text("At the start:", colour, _SIZE), launch[0]), *launch[1:]]
    return blocks

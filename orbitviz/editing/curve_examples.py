"""Curves to start from. Only their equations are listed: each force is derived."""

from typing import NamedTuple

from orbitviz.i18n import tr
from orbitviz.scene.activity_tables import TITLE
from orbitviz.scene.scene import Scene


class Example(NamedTuple):
    equation: str
    sliders: dict[str, tuple[float, float, float]]  # value, least, greatest
    theta: tuple[float, float] | None = None


_SIZE = (2.0, 0.5, 3.0)

EXAMPLES = {
    tr("Conic about a focus"): Example(
        "l/r = 1 + e cos θ", {"e": (0.6, 0, 1.8), "l": (1.5, 0.5, 3)}
    ),
    tr("Ellipse about its middle"): Example("x²/a² + y²/b² = 1", {"a": _SIZE, "b": (1.2, 0.5, 3)}),
    tr("Circle through the centre"): Example("r = a cos θ", {"a": _SIZE}),
    tr("Cardioid"): Example("r = a(1 + cos θ)", {"a": (1, 0.5, 3)}),
    tr("Limaçon"): Example("r = a + b cos θ", {"a": _SIZE, "b": (0.8, 0, 2)}),
    tr("Lemniscate"): Example("r² = a² cos 2θ", {"a": _SIZE}),
    tr("The family rⁿ = aⁿ cos nθ"): Example("r^n = a^n cos(nθ)", {"n": (1.5, -3, 3), "a": _SIZE}),
    tr("Rose"): Example("r = a sin(nθ)", {"n": (3, 1, 6), "a": _SIZE}),
    tr("Precessing ellipse"): Example(
        "l/r = 1 + e cos(kθ)", {"k": (0.9, 0.5, 1.5), "e": (0.6, 0, 0.9), "l": (1.5, 0.5, 3)}
    ),
    tr("Equiangular spiral"): Example(
        "r = a exp(kθ)", {"k": (0.2, 0.05, 0.5), "a": (1, 0.5, 3)}, (0, 6.2)
    ),
    tr("Spiral of Archimedes"): Example("r = a θ", {"a": (0.5, 0.2, 1)}, (1, 7)),
    tr("Reciprocal spiral"): Example("r = a/θ", {"a": _SIZE}, (1, 7)),
    tr("Spiral onto a circle"): Example("r = a tanh(θ/√2)", {"a": _SIZE}),
    tr("Pedal: parabola"): Example("p² = a r", {"a": (1, 0.5, 2)}),
    tr("Pedal: ellipse"): Example("b²/p² = 2a/r − 1", {"a": (2, 2, 3), "b": (1.6, 0.6, 2)}),
    tr("Pedal: off-centre circle"): Example(
        "c² = r² + a² − 2a p", {"c": (0.8, 0, 2), "a": (2, 1, 3)}
    ),
}


def example_of(scene: Scene) -> str | None:
    equation = scene.value("curve.equation")
    return next((title for title, each in EXAMPLES.items() if each.equation == equation), None)


def with_example(scene: Scene, title: str) -> Scene:
    equation, sliders, theta = EXAMPLES[title]
    curve = {"equation": equation, "h": scene.value("curve.h") or 1}
    return without_curve_lesson(scene).changed(
        {
            "curve": curve | ({"theta": theta} if theta else {}),
            "parameters": {name: slider[0] for name, slider in sliders.items()},
            "sliders": {name: slider[1:] for name, slider in sliders.items()},
            "sectors.interval": None,
            "view.camera": None,
            "view.axes": {},
        }
    )


def without_curve_lesson(scene: Scene) -> Scene:
    """A lesson's title and result are true only of its own curve. A user's own writing stays."""
    if scene.notes.topic == TITLE:
        return scene.changed({"title": TITLE, "notes": {}})
    return scene

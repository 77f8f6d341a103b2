"""Every overlay and plot, on every preset and every awkward motion."""

import pytest

from orbitviz.figure.autofit import fitted
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.physics.presets import PRESETS
from orbitviz.scene.scene import Scene
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS, READOUTS
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import paint, preset_scenes, showing


def scene(law, r=1, v_r=0, v_theta=0, **tables):
    law = {"radial": law} if isinstance(law, str) else law
    launch = {"r": r, "v_r": v_r, "v_theta": v_theta}
    return Scene().changed(
        {"velocity" if tables.pop("moved", 0) else "force": law, "launch": launch, **tables}
    )


SCENES = preset_scenes() | {
    "circle": scene("-1/r^2", v_theta=1),
    "parabola": scene("-1/r^2", r=2, v_theta=-1),
    "needle": scene("-1/r^2", v_theta=1e-4),
    "straight drop": scene("-1/r^2"),
    "straight out": scene("1/r^2", v_r=-1),
    "at rest": scene("0"),
    "plunge": scene("-1/r^4", v_theta=0.9),
    "spiral plunge": scene("-1/r^3", v_theta=0.99),
    "blows up": scene("r^3", v_theta=1),
    "undefined": scene("sqrt(2 - r)", v_theta=1),
    "collision": scene("-1/r^2", v_theta=0.6, run={"collision_radius": 0.5}),
    "atom": scene({"radial": "-2.3e-28/r^2", "mass": 9.1e-31}, 5.3e-11, 0, 2.5e6, units="si"),
    "comet": scene("-1.327e20/r^2", 8.8e10, 0, 54500, units="si"),
    "fastest": scene("-1/r^2", 15.284, 8.66e99, -5e99),
    "farthest": scene("-1/r^2", 1e-28, 1e100, 1, run={"duration": 1e100}),
    "long rosette": scene("-1/r", v_theta=0.5, run={"duration": 1e5}),
    "drag": scene(
        {"radial": "-1/r^2 - v_r", "transverse": "-v_theta"}, v_theta=1, run={"duration": 2}
    ),
    "prescribed": scene({"radial": "cos(theta)/2", "transverse": "1 - sin(theta)/2"}, moved=True),
    "prescribed drop": scene({"radial": "-1"}, moved=True),
    "prescribed rest": scene({"radial": "0"}, moved=True),
    "held": scene({"radial": "-sin(theta)", "angular_velocity": "1"}, v_r=-0.6),
}


@pytest.mark.parametrize("name", SCENES)
def test_everything_draws_or_says_that_it_does_not_apply(qapp, name):
    solution, number = solve_scene(SCENES[name]), list(SCENES).index(name)
    theme = list(THEMES.values())[number % len(THEMES)]
    view = {"readouts": list(READOUTS), "prediction": "1/cos(theta + t)", "grid": "polar"}
    crowded = showing(solution, list(OVERLAYS), **view)
    framing, end = fitted(crowded), solution.duration
    for t in (end / 3,) if number < len(PRESETS) else (0, end):
        assert not paint(crowded, t, (512, 384), framing, theme=theme).faults()
    plain = showing(solution)
    for plot in PLOTS:
        picture = paint(plain, end, (140, 160), framing, theme=theme, part=plot)
        assert not picture.faults(), plot
        (drawn,) = picture.figure.plots
        assert drawn.needs if not drawn.applies(solution) else picture.words, plot

"""The plots' curves against closed forms, and the energy line's drag."""

import numpy as np
import pytest

from orbitviz.figure.drawing.theme import DARK
from orbitviz.solution.planets import PLANETS
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import lesson, orbit, paint, showing

pytestmark = pytest.mark.usefixtures("qapp")


def plotted(solution, name, t=0):
    picture = paint(solution, t, (400, 400), part=name)
    return picture, picture.figure.plots[0]


def curves(picture):
    viewport = picture.figure.plots[0].viewport
    return [np.array([viewport.place(p) for p in it]) for it, _ in picture.lines if len(it) > 50]


def radius(t):
    return np.hypot(np.cos(t), 2 * np.sin(t))


# Under f = −r, from r = 1 at speed 2: x = cos t, y = 2 sin t, h = 2 and E = 2.5.
SPRING = {
    "radius": lambda t, r: r - radius(t),
    "angle": lambda t, degrees: np.sin(np.radians(degrees)) - 2 * np.sin(t) / radius(t),
    "speed": lambda t, v: v - np.hypot(np.sin(t), 2 * np.cos(t)),
    "energies": lambda t, kinetic: kinetic - (2.5 - radius(t) ** 2 / 2),
    "swept_area": lambda t, area: area - t,
    "angular_momentum": lambda t, spin: spin - 2,
    "torque": lambda t, torque: torque,
    "inverse_radius": lambda degrees, u: u * u - (1 - 0.75 * np.sin(np.radians(degrees)) ** 2),
    "pedal": lambda r, p: 4 / p**2 - (5 - r * r),
    "phase": lambda r, rate: rate**2 + 4 / r**2 + r * r - 5,
    "hodograph": lambda vx, vy: vx**2 + vy**2 / 4 - 1,
}


@pytest.mark.parametrize("name", SPRING)
def test_a_curve_and_its_dot_obey_the_closed_form(name):
    picture, plot = plotted(orbit("-r", v_theta=2), name)
    dot = plot.viewport.place(plot.dots(picture.figure.stage.instant(1 + 2 * np.pi))[0])
    points = np.append(curves(picture)[0], dot)
    assert np.abs(SPRING[name](points.real, points.imag)).max() < 1e-8
    assert (
        plot.viewport.box.bottom <= points.imag.min() <= points.imag.max() <= plot.viewport.box.top
    )
    if name == "radius":
        assert dot.real == pytest.approx(1)


def test_the_effective_potential_shows_both_its_parts():
    picture, plot = plotted(lesson("effective-potential"), "potential")
    potential, spin, total = curves(picture)
    r = total.real
    assert potential.imag == pytest.approx(-1 / r)
    assert spin.imag == pytest.approx(1.3**2 / (2 * r * r))
    for part in (potential, spin, total):
        assert (
            np.sum((plot.viewport.box.bottom < part.imag) & (part.imag < plot.viewport.box.top))
            > 50
        )


@pytest.mark.parametrize(
    ("pointer", "energy"), [(-0.2, -0.2), (0.05, 0.05), (-0.33, -0.33), (-0.45, -0.5 / 1.44)]
)
def test_dragging_the_energy_line_keeps_h_and_stops_at_the_circle(pointer, energy):
    solution = orbit()
    figure = paint(solution, interactive=True).figure
    viewport = figure.plots[1].viewport
    handle, _ = figure.handle_at(viewport.point(2, -0.28), 0)
    motion = solve_scene(solution.scene.changed(handle.drag(viewport.point(2, pointer)))).motion
    assert (motion.energy, motion.h) == pytest.approx((energy, 1.2), rel=1e-4)


@pytest.mark.parametrize("name", ["third-law", "third-law-planets"])
@pytest.mark.parametrize("exponents", [(2, 3), (1, 1), (3, 2)])
def test_only_the_third_laws_powers_put_the_orbits_on_the_line(name, exponents):
    solution = lesson(name)
    solution = showing(solution, solution.scene.view.overlays, exponents=exponents)
    picture, plot = plotted(solution, "third_law")
    start, *_, end = [it for it, colour in picture.lines if colour == DARK.prediction][-1]
    misses = ((plot.points - start) / (end - start)).imag * abs(end - start)
    assert len(misses) == (4 if name == "third-law" else 9)
    assert (np.abs(misses).max() < 0.1) == (exponents == (2, 3))


def test_all_eight_planets_are_named_on_the_plot():
    words = paint(lesson("third-law-planets"), size=(1920, 1080), part="third_law").words
    assert {planet.name for planet in PLANETS} <= set(words)


def test_a_plot_that_does_not_apply_says_why():
    picture, plot = plotted(lesson("drag"), "potential")
    assert plot.needs in picture.words

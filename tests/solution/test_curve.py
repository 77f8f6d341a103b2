"""The [curve] table, and each lesson's force against its closed form from the textbooks."""

import math

import numpy as np
import pytest

import orbitviz
from orbitviz.editing.curve_examples import EXAMPLES, example_of, with_example
from orbitviz.errors import InputError
from orbitviz.scene.scene import Scene
from orbitviz.solution.curve import orbit_changes
from orbitviz.solution.live_numbers import LiveFormula
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import read_lessons
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text

H = 1.3


def sinusoidal(r, a, n):
    return -(n + 1) * a ** (2 * n) / r ** (2 * n + 3)


FORCES = {
    "force-from-polar-curve": lambda r, a, b: -3 * a / r**4 + 2 * (a**2 - b**2) / r**5,
    "force-from-pedal-equation": lambda r, a, b: -r / (a * b) ** 2,
    "circle-through-centre": sinusoidal,
    "lemniscate": sinusoidal,
    "cardioid": sinusoidal,
    "parabola-from-family": sinusoidal,
    "rectangular-hyperbola": sinusoidal,
    "conic-to-inverse-square": lambda r, l, e: -1 / (l * r**2),
    "pedal-parabola": lambda r, a: -1 / (2 * a * r**2),
    "pedal-ellipse": lambda r, a, b: -a / (b * r) ** 2,
    "pedal-hyperbola": lambda r, a, b: -a / (b * r) ** 2,
    "off-centre-circle": lambda r, a, c: -8 * a**2 * r / (r**2 + a**2 - c**2) ** 3,
    "equiangular-spiral-force": lambda r, alpha: -1 / (r**3 * math.sin(alpha) ** 2),
    "square-spiral": lambda r, c: -(6 * c / r**4 + 1 / r**3),
    "archimedes-spiral": lambda r, a: -(2 * a**2 / r**5 + 1 / r**3),
    "centred-circle": lambda r, a: -1 / a**3,
    "straight-line-curve": lambda r, a: 0,
}


def scene_of(table, parameters=""):
    return parse_scene(f"[curve]\n{table}\n[parameters]\n{parameters}")


def test_no_lesson_is_left_out():
    assert {lesson.name for lesson in read_lessons()[0] if lesson.scene.curve} == set(FORCES)


@pytest.mark.parametrize("name", FORCES)
def test_a_lesson_confirms_its_result_over_its_sliders(name):
    lesson = orbitviz.load(name).changed({"curve.h": H})
    ends = [{f"parameters.{n}": end} for n, span in lesson.sliders.items() for end in span]
    for changes in [{}, *ends]:
        scene = lesson.changed(changes)
        solution = solve_scene(scene)
        motion = solution.motion
        state = motion.at(np.linspace(0.1, 0.9, 7) * motion.duration)
        expected = H**2 * FORCES[name](state.r, **scene.parameters)
        np.testing.assert_allclose(motion.acceleration(state)[0], expected, rtol=1e-8, atol=1e-13)
        assert solution.detail.gap < 1e-6 * state.r.max()
        seen, predicted = (LiveFormula(n, scene, motion)(state) for n in scene.notes.numbers)
        np.testing.assert_allclose(seen, predicted, rtol=1e-7, atol=1e-13)


@pytest.mark.parametrize("title", EXAMPLES)
def test_an_example_becomes_an_ordinary_scene_with_the_same_motion(title):
    solution = solve_scene(with_example(Scene(), title))
    assert example_of(solution.scene) == title
    assert solution.detail.kind == "closed"
    ordinary = parse_scene(scene_text(solution.scene.changed(orbit_changes(solution))))
    assert ordinary.activity.name == "orbit"
    times = np.linspace(0, solution.duration, 9)
    before, after = solution.motion.at(times), orbitviz.solve(ordinary).at(times)
    np.testing.assert_allclose([after.x, after.y], [before.x, before.y], atol=1e-9)


def test_the_table_sets_the_sense_and_the_range():
    scene = scene_of('equation = "r = aθ"\nh = -2\ntheta = [1, 4]', "a = 0.5")
    assert parse_scene(scene_text(scene)) == scene
    motion = orbitviz.solve(scene)
    np.testing.assert_allclose(motion.at([0, motion.duration]).theta, [4, 1])
    assert motion.duration == pytest.approx(0.5**2 * (4**3 - 1) / (3 * 2))


def test_a_circle_opens_as_an_inverse_square():
    solution = solve_scene(scene_of('equation = "r = 2"'))
    motion = orbitviz.solve(solution.scene.changed(orbit_changes(solution)))
    assert (motion.kind, motion.conic.l) == ("circular", pytest.approx(2))


@pytest.mark.parametrize(
    ("table", "field", "cause"),
    [
        ("h = 1", "curve.equation", "missing"),
        ('equation = "r = kθ"', "curve.equation", "“k”"),
        ('equation = "r = θ"\nh = 0', "curve.h", "zero"),
        ('equation = "r = θ"\ntheta = [2, 1]', "curve.theta", "least"),
        ('equation = "r = θ"\ntheta = [1, 1000]', "curve.theta", "100 turns"),
        ('equation = "r = 2 + cos θ + 0.3 sin 2θ"', "curve.equation", "No single f"),
    ],
)
def test_a_refusal_names_its_key(table, field, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        solve_scene(scene_of(table))
    assert refusal.value.field == field

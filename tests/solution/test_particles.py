"""Several particles under one law, and choosing among them."""

import math

import pytest

from orbitviz.editing.particles import with_chosen
from orbitviz.editing.real_units.converting import converted
from orbitviz.errors import InputError
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from orbitviz.units import AU

THREE = """
name = "A"
[force]
radial = "-mu/r^2"
[parameters]
k = 1
mu = "k"
[launch]
r = 1
v_theta = 1.2
[[particles]]
name = "B"
look = "mars"
launch = { r = 4, speed = "v_circ" }
parameters = { k = "4 k" }
[[particles]]
mass = 4
launch = { r = 1, e = 0 }
burns = [{ at = 9, along = 0.1 }]
"""
CHANGE = '[[changes]]\nat = "apoapsis"\nparameters = { k = "k/2" }\n'


def test_each_has_its_own_parameters_mass_and_burns():
    _, second, third = solve_scene(parse_scene(THREE)).particles
    assert second.motion.radial_period == pytest.approx(math.tau * 4)
    assert [leg.motion.h for leg in third.motion.legs] == pytest.approx([0.5, 0.6])
    assert (third.scene.name, third.scene.colour) == ("Particle 3", "green")


def test_a_change_at_the_first_particles_apse_comes_to_all_at_that_moment():
    motions = solve_scene(parse_scene(THREE + CHANGE)).motions
    assert [it.legs[1].t0 for it in motions] == pytest.approx([math.pi * 0.56**-1.5] * 3)
    assert motions[1].legs[1].motion.energy == pytest.approx(0, abs=1e-12)  # half of its own μ


def test_a_timed_change_comes_though_the_first_particle_has_crashed():
    text = THREE.replace("v_theta = 1.2", "") + "[[changes]]\nat = 5\nforce = false"
    solution = solve_scene(parse_scene(text))
    assert solution.motions[1].legs[1].t0 == 5
    assert solution.duration > 5 > solution.motion.end.time


@pytest.mark.parametrize("choices", [(1,), (2,), (1, 2), (2, 1, 0)])
def test_choosing_moves_nothing_and_is_saved(choices):
    scene = parse_scene(THREE + CHANGE)
    before = solve_scene(scene)
    for index in choices:
        scene = with_chosen(scene, index)
    assert parse_scene(scene_text(scene, THREE + CHANGE)) == scene
    after = solve_scene(scene)
    assert after.chosen == choices[-1] and after.motion is after.motions[after.chosen]
    for old, new in zip(before.particles, after.particles, strict=True):
        assert (new.scene.name, new.scene.colour) == (old.scene.name, old.scene.colour)
        assert new.motion.at(20.0).x == pytest.approx(old.motion.at(20.0).x, rel=1e-12)


def test_an_edit_moves_the_chosen_particle_and_solves_no_other_again():
    scene = with_chosen(parse_scene(THREE), 1)
    before = solve_scene(scene)
    after = solve_scene(scene.changed({"launch.r": 9}))
    assert after.motions[1].radial_period == pytest.approx(math.tau * 27 / 2)
    assert after.motions[0] is before.motions[0] and after.motions[2] is before.motions[2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (THREE.replace('k = "4 k"', "q = 1"), "B: parameters sets “q”"),
        (THREE.replace("at = 9", 'at = "apoapsis"'), "Particle 3: Burn 1"),
        (THREE + "[bodies]\nmasses = [1, 1]", "cannot be used with .bodies"),
        (THREE + "[[particles]]\nlaunch = { r = 1 }\n" * 10, "0 to 11 entries"),
    ],
)
def test_a_refusal_says_which_particle(text, words):
    with pytest.raises(InputError, match=words):
        solve_scene(parse_scene(text))


@pytest.mark.parametrize("law", ["-mu/r^2", "-mu/r^2 - v_r/100"])
def test_those_that_do_not_close_share_one_run_whichever_is_chosen(law):
    text = THREE.replace("-mu/r^2", law).replace("e = 0", "v_theta = 0.5")
    scene = parse_scene(text.replace('speed = "v_circ"', "v_theta = 1") + CHANGE)
    solutions = [solve_scene(with_chosen(scene, index)) for index in range(3)]
    [duration] = {motion.duration for it in solutions for motion in it.motions}
    assert duration > max(it.legs[-1].t0 for it in solutions[0].motions)


@pytest.mark.parametrize("per_unit_mass", ["true", "false"])
@pytest.mark.parametrize(("target", "metres", "seconds"), [("si", 1, 1), ("au-day", AU, 86_400)])
def test_other_units_leave_every_motion_as_it_was(per_unit_mass, target, metres, seconds):
    text = 'units = "km-s"' + THREE.replace("[force]", f"[force]\nper_unit_mass = {per_unit_mass}")
    text = text.replace("along = 0.1", "aim = 3") + CHANGE
    scene = parse_scene(text + "[[changes]]\nat = 12\nparameters = { k = 0.9 }")
    before, after = (solve_scene(it).motions for it in (scene, converted(scene, target)))
    for old, new in zip(before, after, strict=True):
        assert new.at(20 / seconds).x * metres == pytest.approx(1000 * old.at(20.0).x, rel=1e-9)


@pytest.mark.parametrize("own", ["mass = 5", 'mass = "5*m"', "parameters = { m = 5 }"])
def test_a_heavier_particle_falls_alike_where_the_law_names_its_mass(own):
    launch = "launch = { r = 1, v_theta = 1.2 }\n"
    law = 'force = { radial = "-m/r^2", mass = "m" }\nparameters = { m = 1 }\n'
    scene = parse_scene(f"{law}{launch}[[particles]]\n{launch}{own}")
    assert parse_scene(scene_text(scene)) == scene
    for it in (scene, with_chosen(scene, 1)):
        assert [one.energy for one in solve_scene(it).motions] == pytest.approx([-0.28, -1.4])

"""When an equation holds, and the value at which one does, against closed forms."""

import json
import math
import random

import pytest

from orbitviz import InputError
from orbitviz.cli import main
from orbitviz.solution.conditions import read_condition
from orbitviz.solution.find import find, unknown_named
from orbitviz.solution.solve import solve_scene
from orbitviz.solution.when import when
from orbitviz.storage.reading import read_scene

KEPLER = 'force = { radial = "-mu/r^2" }\nparameters = { mu = 1, V = 1.2, b = 3 }\n'
ELLIPSE = KEPLER + 'launch = { r = 1, v_theta = "V" }\n'  # e = 0.44
A = 1 / 0.56
PERIOD = math.tau * A**1.5
LOW_ORBIT = (
    'units = "km-s"\nforce = { radial = "-mu/r^2" }\nparameters = { mu = 398600 }\n'
    "launch = { r = 7000, speed = 8 }\nrun = { collision_radius = 6378 }\n"
)


@pytest.fixture
def scene_of(tmp_path):
    def read(text):
        (path := tmp_path / "scene.toml").write_text(text, encoding="utf-8")
        return read_scene(path)[0]

    return read


def moment(scene, equation, after=None):
    return when(solve_scene(scene), read_condition(equation, scene), after)


def found(scene, name, equation, at=None):
    conditions = (it and read_condition(it, scene) for it in (equation, at))
    return find(unknown_named(scene, name), *conditions)


def time_from_periapsis(e, a, theta):
    anomaly = 2 * math.atan(math.sqrt((1 - e) / (1 + e)) * math.tan(theta / 2)) % math.tau
    return (anomaly - e * math.sin(anomaly)) * a**1.5


def test_the_time_to_any_angle_is_that_of_keplers_equation(scene_of):
    chance = random.Random(22)
    for _ in range(12):
        e, degrees = 1 - 10 ** chance.uniform(-4, -0.05), chance.uniform(1, 359)
        scene = scene_of(KEPLER + f"launch = {{ e = {e}, a = 2 }}")
        expected = time_from_periapsis(e, 2, math.radians(degrees))
        assert moment(scene, f"θ = {degrees}°").t == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    ("equation", "t"),
    [
        ("r = 1", 0),
        ("r = r_max", PERIOD / 2),  # the sides touch, and do not cross
        ("r = a", (math.pi / 2 - 0.44) * A**1.5),
        ("x = 0", time_from_periapsis(0.44, A, math.pi / 2)),
        ("tan(theta) = -1", time_from_periapsis(0.44, A, 0.75 * math.pi)),  # past a pole
        ("theta = 2000000 pi", 1e6 * PERIOD),
        ("t = 1e9", 1e9),
        ("r = 9", None),
        ("x = 9", None),
    ],
)
def test_moments_on_an_ellipse(scene_of, equation, t):
    assert moment(scene_of(ELLIPSE), equation).t == (t and pytest.approx(t, rel=1e-9))


def test_the_next_moment(scene_of):
    assert moment(scene_of(ELLIPSE), "r = 1", after=0.0).t == pytest.approx(PERIOD)


def test_a_limit_that_is_only_approached_is_never_reached(scene_of):
    scene = scene_of(KEPLER + "launch = { r = 1, v_theta = 2 }")
    assert moment(scene, "v = sqrt(2)").t is None
    assert moment(scene, "r = 1e6").t == pytest.approx(1e6 / math.sqrt(2), rel=1e-4)


def test_the_end_of_a_fall(scene_of):
    scene = scene_of(KEPLER + "launch = { r = 1 }")
    assert moment(scene, "r = 0").t == pytest.approx(math.pi / math.sqrt(8))


def test_a_burn_jumps_past_a_speed(scene_of):
    scene = scene_of(KEPLER + "launch = { r = 1, v_theta = 1 }\nburns = [{ at = 1, along = 0.2 }]")
    cos = ((1.44 / (2 / (1.1**2 + 1 / A))) - 1) / 0.44  # by vis-viva
    expected = 1 + time_from_periapsis(0.44, A, math.acos(cos))
    assert moment(scene, "v = 1.1").t == pytest.approx(expected)


def test_under_drag_h_halves_in_a_known_time(scene_of):
    law = 'force = { radial = "-1/r^2 - 0.01 v_r", transverse = "-0.01 v_theta" }\n'
    scene = scene_of(law + "launch = { r = 1, v_theta = 1 }\nrun = { duration = 10 }")
    assert moment(scene, "h = 0.5").t == pytest.approx(100 * math.log(2), rel=1e-8)


@pytest.mark.parametrize(
    ("text", "name", "equation", "value"),
    [
        (ELLIPSE, "V", "r_max = 4", math.sqrt(1.6)),
        (ELLIPSE, "V", "r_max = 1e5", math.sqrt(2e5 / (1e5 + 1))),  # just short of escape
        (ELLIPSE, "V", "e = 0", 1),
        (ELLIPSE, "V", "r_max = 1", 1),  # every slower launch has it too
        (ELLIPSE, "speed", "E = 0", math.sqrt(2)),
        (ELLIPSE, "μ", "e = 0.2", 1.2),
        (ELLIPSE, "V", "r_min = 2", None),
        (KEPLER + 'launch = { v_infinity = 0.5, impact = "b" }', "b", "Θ = 90°", 4),
        (LOW_ORBIT, "speed", "r_min = 6378 km", math.sqrt(2 * 398600 * 6378 / 7000 / 13378)),
        (
            LOW_ORBIT,
            "speed",
            "T = 24 h",
            math.sqrt(398600 * (2 / 7000 - (math.tau**2 / 398600 / 86400**2) ** (1 / 3))),
        ),
        (
            KEPLER + 'launch = { r = 1, v_theta = 1 }\nburns = [{ at = 1, along = "V/10" }]',
            "V",
            "r_max = 3",
            10 * (math.sqrt(1.5) - 1),
        ),
    ],
)
def test_finding_a_value(scene_of, text, name, equation, value):
    assert found(scene_of(text), name, equation) == (value and pytest.approx(value, rel=1e-9))


def test_finding_a_value_at_a_moment(scene_of):
    assert found(scene_of(ELLIPSE), "V", "r = 2.5", "θ = 90°") == pytest.approx(math.sqrt(2.5))
    with pytest.raises(InputError, match="Say when"):
        found(scene_of(ELLIPSE), "V", "r = 2.5")


@pytest.mark.parametrize(
    ("equation", "cause"),
    [("θ = 120", "two ways"), ("r", "one equation"), ("V = 2", "nothing that moves")],
)
def test_an_unclear_question_is_refused(scene_of, equation, cause):
    with pytest.raises(InputError, match=cause):
        moment(scene_of(ELLIPSE), equation)


def test_the_command_reports_both(tmp_path, capsys):
    (path := tmp_path / "scene.toml").write_text(ELLIPSE)
    asked = ["solve", str(path), "--json", "--find", "V", "--so-that"]
    assert main([*asked, "r_max = 3", "--when", "r = 3"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["found"], report["r_max"]) == pytest.approx((math.sqrt(1.5), 3))
    assert (report["when"]["t"], report["when"]["x"]) == pytest.approx((math.pi * 2**1.5, -3))
    assert main([*asked, "r_min = 3"]) == 2
    assert "No value of V" in capsys.readouterr().err


def test_a_transfer_reaches_its_circle_at_the_second_burn(scene_of):
    scene = scene_of(
        KEPLER + 'launch = { r = 1, speed = "v_circ" }\n'
        'burns = [{ at = 1, aim = "b" }, { at = "apoapsis", aim = "circle" }]\n'
    )
    assert moment(scene, "r = b").t == pytest.approx(1 + math.pi * 2**1.5, rel=1e-10)


@pytest.mark.parametrize(
    ("equation", "cause"), [("v = v_circ", "only for a launch"), ("θ = 76.5", "two ways")]
)
def test_an_equation_with_two_meanings_is_refused(scene_of, equation, cause):
    with pytest.raises(InputError, match=cause):
        moment(scene_of(ELLIPSE), equation)

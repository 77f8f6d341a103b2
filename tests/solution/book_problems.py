"""Problems of the kinds that dynamics books set, with answers that were worked out on paper."""

import math
import re
from typing import NamedTuple

from orbitviz.editing.completion import completed
from orbitviz.formula import parse
from orbitviz.scene.scene import Scene


def _keys(text):
    pairs = (part.split("=", 1) for part in text.split(",") if part.strip())
    values = {key.strip(): value.strip() for key, value in pairs}
    return {k: float(v) if re.fullmatch(r"-?[\d.]+", v) else v for k, v in values.items()}


def posed(law, parameters="", launch="", **tables):
    """A scene from short texts: `law` is the radial force, or None if another table gives it."""
    changes = {name: _keys(it) if "=" in it else it for name, it in tables.items()}
    if law:
        changes["force"] = {"radial": law, **changes.get("force", {})}
    if launch:
        changes["launch"] = _keys(launch)
    return completed(Scene().changed({"parameters": _keys(parameters), **changes}))


class Problem(NamedTuple):
    name: str
    scene: Scene
    answers: dict[str, str]
    """By the key of the result that is asked for."""

    def mark(self, working):
        """ "answered", "unanswered" or "wrong", judged at the scene's values and at others."""
        if not self.answers.keys() <= working.formulas.keys():
            return "unanswered"
        values, start = dict(self.scene.parameters), self.scene.launch
        place = {
            "theta": 0.3 + (start.theta if start else 0),
            "t": 0.2,
            "r": start.r if start else 1,
        }
        others = {name: it * (1.02 + 0.01 * n) for n, (name, it) in enumerate(values.items())}
        for key, answer in self.answers.items():
            expected = parse(answer, tuple(values), tuple(place))
            for at in (values, others):
                got, wanted = (
                    float(it.bind(at)(**place)) for it in (working.formulas[key], expected)
                )
                if not math.isclose(got, wanted, rel_tol=1e-8):
                    return "wrong"
        return "answered"


def _problem(name, *scene, answers, **tables):
    return Problem(name, posed(*scene, **tables), answers)


PROBLEMS = [
    _problem(
        "x⁴ + y⁴ = 9",
        "P = mu (r^5 - 9 r)", "mu = 0.7", "r = sqrt(3), v_theta = 3 sqrt(2 mu)",
        answers={"path": "(9/(cos(theta)^4 + sin(theta)^4))^(1/4)"},
    ),
    _problem(
        "cardioid",
        "P = mu u^4", "mu = 2, a = 1.5", "r = a, speed = v_esc",
        answers={"path": "a*(1 + cos(theta))/2", "end_time": "3 pi a^2/8 * sqrt(3 a/(2 mu))"},
    ),
    _problem(
        "inverse sixth power",
        "-mu/r^6", "mu = 1, a = 1", "r = a, v_theta = -sqrt(2 mu/(5 a^5))",
        answers={"path": "a*cos(3 theta/2)^(2/3)"},
    ),
    _problem(
        "epispiral",
        "-mu/r^3", "mu = 1, a = 2", "r = a, speed = sqrt(2) v_circ",
        answers={"path": "a/cos(theta/sqrt(2))", "deflection": "pi*(1 - sqrt(2))"},
    ),
    _problem(
        "equiangular spiral",
        "-mu/r^3", "mu = 1, a = 1, alpha = 1.2", "r = a, speed = v_esc, direction = alpha",
        answers={"path": "a*exp(theta*cot(alpha))"},
    ),
    _problem(
        "reciprocal spiral",
        "-mu/r^3", "mu = 1, a = 1, V = 0.2", "r = a, v_r = -V, v_theta = sqrt(mu)/a",
        answers={"path": "1/(1/a + V*theta/sqrt(mu))", "end_time": "a/V"},
    ),
    _problem(
        "n times the circular speed",
        "-mu/r^2", "mu = 1, a = 1, n = 1.2", "r = a, speed = n v_circ",
        answers={"r_max": "a*n^2/(2 - n^2)"},
    ),
    _problem(
        "repelled from rest",
        "mu/r^3", "mu = 1, a = 1", "r = a",
        answers={"r_of_t": "sqrt(a^2 + mu*t^2/a^2)"},
    ),
    _problem(
        "spring, off an apse",
        "-k r", "k = 2, m = 3, a = 1, V = 1, alpha = 1", "r = a, speed = V, direction = alpha",
        force="mass = m",
        answers={
            "radial_period": "pi*sqrt(m/k)",
            "r_of_t": "sqrt((a*cos(sqrt(k/m)*t) + V*sqrt(m/k)*cos(alpha)*sin(sqrt(k/m)*t))^2"
            " + V^2*m/k*sin(alpha)^2*sin(sqrt(k/m)*t)^2)",
        },
    ),
    _problem(
        "fall under r^(−5/3)",
        "-mu/r^(5/3)", "mu = 1, a = 2", "r = a",
        answers={"end_time": "2*a^(4/3)/sqrt(3*mu)"},
    ),
    _problem(
        "fall under a spring and a cube",
        "-mu (r + a^4/r^3)", "mu = 1, a = 1", "r = a",
        answers={"end_time": "pi/(4*sqrt(mu))"},
    ),
    _problem(
        "oscillation along a line",
        "-mu/r^2 + c/r^3", "mu = 1, c = 0.5, a = 1", "r = a",
        answers={"r_min": "a*c/(2*a*mu - c)", "radial_period": "2*pi*mu*a^3/(2*a*mu - c)^(3/2)"},
    ),
    _problem(
        "fall under r^(−2/3)",
        "-mu (a^5/r^2)^(1/3)", "mu = 1, a = 1", "r = a",
        answers={"end_time": "8/15*sqrt(6/mu)"},
    ),
    _problem(
        "screened circle",
        "-k exp(-r/b)/r^2", "k = 1, b = 4, a = 1", "r = a, speed = v_circ",
        answers={"apsidal_angle": "pi/sqrt(1 - a/b)"},
    ),
    _problem(
        "logarithmic potential",
        None, "k = 2, m = 0.5, a = 3", "r = a, speed = v_circ",
        force="potential = k ln(r), mass = m",
        answers={"apsidal_angle": "pi/sqrt(2)", "radial_period": "pi*a*sqrt(2*m/k)"},
    ),
    _problem(
        "stationary satellite",
        "-mu/r^2", "mu = 398600.4", "period = 86164 s",
        units="km-s",
        answers={"path": "(mu*86164^2/(4*pi^2))^(1/3)"},
    ),
    _problem(
        "repulsion from an apse",
        "k/r^2", "k = 1, a = 1, V = 0.8", "r = a, v_theta = V",
        answers={"deflection": "2*asin(k/(k + a*V^2))"},
    ),
    _problem(
        "inverse cube from far away",
        None, "k = 1, m = 2, b = 1, V = 1.5", "v_infinity = V, impact = b",
        force="potential = k/r^2, mass = m",
        answers={
            "deflection": "pi*(1 - 1/sqrt(1 + 2*k/(m*b^2*V^2)))",
            "r_min": "sqrt(b^2 + 2*k/(m*V^2))",
        },
    ),
    _problem(
        "capture by an inverse cube",
        None, "k = 1, K = 2", "r = 8",
        force="potential = -k/r^2", scattering="energy = K, b = 1.5",
        answers={"capture": "pi*k/K"},
    ),
    _problem(
        "between two apsides",
        "-mu/r^2", "mu = 1, p = 1, q = 1.5", "r_min = p, r_max = q",
        answers={"radial_period": "pi*sqrt((p + q)^3/(2*mu))", "h": "sqrt(2*mu*p*q/(p + q))"},
    ),
    _problem(
        "fired at the circular speed",
        "-g R^2/r^2", "g = 1, R = 1, gamma = 0.5",
        "r = R, speed = sqrt(g R), flight_path_angle = gamma",
        answers={"r_max": "R*(1 + sin(gamma))"},
    ),
    _problem(
        "parabola, clockwise from the y axis",
        "-mu/r^2", "mu = 1, a = 1", "y = a, vx = sqrt(2 mu/a)",
        answers={"path": "2*a/(1 + sin(theta))"},
    ),
    _problem(
        "spiral of Archimedes",
        "P = mu (2 a^2 u^5 + u^3)", "mu = 1, a = 1",
        "r = a, theta = 1, speed = v_esc, direction = 45°",
        answers={"path": "a*theta"},
    ),
    _problem(
        "r = a cosh θ",
        "P = 2 mu (u^3 - a^2 u^5)", "mu = 1, a = 1", "r = a, v_theta = sqrt(mu)/a",
        answers={"path": "a*cosh(theta)"},
    ),
    _problem(
        "bead that never arrives",
        "0", "w = 1, a = 1", "r = a, v_r = -a w",
        force="angular_velocity = w", run="duration = 3",
        answers={"r_of_t": "a*exp(-w*t)"},
    ),
    _problem(
        "ṙ = λr, rθ̇ = μθ",
        None, "k = 0.3, mu = 1, a = 1", "r = a, theta = 1",
        velocity="radial = k r, transverse = mu theta", run="duration = 1",
        answers={"path": "1/(1/a - k/mu*ln(theta))"},
    ),
    _problem(
        "boat that heads for the far bank",
        None, "V = 1, a = 1", "r = a, theta = 90°",
        velocity="radial = V cos(theta) - V, transverse = -V sin(theta)", run="duration = 2",
        answers={"path": "a/(1 + cos(theta))"},
    ),
    _problem(
        "period of an ellipse about its centre",
        None, "a = 2, b = 1", "",
        curve="equation = x^2/a^2 + y^2/b^2 = 1",
        answers={"period": "2*pi*a*b"},
    ),
    _problem(
        "circle about an inner point",
        "-mu r/(r^2 + a^2 - d^2)^3", "mu = 1, a = 2, d = 1",
        "r = a + d, v_theta = sqrt(mu/8)/(a (a + d))",
        answers={"path": "d*cos(theta) + sqrt(a^2 - d^2*sin(theta)^2)"},
    ),
    _problem(
        "bare numbers",
        "-3/r^7", "", "r = 1, v_theta = 1",
        answers={"path": "sqrt(cos(2*theta))", "end_time": "1/2"},
    ),
]  # fmt: skip

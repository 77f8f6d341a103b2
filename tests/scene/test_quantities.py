"""Quantities of known value in many spellings: each is read right or refused, never misread."""

import math
import random

import pytest

from orbitviz import InputError
from orbitviz.editing.amounts.scope import Scope
from orbitviz.scene.units import ACCELERATION, LENGTH, MASS, PURE, SPEED, TIME, UNIT_SYSTEMS
from tests.scene.written import motion, scene

SI, KM = UNIT_SYSTEMS["si"], UNIT_SYSTEMS["km-s"]
AU, YEAR = 149_597_870_700, 31_557_600
LETTERS = {"k": 7.0, "m": 3.0, "g": 9.8, "h": 11.0, "s": 13.0, "a": 2.0, "u": 17.0, "c": 19.0}

# Sizes in kg, m and s, from the definitions, with the spellings of each.
UNITS = {
    LENGTH: {
        1: "m, metres, meter, Metres",
        1e3: r"km, Km, kms, kilometres, \mathrm{km}, \text{ km}",
        0.01: "cm, centimeters",
        1609.344: "mi, miles",
        1852: "nmi, nautical miles",
        AU: "au, AU, astronomical units",
        6.371e6: "Re, R⊕, Earth radii",
        1e9: "million km",
        201.168_402_336_804_7: "furlongs",
    },
    TIME: {1: "s, sec, seconds", 60: "min, mins, minutes", 3600: "h, hr, hrs, hours", YEAR: "yr"},
    MASS: {1: "kg, Kg, kgs, kilograms", 1e-3: "g, grams", 1e3: "tonnes"},
    SPEED: {
        1: "m/s, ms^-1, ms⁻¹, m s^-1, m·s⁻¹, m.s^-1, m s-1, ms-1, m/sec, metres per second, m / s",
        1e3: r"km/s, kms^-1, Kms^-1, km s⁻¹, km s^{-1}, km*s**-1, (km/s), \mathrm{km\,s^{-1}}",
        1 / 3.6: "km/h, kmph, kph, km/hr, kmh^-1, km h⁻¹, km per hour, km / h",
        AU / YEAR: "au/yr, AU/year, au yr^-1",
    },
    ACCELERATION: {
        1: "m/s^2, m/s², ms^-2, m/s/s, m/s2, N/kg, Nkg^-1, (m/s)/s, metres per second squared",
        1 / 3.6: "km/h/s, km/(h s), (km/h)/s",
    },
    PURE: {math.pi / 180: r"°, deg, degrees, ^\circ", 1: "rad, rads, radians"},
}
NUMBERS = {
    1.5: "1.5; 1,5; 1½; 1 ½; 1 1/2; 3/2; (3/2); 15e-1; \\frac{3}{2}; (1 + 1/2); sqrt(2.25)",
    35786: "35786; 35 786; 35\u202f786; 35,786; 35,786.0; 3.5786e4; 3.5786×10⁴; 3.5786 x 10^4",
    1496000: "1,496,000; 1 496 000; 1.496*10^6; 1.496·10⁶; 1.496\\times10^{6}; 1.496 E6",
    6.6743e-11: "6.6743e-11; 6.674 30e-11; 6,6743×10⁻¹¹; 6.6743 × 10^(-11); 6.6743*10**-11",
    math.tau: "2π; 2 pi; 2*π",
    1000: "10^3; 10³; 1e3; 1 000",
    24: "24; 24.0; 2*12",
}


def spelled(rng, dimension):
    value, size = rng.choice(list(NUMBERS)), rng.choice(list(UNITS[dimension]))
    number = rng.choice(NUMBERS[value].split("; "))
    unit = rng.choice(UNITS[dimension][size].split(", "))
    gaps = [" ", " ", "\u00a0", "\\,", *[""] * (not number[-1].isalpha())]
    return number + rng.choice(gaps) + unit, value * size


def generated(rng):
    dimension = rng.choice(list(UNITS))
    (first, a), (second, b) = spelled(rng, dimension), spelled(rng, dimension)
    length, time = spelled(rng, LENGTH), spelled(rng, TIME)
    return rng.choice(
        [
            (first, a, dimension),
            (f"-{first}", -a, dimension),
            (f"{first} + {second}", a + b, dimension),
            (f"{first}-{second}", a - b, dimension),
            (f"3({first} + {second})/4", 0.75 * (a + b), dimension),
            (f"R + {length[0]}", 5e6 + length[1], LENGTH),
            (f"{length[0]}/({time[0]})", length[1] / time[1], SPEED),
            (f"({first})/({second})", a / b, PURE),
        ]
    )


@pytest.mark.parametrize("parameters", [{}, LETTERS], ids=["plain", "among-letters"])
def test_a_generated_quantity_is_never_misread(parameters):
    rng, accepted, count = random.Random(20), 0, 400
    for _ in range(count):
        text, value, dimension = generated(rng)
        system = rng.choice([SI, KM])
        scope = Scope(system, {**parameters, "R": 5e6 / system.size(LENGTH)})
        try:
            reading = scope.read(text, dimension if parameters or rng.random() < 0.6 else None)
            found = scope.value_of(reading) * system.size(dimension)
        except InputError:
            continue
        if not reading.doubt:
            accepted += 1
            assert found == pytest.approx(value, rel=1e-9, abs=0 if value else 1e-6), text
    assert accepted > 0.75 * count


def test_a_generated_quantity_of_the_wrong_kind_is_refused():
    rng = random.Random(21)
    for _ in range(200):
        dimension, other = rng.sample(list(UNITS)[:-1], 2)
        first, second = spelled(rng, dimension)[0], spelled(rng, other)[0]
        if ACCELERATION in (dimension, other) and " g " in f"{first} {second} ".replace(
            "g ", " g "
        ):
            continue  # 2 g is an acceleration too
        for text, wanted in ((first, other), (f"{first} + {second}", None)):
            with pytest.raises(InputError):
                pytest.fail(f"{text} gave {Scope(SI, {}).evaluate(text, wanted)}")


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("R + 35 786 km", LENGTH, 42_157e3),
        ("1 hour 30 min", TIME, 5400),
        ("-1h30min", None, -5400),
        ("23 h 56 min 4 s", None, 86_164),
        ("9 rad-2 rad", None, 7),
        ("9 km-2π km", None, 9000 - 1000 * math.tau),
        ("2 km 500 m", None, 2500),
        ("5 ft 11 in", LENGTH, 1.8034),
        ("23°26′21″", PURE, math.radians(23 + 26 / 60 + 21 / 3600)),
        ("6.674e-11 Nm^2/kg^2", None, 6.674e-11),
        ("2 kNm^-1", None, 2000),
        ("2 rads^-1", None, 2),
        ("2 kg + 500 g", None, 2.5),
        ("1 N/(km/h)", None, 3.6),
        ("2π/(90 min)", None, math.tau / 5400),
        ("360°/24 h", None, math.tau / 86_400),
        ("2π/day", None, math.tau / 86_400),
        ("100 km/2 h", SPEED, 50 / 3.6),
        ("1 au + 1/2 au", None, 1.5 * AU),
        ("7 km/s + 360 km/h", SPEED, 7100),
        ("7 km/s cos 60°", SPEED, 3500),
        ("7.8 cos 60°", SPEED, 3.9),
        ("2 g", ACCELERATION, 2 * 9.80665),
        ("sqrt(2 g R)", SPEED, math.sqrt(2 * 9.80665 * 6.371e6)),
        ("2 m g", None, 2 * 3 * 9.80665),
        ("sqrt(G M_E/(6.4e6 m))", SPEED, math.sqrt(3.986004e14 / 6.4e6)),
        ("2πR/(24 h)", SPEED, math.tau * 6.371e6 / 86_400),
    ],
)
def test_a_quantity_is_read_as_it_was_meant(text, dimension, value):
    scope = Scope(SI, {"R": 6.371e6, "k": 7.0, "m": 3.0})
    assert not scope.read(text, dimension).doubt
    assert scope.evaluate(text, dimension) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "dimension", "message"),
    [
        ("2π/90 min", None, r"Write 2π/\(90 min\) or \(2π/90\) min"),
        ("2 km * 500 km", LENGTH, "is an area. A length is wanted"),
        ("2 km + 3 kg", None, "do not agree"),
        ("exp(2 km)", None, "do not agree"),
        ("1 h 30", TIME, "“30” after “1 h” needs a unit"),
        ("1 h 30 km", None, "falling units of one kind"),
        ("30 min 1 h", None, "falling units of one kind"),
        ("36 km h", None, "cannot be read as a unit"),
        ("3 m/s^-1", None, ""),
        ("6.67×10-11", None, r"6.67×10\^-11"),
        ("6371 + 400 km + 3 kg", None, "do not agree"),
        ("1 5 km", None, "operator"),
        ("R/2 km", LENGTH, ""),
        ("sqrt(R) km", LENGTH, ""),
        ("5' 11\"", None, ""),
        ("R + 30°", LENGTH, "angle"),
    ],
)
def test_what_is_in_doubt_is_refused(text, dimension, message):
    with pytest.raises(InputError, match=message or None):
        Scope(SI, {"R": 5.0, "k": 7.0, "m": 3.0}).evaluate(text, dimension)


def test_a_parameter_keeps_the_dimension_of_its_unit():
    with pytest.raises(InputError, match="do not agree"):
        scene('radial = "0"', 'r = "q + 3 km"', 'q = "2 kg"', "si")


def test_parameters_may_share_their_letters_with_units():
    values = 'l = "0.8 m", m = "250 g", g = "9.8 m/s^2", M = "2m"'
    assert dict(scene('radial = "0"', "r = 1", values, "si").parameters) == pytest.approx(
        {"l": 0.8, "m": 0.25, "g": 9.8, "M": 0.5}
    )


@pytest.mark.parametrize(("text", "r"), [("6371 + 400 km", 6771e3), ("k", 4), ("R + 1 m - 3", 2)])
def test_a_file_with_a_doubtful_quantity_opens_with_a_warning(text, r):
    parameters = 'R = 4, m = 2, k = "2m"' if text == "k" else "R = 4"
    found = motion('radial = "0"', f'r = "{text}", v_theta = 1', parameters, "si")
    assert found.h == pytest.approx(r)
    assert len(found.warnings) == 1


@pytest.mark.parametrize(
    ("text", "value"), [("T = 24 h", 86_400), ("r = R + 1 au", 6371 + AU / 1e3), ("h = 2 h", 10)]
)
def test_an_equation_is_read_in_the_units_of_the_scene(text, value):
    variables = {"T": TIME, "r": LENGTH, "h": (0, 2, -1)}
    scope = Scope(KM, {}, "earth")
    assert scope.equation(text, variables)[1].bind({})(h=5) == pytest.approx(value)
    with pytest.raises(InputError, match=r"“km” is a length. A time is wanted"):
        scope.equation("T = 3 km", variables)


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("1.5 A.U.", LENGTH, 1.5 * AU),
        ("1.5A.U. + 2 km.", LENGTH, 1.5 * AU + 2000),
        ("100 n.mi.", LENGTH, 185_200),
        ("5 ft. 6 in.", LENGTH, 1.6764),
        ("60 m.p.h.", SPEED, 26.8224),
        ("100 f.p.s.", SPEED, 30.48),
        ("100 ft./sec.", SPEED, 30.48),
        ("100 ft. per sec.", SPEED, 30.48),
        ("23h 56m 4s", TIME, 86_164),
        ("1h30m", TIME, 5400),
        ("23° 26' 24''", PURE, math.radians(23.44)),
        ("sqrt(2*6 J/m)", SPEED, 2),
    ],
)
def test_the_spellings_of_older_books_and_of_astronomers(text, dimension, value):
    assert Scope(SI, {"m": 3.0}).evaluate(text, dimension) == pytest.approx(value)

"""Each number in a shipped answer is the solver's, to the digits that are printed."""

import math
import re

import numpy as np
import pytest

from orbitviz.solution.marks import passages
from orbitviz.solution.quantities import QUANTITIES
from orbitviz.storage.classes import read_class
from orbitviz.storage.lessons import CLASSES, read_lessons, toml_files
from tests.syllabus.course import Run

AU, DAY = 149_597_870.7, 86_400  # km, s
WORDS = {"three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9, "ten": 10}

# A numeral that stands alone, and not one within a formula such as 2π/√k or 1 + e.
NUMERAL = r"(?<![\w√/(^.,])(?<![+−] )\d+(?:,\d{3})*(?:\.\d+)?(?![\w/(√]|[.,]\d| [+−]| arc)"
NUMBER = re.compile(rf"{NUMERAL}|\b(?:{'|'.join(WORDS)})(?= times)|\bquarter\b", re.IGNORECASE)


def numbers_in(text):
    """Each with half a unit of its last digit."""
    for found in NUMBER.findall(re.sub(r"\$[^$]*\$", "", text).lower()):
        if found == "quarter":
            yield 0.25, 0.025
        else:
            digits = str(WORDS.get(found, found)).replace(",", "")
            yield float(digits), 0.5 * 10.0 ** -len(digits.partition(".")[2])


def periods(run):
    return np.array([it.radial_period for it in (*run.solution.motions, *run.solution.ghosts)])


def stretches(run):
    return [it.until - it.t for it in passages(run.solution).found if it.until]


def speed(motion, t=0.0):
    return float(motion.at(t).speed)


def pull(motion, t=0.0):
    return abs(float(motion.applied_force(motion.at(t))[0]))


def turns(run, aims):
    """The deflection in degrees for each impact parameter."""
    aimed = (Run(run.name, {"scattering.b": b}).motion.deflection for b in aims)
    return np.degrees(list(aimed))


def mars(run):
    _, departure, arrival = (leg.t0 for leg in run.motion.legs)
    craft, earth, planet = (
        np.degrees(it.at([departure, arrival]).theta) for it in run.solution.motions
    )
    synodic = 360 * (arrival - departure) / (np.ptp(earth) - np.ptp(planet))
    return [planet[0] - earth[0], np.ptp(craft), np.ptp(planet), synodic / 30.44]


def lemniscate(run):
    near = passages(Run(run.name, {"notes.marks": [{"when": "r = 2"}, {"when": "r = 1"}]}).solution)
    return [pull(run.motion, near.found[1].t) / pull(run.motion, near.found[0].t)]


def captured(run):
    sigma = run.solution.detail.cross_sections.capture
    return [sigma, math.sqrt(sigma / math.pi), sigma / math.pi]


def keplers_mars(run):
    turned = float(np.ptp(run.motion.at([0, 759]).theta))
    return [turned, math.tau * 759 / turned, run.solution.detail.fit.period[0]]


def ganymede(run):
    system = run.solution.detail
    index = system.names.index("Ganymede")
    diameters, days = system.sizes.a[index], system.sizes.period[index]
    metres, seconds = diameters * 1.43e8, days * DAY
    mass = 4 * math.pi**2 * metres**3 / (6.674e-11 * seconds**2)
    return [diameters, metres / 1e9, days, seconds / 1e5, mass / 1e27]


SOLVED = {
    "keplers-mars-measured": keplers_mars,
    "jupiters-moons-measured": ganymede,
    "third-law-measured": lambda run: [
        25**1.5,
        np.divide(*run.solution.detail.sizes.period[[5, 0]]),
    ],
    "newtons-cannon": lambda run: [run.motion.duration / 60],
    "gravity-off": lambda run: [speed(run.motion, 250) * AU / DAY],
    "lighter-sun": lambda run: [run.numbers[1][0], speed(run.motion) * AU / DAY],
    "light-and-heavy": periods,
    "falling-moon": lambda run: [it[0] for it in run.numbers],
    "escape-speed": lambda run: [
        speed(run.motion),
        speed(run.motion) / speed(run.solution.motions[1]),
    ],
    "conics": lambda run: [run.motion.r_max, speed(run.solution.ghosts[1])],
    "weightless": lambda run: [it[0] for it in run.numbers],
    "hovering-satellite": lambda run: [run.motion.r_max, *periods(run) / 3600],
    "satellite": lambda run: [
        speed(run.motion, run.motion.duration / 2),
        speed(run.solution.motions[1]),
    ],
    "hohmann-transfer": lambda run: run.state.speed[[0, -1]],
    "earth-to-mars": mars,
    "second-law": lambda run: [
        (ratio := speed(run.motion) / speed(run.motion, run.motion.duration / 2)),
        1 / ratio,
    ],
    "third-law": lambda run: [periods(run)[0] / periods(run)[1]],
    "round-and-thin": periods,
    "third-law-planets": lambda run: [run.motion.duration, run.motion.duration**2],
    "jupiters-moons": lambda run: [run.motion.duration / DAY, run.numbers[1][0]],
    "earth-year": lambda run: [
        run.motion.duration,
        (day := run.state.speed.mean() * AU / 1e6),
        day * run.motion.duration,
    ],
    "seasons": stretches,
    "inner-planets": lambda run: [
        *periods(run),
        periods(run)[0] / periods(run)[1],
        run.solution.motions[1].conic.a / run.motion.conic.a,
    ],
    "halleys-comet": stretches,
    "pluto-and-charon": lambda run: [100 * (run.numbers[2][0] / run.numbers[0][0] - 1)],
    "orbit-equation": lambda run: (
        1 / np.array([run.motion.conic.l, run.motion.r_min, run.motion.r_max])
    ),
    "hyperbola": lambda run: np.degrees(
        [-run.motion.deflection, -run.solution.ghosts[0].deflection]
    ),
    "closed-orbits": lambda run: [math.degrees(run.motion.apsidal_angle)],
    "mercury-precession": lambda run: [3600 / run.numbers[2][0]],
    "mercury-exaggerated": lambda run: Run("mercury-precession").numbers[2][:1],
    "rutherford-scattering": lambda run: [
        (turn := math.degrees(run.motion.deflection)),
        math.tan(math.radians(turn / 2)),
        np.interp(-90, -turns(run, (14, 15)), (14, 15)),
    ],
    "spread-out-charge": lambda run: [
        turns(run, (30, 33, 36)).max(),
        Run("rutherford-scattering", {"scattering.b": 0}).motion.r_min,
    ],
    "square-well": lambda run: [
        (turn := -turns(run, [2 - 1e-7])[0]),
        turn / 2,
        run.state.speed.max() / speed(run.motion),
    ],
    "gravitational-focusing": captured,
    "capture-by-a-point": captured,
    "rainbow-scattering": lambda run: [-turns(run, (1.27, 1.29, 1.31)).min()],
    "glory-scattering": lambda run: [np.interp(180, -turns(run, (1.68, 1.69)), (1.68, 1.69))],
    "recoil": lambda run: [
        abs(
            math.degrees(
                np.ptp(
                    [
                        QUANTITIES[f"heading_{n}"].measure(run.motion, run.motion.at(1e3))
                        for n in (1, 2)
                    ]
                )
            )
        )
    ],
    "two-velocities": lambda run: [np.ptp(run.state.r) / (run.state.r.min() + run.state.r.max())],
    "sinking-satellite": lambda run: run.motion.at([0, run.motion.duration]).speed / 1000,
    "lemniscate": lemniscate,
    "square-spiral": lambda run: [run.motion.at(passages(run.solution).found[0].t).theta],
    "archimedes-spiral": lambda run: [stretches(run)[1] / stretches(run)[0]],
    "two-bodies": lambda run: [
        (run.motion.problem.pair.shares[0] / run.motion.problem.pair.shares[1]) ** 2
    ],
    "revolving-orbits": lambda run: [2 * math.degrees(run.motion.apsidal_angle) - 360],
    "s2-areas-measured": lambda run: [run.solution.detail.fit.tilt.cosine],
}
"""For each lesson, the values that its answers quote, in their units."""


def questions():
    """The lesson's name and the notes of every shipped question, each once."""
    lessons = read_lessons()[0]
    by_place = {it.scene.notes.order: it.name for it in lessons}
    classes = [scene for path in toml_files(CLASSES) for scene in read_class(path).scenes]
    found = {
        (scene.notes.question, scene.notes.answer): (by_place[scene.notes.order], scene.notes)
        for scene in [*classes, *(it.scene for it in lessons)]
    }
    return [pytest.param(*it, id=it[0]) for it in found.values() if new_numbers(it[1])]


def new_numbers(notes):
    """Those of the answer that the question does not give."""
    given = {value for value, _ in numbers_in(notes.question)}
    return [it for it in numbers_in(notes.answer) if it[0] not in given]


def test_numbers_are_told_from_formulas():
    text = "Four times 1,200.5 km, or 7°. T = 2π/√k, 1 + e, l/r = 2a − 1, 4³ and $x = 3$."
    assert list(numbers_in(text)) == [(4, 0.5), (1200.5, 0.05), (7, 0.5)]


@pytest.mark.parametrize(("name", "notes"), questions())
def test_each_number_in_an_answer_is_the_solvers(name, notes):
    assert name in SOLVED, f"add a row to SOLVED for {new_numbers(notes)}"
    values = np.array(SOLVED[name](Run(name)), float)
    wrong = [it for it, slack in new_numbers(notes) if not (abs(values - it) <= slack).any()]
    assert not wrong, f"the solver has {values}"

"""Several bodies about one centre, from a table of their offsets or of their sizes and periods."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from orbitviz.i18n import tr, trn
from orbitviz.physics.fit.caveats import percent, periods_listed
from orbitviz.physics.fit.orbit import power_law
from orbitviz.physics.fit.result import NoFitError
from orbitviz.physics.fit.sine import Sine, fit_sine
from orbitviz.physics.fit.third_law import Sizes, ThirdLawFit, agreeing, fit_third_law
from orbitviz.physics.motion import Motion
from orbitviz.physics.problem import Launch
from orbitviz.physics.solve import solve
from orbitviz.progress import Progress
from orbitviz.scene.scene import MOST_PARTICLES
from orbitviz.tables.table import Offsets, OffsetTable, PeriodTable, Table, quoted

_WIDE_STEP = 0.22  # laps. Any even times have aliases, but with finer steps they are unlikely
_WIDEST_MISS = 0.25  # of the radius
_FEWEST_FOR_SCATTER = 8
_NAMES_LISTED = 6


class Moon(NamedTuple):
    offsets: Offsets
    """With times from the table's first."""
    sine: Sine


@dataclass(frozen=True, eq=False)
class System:
    """Lengths and times are in the table's units."""

    table: Table
    names: tuple[str, ...]
    sizes: Sizes
    law: ThirdLawFit
    moons: tuple[Moon, ...]
    """One for each name if the table is of offsets, and otherwise none."""
    caveats: tuple[str, ...]

    @property
    def span(self) -> float:
        """The time for which the moons were watched."""
        return max(float(moon.offsets.t[-1]) for moon in self.moons)

    @property
    def shown(self) -> list[int]:
        """The bodies that are set in motion: of too many, a few from smallest to largest."""
        kept = np.flatnonzero(~self.law.is_stray | bool(self.moons))
        by_size = kept[np.argsort(self.sizes.a[kept])]
        picks = np.linspace(0, len(kept) - 1, min(len(kept), MOST_PARTICLES)).round().astype(int)
        return sorted(by_size[picks].tolist())

    def motion(self, index: int) -> Motion:
        """With the body's own period, which owes nothing to the third law or to the others."""
        a, period = float(self.sizes.a[index]), float(self.sizes.period[index])
        e = float(self.table.e[index]) if isinstance(self.table, PeriodTable) else 0.0
        speed = math.tau * a / period * math.sqrt((1 + e) / (1 - e))
        angle = math.remainder(self.moons[index].sine.phase, math.tau) if self.moons else 0.0
        launch = Launch(a * (1 - e), angle, 0.0, speed)
        return solve(power_law((math.tau / period) ** 2 * a**3, -2, launch))


def fit_system(table: Table, exponent: float | None, progress: Progress) -> System:
    """`exponent` is that of the force, if it is held."""
    if isinstance(table, PeriodTable):
        names, moons, caveats = table.bodies, list[Moon](), list[str]()
        sizes = Sizes(table.a, table.period, table.a_error, table.period_error, 0 * table.a)
    else:
        assert isinstance(table, OffsetTable)
        moons, caveats = _fit_moons(table, progress)
        names = tuple(moon.offsets.name for moon in moons)
        rows = [(*sine.radius, *sine.period, sine.correlation) for _, sine in moons]
        sizes = Sizes(*np.array(rows).T[[0, 2, 1, 3, 4]])
    with np.errstate(all="ignore"):
        law = fit_third_law(sizes, exponent)
    return System(table, names, sizes, law, tuple(moons), (*caveats, *_of_the_law(law, names)))


def _fit_moons(table: OffsetTable, progress: Progress) -> tuple[list[Moon], list[str]]:
    start = min(float(moon.t[0]) for moon in table.moons)
    fitted, failures = list[tuple[Offsets, list[Sine]]](), list[str]()
    for number, moon in enumerate(table.moons):
        moon = moon._replace(t=moon.t - start)

        def pause(done: float = number / len(table.moons)) -> None:
            progress(done)

        try:
            with np.errstate(all="ignore"):
                sines = fit_sine(moon.t, moon.x, moon.errors, pause)
            if sines[0].miss > _WIDEST_MISS * min(sines[0].radius.value, np.ptp(moon.x)):
                raise NoFitError(
                    tr(
                        "No sine curve follows the offsets. Check their signs, and that all are "
                        "of one moon."
                    )
                )
            fitted.append((moon, sines))
        except NoFitError as error:
            failures.append(
                tr("{name} cannot be fitted. {error}", name=quoted(moon.name), error=error)
            )
    if not fitted:
        raise NoFitError(" ".join(failures[:2]), "measurements.data")
    moons, caveats = [], failures
    for (offsets, own), likely in zip(fitted, agreeing([it for _, it in fitted]), strict=True):
        sine, rivals = likely[0], _rivals(offsets, likely)
        caveats += _of_a_moon(offsets, sine, rivals, own[0])
        moons.append(Moon(offsets, sine.widened_to(rivals)))
    return moons, caveats


def _rivals(offsets: Offsets, sines: list[Sine]) -> list[Sine]:
    """The others that fit as well, but not mere aliases of a curve that is closely sampled."""
    best, *others = sines
    step = np.quantile(np.diff(np.unique(offsets.t)), 0.75)
    is_sparse = step > _WIDE_STEP * best.period.value
    return [it for it in others if is_sparse or it.period.value > 2 * step]


def _of_a_moon(offsets: Offsets, sine: Sine, rivals: list[Sine], alone: Sine) -> Iterator[str]:
    """`alone` is the curve that would be taken if there were no other moons."""
    name, period = quoted(offsets.name), sine.period.value
    if rivals:
        others = periods_listed(it.period.value for it in rivals[:2])
        yield (
            tr(
                "The points of {name} do not fix its period. These fit as well as "
                "{period:.4g}, with another mass: {others}. Add points at times between these.",
                name=name,
                period=period,
                others=others,
            )
        )
    elif alone is not sine:
        other = alone.period.value
        yield (
            tr(
                "The points of {name} fit a period of {other:.4g} as well as {period:.4g}. The "
                "second is taken, since it gives the same mass as the other moons do.",
                name=name,
                other=other,
                period=period,
            )
        )
    if np.ptp(offsets.t) < sine.period.value / 2:
        yield tr(
            "{name} was watched for under half a turn, so its errors are only rough.", name=name
        )
    elif len(offsets.t) < _FEWEST_FOR_SCATTER:
        yield tr(
            "With only {count} points, the errors of {name} are themselves rough.",
            count=len(offsets.t),
            name=name,
        )
    if abs(sine.middle) > 0.02 * sine.radius.value:
        yield (
            tr(
                "{name} swings about {middle:.3g} and not about 0. Its offsets may not be from "
                "the planet's centre, or its orbit may not be a circle.",
                name=name,
                middle=sine.middle,
            )
        )
    if strays := int(sine.is_stray.sum()):
        yield trn(
            "{n} point of {name} lies far off its curve, and had no part in the fit.",
            "{n} points of {name} lie far off its curve, and had no part in the fit.",
            strays,
            name=name,
        )


def _of_the_law(law: ThirdLawFit, names: tuple[str, ...]) -> Iterator[str]:
    strays = np.flatnonzero(law.is_stray)
    if strays.size:
        some = ", ".join(quoted(names[index]) for index in strays[:_NAMES_LISTED])
        yield trn(
            "{n} body lies far off the line of the others, and had no part in the third law: "
            "{names}. It may orbit another centre.",
            "{n} bodies lie far off the line of the others, and had no part in the third law. "
            "They include {names}, and may orbit another centre.",
            strays.size,
            names=some,
        )
    if not law.follows:
        yield (
            tr(
                "The periods scatter about the line by {scatter}. The bodies may not all orbit "
                "one centre, or the columns may not be the orbit's size and period.",
                scatter=percent(law.scatter),
            )
        )

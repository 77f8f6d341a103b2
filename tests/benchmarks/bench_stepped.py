"""Laws that are integrated step by step: beside heyoka, on a slider, and over thousands of laps."""

import math
import sys
from dataclasses import replace
from functools import partial

import numpy as np

from orbitviz.physics.general.taylor import program
from orbitviz.physics.sectors import default_interval, measure_sectors
from orbitviz.physics.solve import solve
from tests.benchmarks import peers
from tests.benchmarks.bench_solver import cpu_time, ours, race, row, table
from tests.physics.laws import pose

SPEED = 1.2
PERIOD = math.tau / (2 - SPEED**2) ** 1.5
START = [1, 0, 0, SPEED]
DRAGS = {"Linear": ("k", 1e-7), "exp(−r)·v²": ("k exp(-r) v", 1e-6)}


def drag(k, duration, factor="k"):
    radial, transverse = f"-1/r^2 - {factor} v_r", f"-{factor} v_theta"
    return pose(radial, 1, 0, SPEED, transverse=transverse, k=k, duration=duration)


def laps_of(motion):
    return float(motion.at(motion.duration).theta) / math.tau


def as_accurate(factor, k, times):
    """The loosest tolerance at which heyoka's final error is no more than ours, and both errors."""

    def final(tolerance):
        return peers.heyoka_with_drag(k, START, tolerance, factor == "k")(times)[:, -1]

    true = final(1e-18)
    error = math.dist(np.array(ours(drag(k, times[-1], factor), times))[:, -1], true)
    for tolerance in 10.0 ** -np.arange(11, 17):
        if (its_error := math.dist(final(tolerance), true)) <= error:
            break
    return tolerance, error, its_error


def against_heyoka():
    times, tolerances = np.linspace(0, 5000 * PERIOD, 1000), {}
    columns = "Drag", "orbitviz", "heyoka", "Ratio", "Final errors", "Target"
    table("5,000 laps without compiling: CPU time, medians of 9", *columns)
    for name, (factor, k) in DRAGS.items():
        tolerances[name], *errors = as_accurate(factor, k, times)
        peer = peers.heyoka_with_drag(k, START, tolerances[name], factor == "k")
        methods = {"orbitviz": partial(ours, drag(k, times[-1], factor)), "heyoka": peer}
        compare(name, race(methods, times, 9)[0], "{:.0e}, {:.0e}".format(*errors), "under 3")
    table("A new law to its first 100 laps, with compiling: medians of 5", *columns[:4], "Target")
    for name, (factor, k) in DRAGS.items():

        def own(times, factor=factor, k=k):
            program._compiled.cache_clear()
            return ours(drag(k, times[-1], factor), times)

        def other(times, factor=factor, k=k, name=name):
            return peers.heyoka_with_drag(k, START, tolerances[name], factor == "k")(times)

        compare(name, race({"orbitviz": own, "heyoka": other}, times / 50, 5)[0], "under 1")


def compare(name, taken, *more):
    cells = (f"{1000 * seconds:.0f} ms" for seconds in taken.values())
    row(name, *cells, f"{taken['orbitviz'] / taken['heyoka']:.2f}", *more)


def slider():
    problem = drag(0.005, 36.0)
    table(f"A new drag coefficient, {laps_of(solve(problem)):.0f} laps", "Median", "Target")
    moved = (replace(problem, parameters={"k": k}) for k in np.linspace(0.004, 0.006, 60))
    row(f"{1000 * np.median([cpu_time(solve, it)[0] for it in moved]):.1f} ms", "10 ms")


def peak_megabytes():
    if sys.platform == "win32":
        return math.nan
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def long_run():
    reports = []
    taken, motion = cpu_time(solve, drag(1e-9, 100_000 * PERIOD), reports.append)
    measure_sectors(motion, 12, default_interval(motion, 12))
    table("A long run", "Laps", "CPU time", "Progress reports", "Peak of the process", "Target")
    cells = f"{laps_of(motion):,.0f}", f"{taken:.1f} s", f"{len(reports):,}"
    row(*cells, f"{peak_megabytes():.0f} MB", "100,000 laps in 400 MB")
    assert not motion.warnings


if __name__ == "__main__":
    slider()
    long_run()  # before heyoka's compiler adds to the memory
    try:
        against_heyoka()
    except ImportError:
        print("\nheyoka is not installed, and was skipped.")

"""Laws that are integrated step by step: beside heyoka, on a slider, and over thousands of laps."""

import math
import sys
from dataclasses import replace
from functools import partial

import numpy as np

from orbitviz.physics.sectors import default_interval, measure_sectors
from orbitviz.physics.solve import solve
from tests.benchmarks import peers
from tests.benchmarks.bench_solver import cpu_time, ours, race, row, table
from tests.physics.laws import pose

SPEED = 1.2
PERIOD = math.tau / (2 - SPEED**2) ** 1.5


def drag(k, duration):
    return pose("-1/r^2 - k v_r", 1, 0, SPEED, transverse="-k v_theta", k=k, duration=duration)


def laps_of(motion):
    return float(motion.at(motion.duration).theta) / math.tau


def against_heyoka():
    k, duration = 1e-4, 1850.0
    problem, times, start = drag(k, duration), np.linspace(0, duration, 1000), [1, 0, 0, SPEED]
    title = f"{laps_of(solve(problem)):.0f} laps under weak drag"
    try:
        true = peers.heyoka_with_drag(k, start, 1e-18)(times)[:, -1]
    except ImportError:
        print("\nheyoka is not installed, and was skipped.")
        return
    error = math.dist(np.array(ours(problem, times))[:, -1], true)
    # heyoka gets the loosest tolerance at which it is as accurate.
    for tolerance in 10.0 ** -np.arange(8, 17):
        peer = peers.heyoka_with_drag(k, start, tolerance)
        if math.dist(peer(times)[:, -1], true) <= error:
            break
    taken, final = race({"orbitviz": partial(ours, problem), "heyoka": peer}, times, turns=9)
    table(title, "Method", "CPU time", "Times heyoka's", "Final error", "Target")
    for name, seconds in taken.items():
        ratio, miss = seconds / taken["heyoka"], math.dist(final[name], true)
        target = "under 200 times" if name == "orbitviz" else ""
        row(name, f"{1000 * seconds:.1f} ms", f"{ratio:.0f}", f"{miss:.0e}", target)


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
    taken, motion = cpu_time(solve, drag(1e-7, 5050 * PERIOD), reports.append)
    measure_sectors(motion, 12, default_interval(motion, 12))
    table("A long run", "Laps", "CPU time", "Progress reports", "Peak of the process", "Target")
    cells = f"{laps_of(motion):,.0f}", f"{taken:.1f} s", f"{len(reports):,}"
    row(*cells, f"{peak_megabytes():.0f} MB", "5,000 laps in 400 MB")


if __name__ == "__main__":
    slider()
    long_run()  # before heyoka's compiler adds to the memory
    against_heyoka()

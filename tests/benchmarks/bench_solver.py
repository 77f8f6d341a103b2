"""The solver beside heyoka, REBOUND and scipy: speed, error, long runs and a new launch."""

import math
import sys
import time
import tracemalloc
from dataclasses import replace
from functools import partial

import numpy as np

from orbitviz.physics.path import trace
from orbitviz.physics.presets import PRESETS
from orbitviz.physics.sectors import default_interval, measure_sectors
from orbitviz.physics.solve import solve
from tests.benchmarks import peers
from tests.physics.kepler import kepler_position
from tests.physics.laws import pose, pose_preset

PERIODS, SAMPLES, LAUNCHES, TURNS = 1000, 100_000, 60, 30
PEERS = {  # set-up, and how many times slower it should be
    "heyoka": (peers.heyoka, 4),
    "REBOUND IAS15": (peers.ias15, 100),
    "scipy DOP853": (peers.dop853, 500),
}


def cases():
    """A name, the problem, the peers' form of its force, and the error allowed."""
    for e, allowed in ((0.45, 1e-10), (0.5, 1e-10), (0.967, 1e-9), (0.999, 1e-7)):
        problem = pose("-1/r^2", 1 - e, 0, math.sqrt((1 + e) / (1 - e)))
        yield f"Kepler, e = {e}", problem, peers.kepler_pull, allowed
    yield "Yukawa", pose("-exp(-r/3)*(1/r^2 + 1/(3r))", 1, 0, 1.15), peers.yukawa_pull, None


def cpu_time(job, *arguments):
    """The time taken, and the result."""
    start = time.process_time()
    result = job(*arguments)
    return time.process_time() - start, result


def ours(problem, times):
    state = solve(problem).at(times)
    return state.x, state.y


def sample_times(problem, periods):
    return np.linspace(0, periods * solve(problem).radial_period, SAMPLES)


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(title, *columns):
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def race(methods, times, turns=TURNS):
    """Each method's median CPU time and final position. They take turns, to meet the same load."""
    taken, final = {name: [] for name in methods}, {}
    for _ in range(turns):
        for name, run in methods.items():
            if max(taken[name], default=0) < 1:  # a slow method runs once
                seconds, (x, y) = cpu_time(run, times)
                taken[name].append(seconds)
                final[name] = x[-1], y[-1]
    return {name: np.median(seconds) for name, seconds in taken.items()}, final


def against_peers(chosen):
    title = (
        f"{PERIODS:,} radial periods, {SAMPLES:,} samples, medians of {TURNS} solves from scratch"
    )
    table(title, "Orbit", "Method", "CPU time", "Times ours", "Final error", "Target")
    missing = set()
    for name, problem, pull, allowed in cases():
        times, launch = sample_times(problem, PERIODS), problem.launch
        methods = {"orbitviz": partial(ours, problem)}
        for peer, (set_up, _) in chosen.items():
            try:
                if run := set_up(pull, [launch.r, 0.0, 0.0, launch.v_theta]):
                    methods[peer] = run
            except ImportError:
                missing.add(peer)
        medians, final = race(methods, times)
        own, place = medians.pop("orbitviz"), final["orbitviz"]
        # Yukawa has no closed form, so there the peers are measured from our answer.
        true = kepler_position(launch.r, launch.v_theta, times[-1]) if allowed else place
        error = f"{math.dist(place, true):.0e}" if allowed else ""
        row(name, "orbitviz", f"{1000 * own:.1f} ms", "", error, f"{allowed or ''}")
        for peer, taken in medians.items():
            error = f"{math.dist(final[peer], true):.0e}{'' if allowed else ' from ours'}"
            target = f"{PEERS[peer][1]} times"
            row(name, peer, f"{1000 * taken:,.0f} ms", f"{taken / own:,.1f}", error, target)
    for peer in sorted(missing):
        print(f"\n{peer} is not installed, and was skipped.")


def peak_memory(problem, times):
    tracemalloc.start()
    ours(problem, times)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def long_runs():
    table(f"1,000,000 periods over {PERIODS:,}", "Orbit", "Time", "Peak memory", "Target")
    for name, problem, _, _ in cases():
        both = [sample_times(problem, periods) for periods in (PERIODS, 1_000_000)]
        turns = [[cpu_time(ours, problem, times)[0] for times in both] for _ in range(TURNS)]
        short, long = np.median(turns, axis=0)
        small, large = (peak_memory(problem, times) for times in both)
        row(name, f"{long / short:.2f}", f"{large / small:.2f}", "1.2")


def ready_to_draw(problem):
    """The path is traced to a third of a pixel in a view 1,000 pixels across."""
    motion = solve(problem)
    size = 2 * motion.at(np.linspace(0, motion.duration, 32)).r.max()
    trace(motion, 0, motion.duration, size / 3000)
    measure_sectors(motion, 12, default_interval(motion, 12))


def new_launches():
    title = f"A new launch, to path and sectors ready ({LAUNCHES} launches around each preset's)"
    table(title, "Preset", "Median", "Slowest", "Target")
    for preset in PRESETS:
        problem, start, taken = pose_preset(preset), preset.launch, []
        speed = math.hypot(start.v_r, start.v_theta)
        for a, b, c in np.random.default_rng(0).uniform(-0.2, 0.2, (LAUNCHES, 3)).tolist():
            velocity = {"v_r": start.v_r + b * speed, "v_theta": start.v_theta + c * speed}
            launch = replace(start, r=start.r * (1 + a), **velocity)
            taken.append(1000 * cpu_time(ready_to_draw, replace(problem, launch=launch))[0])
        row(preset.title, f"{np.median(taken):.1f} ms", f"{max(taken):.1f} ms", "median 8 ms")


if __name__ == "__main__":
    if "--heyoka" in sys.argv:  # the other peers take minutes
        against_peers({"heyoka": PEERS["heyoka"]})
    else:
        against_peers(PEERS)
        long_runs()
        new_launches()

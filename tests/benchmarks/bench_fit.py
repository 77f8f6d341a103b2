"""Reading and fitting tables: time, pauses, refusals, and how honest the uncertainty is."""

import sys
import threading
import time

import numpy as np

from orbitviz.decoding import decode_text
from orbitviz.editing.starters import scene_from_table
from orbitviz.errors import InputError
from orbitviz.physics.fit import fit_track
from orbitviz.physics.fit.weights import Uncertainties
from orbitviz.progress import unwatched
from orbitviz.solution.measurements.analysis import sketch
from orbitviz.solution.measurements.system import fit_system
from orbitviz.solution.solve import solve_scene
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, MAX_ROWS
from tests.physics.fit.tracks import as_csv, integrated, kepler, noisy, tilted

MOONS, GM = np.array([2.95, 4.69, 7.49, 13.17]), 4 * np.pi**2


def table(rows):
    """Twenty laps of a tilted ellipse, with noise of 0.1% of its size."""
    t = np.linspace(0, 40 * np.pi, rows)
    x, y = kepler(t, 0.4).T
    return as_csv("t,x,y,z", t, *noisy(np.array([x, 0.8 * y, 0.6 * y]), 1e-3)).encode()


def on_the_sky(rows, header):
    t = np.linspace(0, 40 * np.pi, rows)
    return as_csv(header, t, *noisy(tilted(kepler(t, 0.4), 50, 20, 70), 1e-3).T).encode()


def load_and_fit(data):
    """In seconds of CPU."""
    start = time.process_time()
    fit = solve_scene(scene_from_table(decode_text(data), "")).detail.fit
    assert abs(fit.exponent + 2) < 5 * fit.exponent_error
    return time.process_time() - start


def longest_wait(data):
    """Of a thread that wakes every millisecond beside the job, as a window's would."""
    job = threading.Thread(target=load_and_fit, args=(data,))
    job.start()
    longest = 0
    while job.is_alive():
        start = time.perf_counter()
        time.sleep(0.001)
        longest = max(longest, time.perf_counter() - start)
    return longest


def moving_the_centre(data):
    scene = scene_from_table(decode_text(data), "")
    times = []
    for x in np.linspace(0.01, 0.5, 11):
        start = time.perf_counter()
        sketch(scene.changed({"measurements.centre": (x, 0.0)}).measurements, unwatched)
        times.append(time.perf_counter() - start)
    return np.median(times)


def refusal(data):
    start = time.perf_counter()
    try:
        read_table(decode_text(data))
    except InputError:
        return time.perf_counter() - start
    raise AssertionError("the table was not refused")


def scores(t, track, n, noise, trials):
    fits = (fit_track(t, noisy(track, noise, seed)) for seed in range(trials))
    return np.array([(fit.exponent - n) / fit.exponent_error for fit in fits])


def random_track(rng, degrees):
    """An ellipse with k = 1, followed for 0.7 to 1.5 laps at 40 uneven times."""
    t = np.sort(rng.uniform(0, 2 * np.pi * rng.uniform(0.7, 1.5), 40)) + rng.uniform(0, 2 * np.pi)
    return t, tilted(kepler(t, rng.uniform(0.2, 0.8)), degrees, *rng.uniform(0, 360, 2))


def tilted_scores(trials):
    """Of n, k and the tilt. Noise is 0.3% to 2%, and every other table states it."""
    rng = np.random.default_rng(0)
    for trial in range(trials):
        t, track = random_track(rng, degrees := rng.uniform(20, 80))
        errors = rng.uniform(0.003, 0.02, (2, len(t)))
        stated = Uncertainties(np.ones(len(t), complex), *errors) if trial % 2 else None
        fit = fit_track(t, rng.normal(track, errors.T), tilt="fitted", uncertainties=stated)
        yield (
            (fit.exponent + 2) / fit.exponent_error,
            (fit.strength - 1) / fit.strength_error,
            (fit.tilt.degrees - degrees) / fit.tilt_error,
        )


def false_tilts(trials):
    """Every third track is a rosette, under 1/r or a constant force."""
    rng, found = np.random.default_rng(1), 0
    for trial in range(trials):
        t, track = random_track(rng, 0)
        if trial % 3 == 0:
            track = integrated(t := t - t[0], -(trial % 2), 1)
        found += bool(fit_track(t, noisy(track, rng.uniform(0.002, 0.02), trial), tilt="auto").tilt)
    return found


def period_scores(trials):
    """Seven seasons of four points, with a turn or more between them."""
    rng = np.random.default_rng(2)
    for trial in range(trials):
        starts = 2 * np.pi * rng.uniform(1.1, 1.2) * np.arange(7)
        t = np.sort(starts[:, None] + rng.uniform(0, 0.7, (7, 4)), axis=None)
        fit = fit_track(t, noisy(kepler(t, rng.uniform(0.05, 0.4)), 0.003, trial))
        yield (fit.period.value - 2 * np.pi) / fit.period.error


def fitted_system(text):
    return fit_system(read_table(text), None, unwatched)


def moons(t, rng):
    """Four about a planet with GM = 4π², seen edge-on with an error of 0.05."""
    x = MOONS * np.cos(2 * np.pi * t[:, None] / MOONS**1.5 * 3 + rng.uniform(0, 7, 4))
    return as_csv("t,A offset,B offset,C offset,D offset", 3 * t, *rng.normal(x, 0.05).T)


def moon_scores(trials):
    """Of a period, a radius and GM, from 12 to 40 uneven times."""
    rng = np.random.default_rng(3)
    for trial in range(trials):
        system = fitted_system(moons(np.sort(rng.uniform(0, 18, rng.integers(12, 41))), rng))
        sine, a = system.moons[trial % len(system.moons)].sine, MOONS[trial % 4]
        yield score(sine.period, a**1.5), score(sine.radius, a), score(system.law.gravity, GM)


def planets(count, rng):
    a = np.exp(rng.uniform(0, 4, count))
    return as_csv("a,period", a * rng.normal(1, 0.005, count), a**1.5 * rng.normal(1, 0.01, count))


def third_law_scores(trials):
    """Of the exponent and GM, from 4 to 12 bodies."""
    rng = np.random.default_rng(4)
    for _ in range(trials):
        law = fitted_system(planets(rng.integers(4, 13), rng)).law
        yield score(law.power, 1.5), score(law.gravity, GM)


def score(estimate, truth):
    return (estimate.value - truth) / estimate.error if estimate else np.inf


def labs(share):
    rng = np.random.default_rng(5)
    fitted_system(moons(np.arange(40.0), rng)), fitted_system(planets(9, rng))  # for the imports
    for name, text in (
        ("four moons' offsets", moons(np.linspace(0, 500, 100_000), rng)),
        ("a and T", planets(100_000, rng)),
    ):
        start = time.process_time()
        law = solve_scene(scene_from_table(text, "")).detail.law
        assert abs(score(law.gravity, GM)) < 5 or abs(law.gravity.value / GM - 1) < 1e-3
        row(f"Load and fit 100,000 rows of {name}", f"{time.process_time() - start:.2f} s", "5 s")
    for names, what, scores_of, trials in (
        (["period"], "tracks in seasons", period_scores, 200),
        (["period", "radius", "mass"], "tables of four moons", moon_scores, 400),
        (["exponent", "mass"], "tables of a and T", third_law_scores, 3000),
    ):
        found = np.array(list(scores_of(trials := round(share * trials)))).reshape(trials, -1)
        for name, column in zip(names, found.T, strict=True):
            row(f"True {name} within 1 and 2 errors: {trials} {what}", within(column), "68%, 95%")


def within(scores):
    return f"{np.mean(np.abs(scores) < 1):.0%}, {np.mean(np.abs(scores) < 2):.0%}"


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main(share=1.0):
    """`share` scales the number of trials."""
    row("Figure", "Measured", "Target")
    row("---", "---", "---")
    load_and_fit(table(1000))  # the imports are not part of the figures
    for rows, target in ((25_000, ""), (100_000, "5 s"), (400_000, "4 times the above")):
        row(f"Load and fit {rows:,} rows", f"{load_and_fit(table(rows)):.2f} s", target)
    for name, header in (("on the sky", "t,dRA,dDec"), ("with a hidden tilt", "t,x,y")):
        seconds = load_and_fit(on_the_sky(100_000, header))
        row(f"Load and fit 100,000 rows {name}", f"{seconds:.2f} s", "5 s")
    wait = longest_wait(table(100_000))
    row("Longest wait of another thread, 100,000 rows", f"{1000 * wait:.0f} ms", "100 ms")
    moved = moving_the_centre(table(100_000))
    row("Areas about a new centre, 100,000 rows", f"{1000 * moved:.0f} ms", "33 ms")
    slowest = max(refusal(b"1,2,3\n" * 8 * MAX_ROWS), refusal(b"1" * MAX_BYTES))
    row("Refuse a table past a limit", f"{slowest:.2f} s", "1 s")

    arc, laps, trials = np.linspace(0, 4, 30), np.linspace(0, 60, 300), round(share * 500)
    for name, t, track, n, noise in (
        ("part of an ellipse, 30 points, 0.5% noise", arc, kepler(arc, 0.4), -2, 0.005),
        ("rosette under 1/r, 300 points, 3% noise", laps, integrated(laps, -1, 1), -1, 0.03),
    ):
        found = within(scores(t, track, n, noise, trials))
        row(f"True n within 1 and 2 errors: {name}, {trials} times", found, "68%, 95%")
    found = np.array(list(tilted_scores(trials := round(share * 750))))
    for name, column in zip(("n", "k", "tilt"), found.T, strict=True):
        title = f"True {name} within 1 and 2 errors: {trials} tilted ellipses"
        row(title, within(column), "68%, 95%")
    trials = round(share * 300)
    row("Face-on tracks given a tilt", f"{false_tilts(trials)} of {trials}", "0")
    labs(share)


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))

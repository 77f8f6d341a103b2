"""Reading and fitting tables: time, pauses, refusals, and how honest the uncertainty is."""

import sys
import threading
import time

import numpy as np

from orbitviz.decoding import decode_text
from orbitviz.errors import InputError
from orbitviz.physics.fit import fit_track
from orbitviz.physics.fit.weights import Uncertainties
from orbitviz.progress import unwatched
from orbitviz.scene.starters import scene_from_table
from orbitviz.solution.measurements.analysis import sketch
from orbitviz.solution.solve import solve_scene
from orbitviz.tables.read import read_table
from orbitviz.tables.table import MAX_BYTES, MAX_ROWS
from tests.physics.fit.tracks import as_csv, integrated, kepler, noisy, tilted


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


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))

"""How smoothly twelve particles play in the real window."""

from orbitviz.storage.origin import first_origin
from tests.benchmarks.bench_window import frame_times, frames_a_second, report, show
from tests.benchmarks.screen import real_window, virtual_screen

NAMES = "Mercury Venus Earth Mars Jupiter Saturn Uranus Neptune Pluto Moon Comet"


def twelve_planets(**view):
    """The first scene with eleven more, each named, pictured and on an ellipse of its own."""
    others = [
        {"name": name, "launch": {"r": (r := 1.3 + n / 4), "theta": n, "v_theta": 1.05 * r**-0.5}}
        for n, name in enumerate(NAMES.split())
    ]
    changes = {f"view.{key}": value for key, value in view.items()}
    return first_origin().latest.changed({"particles": others, **changes})


if __name__ == "__main__":
    with virtual_screen(), real_window() as window:
        print("| Frame time, ms (target 16.7) | Median | p95 |\n| --- | --- | --- |")
        rates = []
        for title, scene in (
            ("12 particles", twelve_planets()),
            ("12 particles, all with sectors", twelve_planets(all_sectors=True)),
        ):
            show(window, scene)
            report(title, frame_times(window, from_lap=1))
            rates.append(f"{title}: {frames_a_second(window, 5):.0f} frames a second")
        print("", *rates, sep="\n")

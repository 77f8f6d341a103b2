"""Resident memory over 20 minutes of play, going round and round the lessons."""

import time
from pathlib import Path

from orbitviz.storage.lessons import read_lessons
from tests.benchmarks.screen import real_window, run_for, run_until, virtual_screen

MINUTES = 20
SECONDS_ON_A_LESSON = 3


def megabytes(process="self"):
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next((int(line.split()[1]) for line in lines if line.startswith("VmRSS")), 0) / 1024


def children():
    files = Path("/proc/self/task").glob("*/children")
    pids = [pid for file in files for pid in file.read_text().split()]
    return [pid for pid in pids if "Xvfb" not in Path(f"/proc/{pid}/comm").read_text()]


if __name__ == "__main__":
    with virtual_screen(), real_window() as window:
        print("| Minutes | The app, MB | Its peak in the round | Algebra process |")
        print("| --- | --- | --- | --- |")
        start, lessons = time.monotonic(), read_lessons()[0]
        while (time.monotonic() - start) / 60 < MINUTES:
            seen = []
            for lesson in lessons:
                window.course.open(lesson.path)
                run_for(SECONDS_ON_A_LESSON)
                run_until(lambda: not window.workspace.document.worker.busy)
                seen.append(megabytes())
            minutes, helper = (time.monotonic() - start) / 60, sum(map(megabytes, children()))
            print(
                f"| {minutes:.1f} | {seen[-1]:.0f} | {max(seen):.0f} | {helper:.0f} |", flush=True
            )

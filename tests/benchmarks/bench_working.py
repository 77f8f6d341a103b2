"""From a law to its path: 30 book problems and the lessons that show their working."""

import statistics
import time
from collections import Counter

from orbitviz.solution.solve import solve_scene
from orbitviz.solution.working.derive import find_working
from orbitviz.storage.lessons import read_lessons
from tests.solution.book_problems import PROBLEMS, posed


def timed(solution):
    start = time.perf_counter()
    working = find_working(solution)
    return working, time.perf_counter() - start


def main():
    _, cold = timed(solve_scene(posed("-k r^2", "k = 1", "r = 1, v_theta = 1.5")))
    print(f"The first derivation, which starts the algebra process, takes {cold:.2f} s.\n")
    print("| Problem | New case, s | Same case again, ms | Steps | Mark |")
    print("| --- | --- | --- | --- | --- |")
    lessons = [it for it in read_lessons()[0] if it.scene.view.working]
    firsts, agains, marks = [], [], Counter()
    for problem in (*PROBLEMS, *lessons):
        solution = solve_scene(problem.scene)
        (working, first), (_, again) = timed(solution), timed(solution)
        mark = problem.mark(working) if hasattr(problem, "mark") else ""
        firsts.append(first)
        agains.append(again)
        marks[mark] += 1
        cells = problem.name, f"{first:.2f}", f"{1e3 * again:.0f}", len(working.steps), mark
        print(f"| {' | '.join(map(str, cells))} |")
    print(f"\nA new case: median {statistics.median(firsts):.2f} s, longest {max(firsts):.2f} s.")
    print(f"The same case again, as for a slider: median {1e3 * statistics.median(agains):.0f} ms.")
    print(f"Of {len(PROBLEMS)} problems, {marks['answered']} answered and {marks['wrong']} wrong.")


if __name__ == "__main__":
    main()

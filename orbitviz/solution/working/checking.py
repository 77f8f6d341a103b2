"""Judges a typed answer against the solver, at the present values and at others."""

import dataclasses
import itertools
import random
import re
from collections.abc import Iterator, Mapping

import numpy as np

from orbitviz.algebra.rounding import Sized, evaluate
from orbitviz.arrays import Floats
from orbitviz.editing.amounts.resolving import names_in
from orbitviz.editing.launches import given_keys
from orbitviz.editing.names.usage import scope_of
from orbitviz.errors import InputError
from orbitviz.formula import name_text
from orbitviz.i18n import tr
from orbitviz.physics.motion import Motion, State
from orbitviz.progress import Progress, unwatched
from orbitviz.scene.amount import Amount, written
from orbitviz.scene.scene import Scene
from orbitviz.solution.annotations import Checked, Verdict
from orbitviz.solution.quantities import mass_of
from orbitviz.solution.solution import Solution
from orbitviz.solution.working.answers import Answer, other_readings, read_answer
from orbitviz.solution.working.measuring import first_passage, nudged, sample_times
from orbitviz.solution.working.posing import first_coast_solved, pose, solved_alone
from orbitviz.solution.working.tracing import traced

_EXACT = 1e-7
_FROM_A_TABLE = 1e-3  # a beam's cross-sections are interpolated
_OFF_ZERO = 0.6180339  # another value for a figure that is zero, which no one would type
_TRIALS = 3
_FOR_EVER = 1e30  # run lengths, after which an escape has reached its asymptote
_WIDE, _NARROW = 0.08, 0.002
_DEFLECTIONS = ("Theta", "deflection")
_EITHER_SIGN = (*_DEFLECTIONS, "delta_v", "dv_1", "dv_2", "dv_3")
_OF_A_STATE = {"t", "r", "theta", "x", "y", "p", "phi", "h", "L", "K"} | {
    *("v", "speed", "v_r", "v_theta", "vx", "vy", "theta_dot")
}
_SENTENCES: dict[Verdict, str] = {
    "right": tr("Right."),
    "only for these values": tr("Right only for these values."),
    "wrong": tr("Wrong."),
}


def check_answer(
    text: str, solution: Solution, progress: Progress = unwatched, on_screen: bool = False
) -> Checked:
    """Raises InputError where the text is no answer. Each link of a = b = c is judged."""
    subject, *sides = (it.strip() for it in re.split("[=≈≃]", text))
    if len(sides) < 2 or not all((subject, *sides)):
        return _check_equation(text, solution, progress, on_screen)
    links = [_check_equation(f"{subject} = {it}", solution, progress, on_screen) for it in sides]
    order = list(_SENTENCES)
    worst = max(links, key=lambda it: (order.index(it.verdict), it.sentence != _SENTENCES["right"]))
    remarks = [it.remark for it in links if it.remark and it.verdict == worst.verdict]
    if any(it.verdict != worst.verdict for it in links):
        remarks.insert(0, tr("The fault is in “{equation}”.", equation=worst.text))
    return dataclasses.replace(worst, text=text, remark=" ".join(dict.fromkeys(remarks)))


def _check_equation(text: str, solution: Solution, progress: Progress, on_screen: bool) -> Checked:
    scene, letters, keys = _in_letters(solution, progress)
    answer = read_answer(text, solution, letters, on_screen)
    values = {**letters, **scene.parameters}
    _refuse_empty(answer, solution, values)
    exact = _FROM_A_TABLE if answer.difference.variables & {"sigma", "dsigma"} else _EXACT
    tried = []
    for reading in itertools.chain([answer], other_readings(answer, solution, progress)):
        tried.append(reading)
        slacks = (exact, reading.rounding)
        if slack := next((it for it in slacks if _holds(reading, solution, values, it)), 0):
            answer, tried = reading, [reading]
            break
    verdict: Verdict = "right" if slack else "wrong"
    if slack and not answer.is_number:
        # Far from the present values, the orbit may be of another case than the answer is for.
        spreads = (_WIDE, _NARROW) if slack == _EXACT else (_WIDE,)
        free = _free_keys(answer, scene, keys)
        trials = (list(_trials(solution, scene, free, keys, it, progress)) for it in spreads)
        results = ([_holds(answer, *trial, slack) for trial in each] for each in trials)
        if free and not any(each and all(each) for each in results):
            verdict = "only for these values"
    if not slack and answer.varying == {"theta"} and not _end_states(answer, solution):
        raise InputError(
            tr("θ changes along the path. Give r in terms of θ, or the apsidal angle as ψ.")
        )
    sentence = _SENTENCES[verdict]
    remark = _where_it_holds(answer, solution, values, slack) if slack else ""
    if verdict == "right" and slack > exact:
        sentence = tr("Right, to the figures that you gave.")
    elif verdict == "wrong" and answer.varying == {"v"}:
        remark = tr("This is about the whole path. For one place, write v_0, v_max or v_min.")
    elif verdict == "wrong" and _means_the_axis(answer, solution, values):
        remark = tr("In this scene a is a parameter. For the semi-major axis, write a_s.")
    curves = (traced(it, solution, values) for it in tried if not it.is_at_end)
    curve = next((it for it in curves if it is not None), None)
    return Checked(
        text, verdict, sentence, remark, curve, answer.difference.variables <= answer.varying
    )


def _in_letters(
    solution: Solution, progress: Progress
) -> tuple[Scene, dict[str, float], dict[str, str]]:
    """The scene, and the values and keys of the letters that its working gives to bare numbers."""
    scene = solution.scene
    if scene.curve:
        return scene, {}, {"h": "curve.h"}
    if not scene.activity.has_law:
        return scene, {}, {}
    posed = pose(first_coast_solved(solution, progress))
    keys = {name: key for name, key in posed.keys.items() if name not in scene.parameters}
    same = dataclasses.replace(posed.scene, burns=scene.burns, changes=scene.changes, run=scene.run)
    return same, {name: posed.present.values[name] for name in keys}, keys


def _states(solution: Solution) -> Iterator[tuple[Motion, State]]:
    """Each coast, at times spread along it."""
    for leg in solution.motion.legs:
        motion = leg.motion
        yield motion, motion.at(sample_times(motion, first_passage(motion) or np.inf))


def _holds(answer: Answer, solution: Solution, values: Mapping[str, float], slack: float) -> bool:
    """Whether it is true all along one of the coasts, or at the end if it is about that."""
    states = _end_states(answer, solution) if answer.is_at_end else _states(solution)
    return any(_holds_on(answer, solution, *it, values, slack) for it in states)


def _end_states(answer: Answer, solution: Solution) -> list[tuple[Motion, State]]:
    """Where the path ends, if it does. Of an escape, only the angle and the speed have limits."""
    motion = solution.motion.legs[-1].motion
    time = motion.end.time if motion.end else first_passage(motion)
    if time is None and motion.kind in ("marginal", "unbound") and answer.varying <= {"theta", "v"}:
        time = _FOR_EVER * motion.duration
    if time is None:
        return []
    with np.errstate(all="ignore"):
        state = motion.at([time])
        if motion.h and motion.end and motion.end.reason == "centre":
            state = dataclasses.replace(state, theta=_angle_at_centre(motion, time))
    return [(motion, state)]


def _angle_at_centre(motion: Motion, time: float) -> Floats:
    """The clock cannot resolve a plunge's last turn, which goes as its slant to the radius."""
    near = motion.at(time * (1 - np.array([1e-10, 1e-13])))
    slant = np.arctan2(np.abs(near.v_theta), np.abs(near.v_r))
    return np.asarray(near.theta[1:] - np.diff(near.theta) * slant[1] / np.diff(slant))


def _where_it_holds(
    answer: Answer, solution: Solution, values: Mapping[str, float], slack: float
) -> str:
    """Says so, if it is true of only a part of the motion."""
    if answer.is_at_end:
        return tr("It holds at the end of the path.")
    holds = [_holds_on(answer, solution, *it, values, slack) for it in _states(solution)]
    numbers = [n for n, it in enumerate(holds, 1) if it]
    if all(holds) or answer.difference.variables == {"delta_v"}:
        return ""
    if numbers == [1]:
        return tr("It holds before the first burn or change.")
    if numbers == [len(holds)]:
        return tr("It holds after the last burn or change.")
    return tr(
        "Of the {total} coasts, it holds on: {numbers}.",
        total=len(holds),
        numbers=", ".join(map(str, numbers)),
    )


def _holds_on(
    answer: Answer,
    solution: Solution,
    motion: Motion,
    state: State,
    values: Mapping[str, float],
    slack: float,
) -> bool:
    measured = answer.measured(solution, motion, state)
    # A quantity that passes through zero is known only to a share of its usual size.
    floors = dict.fromkeys(("x", "y"), state.r) | dict.fromkeys(("v_r", "vx", "vy"), state.speed)
    floors |= dict.fromkeys(("theta", "e", "conic_e", *_DEFLECTIONS), np.ones(1))
    mass = 1 if answer.is_per_mass or answer.potential else mass_of(motion)
    floors |= dict.fromkeys(("E", "energy"), state.speed**2 * mass)
    for way in (1, -1):  # a book's Θ and Δv may have either sign
        variables = {
            name: Sized(
                it * (way if name in _EITHER_SIGN else 1),
                np.abs(it) + floors.get(name, 0) * _EXACT / max(slack, _EXACT),
            )
            for name, it in measured.items()
        }
        gap, size = evaluate(answer.difference.tree, values, variables)
        if slack and np.all(
            np.isfinite(size) & (np.abs(gap) <= slack * size / (1 + answer.is_number))
        ):
            return True
    return False


def _means_the_axis(answer: Answer, solution: Solution, values: Mapping[str, float]) -> bool:
    """Whether it would hold if the parameter a were the conic's semi-major axis."""
    conic = solution.motion.conic
    if not (conic and conic.a and "a" in answer.difference.parameters):
        return False
    return _holds(answer, solution, {**values, "a": conic.a}, _EXACT)


def _refuse_empty(answer: Answer, solution: Solution, values: Mapping[str, float]) -> None:
    """An equation about what this motion lacks, or one that any motion would satisfy."""
    coasts = list(_states(solution))
    measured = [answer.measured(solution, *it) for it in coasts]
    for name in sorted(answer.difference.variables):
        if all(np.isnan(it[name]).all() for it in measured):
            raise InputError(
                tr("This motion has no {name}, and nor is it a parameter.", name=name_text(name))
            )
    motion, state = coasts[0]
    r, theta = 1.37 * state.r, state.theta + 0.61
    v_r, v_theta = 0.83 * state.v_r + 0.29 * state.speed, 1.19 * state.v_theta + 0.17 * state.speed
    cos, sin = np.cos(theta), np.sin(theta)
    velocity = v_r * cos - v_theta * sin, v_r * sin + v_theta * cos
    other = State(1.53 * state.t, r * cos, r * sin, *velocity, r, theta, v_r, v_theta)
    variables = answer.measured(solution, motion, other)
    for n, name in enumerate(sorted(answer.difference.variables - _OF_A_STATE)):
        variables[name] = variables[name] * (1.31 + 0.23 * n) + _OFF_ZERO * (
            not np.any(variables[name])
        )
    gap, size = evaluate(answer.difference.tree, values, variables)
    if np.all(np.isfinite(size) & (np.abs(gap) <= 1e-12 * size)):
        raise InputError(tr("This is true of any motion, so it is not an answer."))


def _free_keys(answer: Answer, scene: Scene, keys: Mapping[str, str]) -> dict[str, float]:
    """The numbers that the answer claims to be right for any values of, by their keys.

    Those of a launch count only if the answer is in terms of the launch or of the orbit's figures.
    """
    formula = answer.difference
    names = formula.parameters if answer.has_units else scene.parameters.keys()
    free = {
        f"parameters.{name}": float(it)
        for name, it in scene.parameters.items()
        if name in names and (answer.has_units or not _depends(it, scene))
    }
    figures = formula.variables - answer.varying
    if formula.parameters & keys.keys() or len(figures) > (not answer.varying):
        free |= {key: float(scene.value(key)) for key in keys.values()}
    return free


def _depends(value: float, scene: Scene) -> bool:
    return isinstance(value, Amount) and bool(names_in(value, scope_of(scene)))


def _trials(
    solution: Solution,
    scene: Scene,
    free: Mapping[str, float],
    keys: Mapping[str, str],
    spread: float,
    progress: Progress,
) -> Iterator[tuple[Solution, dict[str, float]]]:
    """Motions of the same kind at other values. A circle in bare numbers stays a circle."""
    chance, kinds = random.Random(1), [leg.motion.kind for leg in solution.motion.legs]
    special = {"circular": "v_circ", "marginal": "v_esc"}.get(kinds[0])
    across = {"speed", "v_theta"} & set(given_keys(scene.launch)) if scene.launch else set()
    held = {}
    if special and len(across) == 1 and not scene.value("launch.v_r"):
        key = f"launch.{across.pop()}"
        if key in keys.values() or not written(scene.value(key)):
            held = {key: special if scene.value(key) > 0 else f"-{special}"}
    for _ in range(_TRIALS if free else 0):
        try:
            changed = scene.changed({**nudged(free, spread, chance), **held})
            trial = solved_alone(changed, progress)
        except InputError:
            continue
        if [leg.motion.kind for leg in trial.motion.legs] == kinds:
            letters = {name: float(trial.scene.value(key)) for name, key in keys.items()}
            yield trial, {**letters, **trial.scene.parameters}

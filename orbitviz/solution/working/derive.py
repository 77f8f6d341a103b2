"""The working for a scene. No line of it is kept until it agrees with the solver."""

import dataclasses
import math
import operator
import random
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from weakref import WeakKeyDictionary

from orbitviz.algebra import process
from orbitviz.algebra.direct.messages import Line, Worked
from orbitviz.algebra.rounding import evaluate
from orbitviz.algebra.steps import Step
from orbitviz.errors import InputError
from orbitviz.formula import Formula
from orbitviz.formula.tree import Node, Parameter, rebuilt
from orbitviz.i18n import tr
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.physics.inverse.writing.substitution import with_numbers
from orbitviz.progress import Progress, unwatched
from orbitviz.scene import units
from orbitviz.scene.display import display_unit
from orbitviz.scene.numbers import shown
from orbitviz.solution.annotations import PENDING, Working
from orbitviz.solution.solution import Solution
from orbitviz.solution.working.measuring import Measured, nudged
from orbitviz.solution.working.posing import Posed, first_coast_solved, pose, pose_curve

_TRIALS = 2
_SPREADS = (0.1, 0.1, 0.1, 0.02, 0.02, 0.02, 2e-3, 2e-3, 2e-3, 1e-4, 1e-4, 1e-4, 1e-5, 1e-5)
_DIMENSIONS = {
    "h": units.AREA_RATE,
    **dict.fromkeys(("r_min", "r_max"), units.LENGTH),
    **dict.fromkeys(("radial_period", "period", "end_time", "fall_time"), units.TIME),
    **dict.fromkeys(("differential", "capture"), units.AREA),
    "energy": units.ENERGY,
}
_FAILURES = {
    "late": tr("The algebra took too long to go any further."),
    "no process": tr("The algebra could not be run."),
}
_FIRST_COAST = tr("This is the motion up to the first burn, change of the law or bounce.")
_ONE_PIECE = tr("The law changes its form along the path. This is the part up to the first change.")
_RELATIVE = tr("This is the motion of one body relative to the other, with the reduced mass.")
_WITHHELD = tr(
    "The rest could not be put in a form that agrees with the solver, so it is left out."
)

# Whether each line held at the values that it was derived for, and at others.
_confirmed: WeakKeyDictionary[Worked, tuple[bool, ...]] = WeakKeyDictionary()


_Checker = Callable[[Posed], tuple[list[Line], Working]]


class _NotKnown(Exception):
    """The case needs new algebra."""


def find_working(
    solution: Solution, progress: Progress = unwatched, may_ask: bool = True
) -> Working:
    """Raises InputError for a scene that has no law and no curve.

    Unless it `may_ask` the algebra, a case that has not been worked before is PENDING.
    """
    try:
        return _find(solution, partial(_checked, progress=progress, may_ask=may_ask), progress)
    except _NotKnown:
        return PENDING


def _find(solution: Solution, checked: _Checker, progress: Progress) -> Working:
    scene = solution.scene
    if isinstance(solution.detail, Derivation):
        return _for_curve(solution, solution.detail, checked)
    if not scene.activity.has_law:
        raise InputError(
            tr("Only a law or a curve has working to show, and this scene has neither.")
        )
    coast = first_coast_solved(solution, progress)
    posed = pose(coast)
    lines, working = checked(posed)
    if not any(line.key == "launch" for line in lines) and not scene.scattering:
        posed = pose(coast, in_numbers=True)
        lines, working = checked(posed)

    notes, formulas = [], dict(working.formulas)
    if scene.bodies:
        notes.append(_RELATIVE)
    if scene.burns or scene.changes or (scene.run.collision != "stop" and coast.motion.end):
        notes.append(_FIRST_COAST)
        formulas.pop("end_time", None)
    if math.isfinite(posed.present.until) and "deflection" not in formulas:
        notes.append(_ONE_PIECE)
        formulas = {key: it for key, it in formulas.items() if key == "h"}
    steps = (*(Step(it, "", "note") for it in notes), *working.steps)
    return Working(steps, formulas, working.withheld)


def _for_curve(solution: Solution, derivation: Derivation, checked: _Checker) -> Working:
    if derivation.squared_speed is None:
        return Working(derivation.steps)
    scene = solution.scene
    equation = read_curve(scene.value("curve.equation"), scene.parameters)
    polar = (equation.left, equation.right) if equation.form == "polar" else None
    _, found = checked(pose_curve(solution, derivation.squared_speed, polar))
    return dataclasses.replace(found, steps=(*derivation.steps, *found.steps))


def _checked(posed: Posed, progress: Progress, may_ask: bool) -> tuple[list[Line], Working]:
    """The lines that hold at the present values and at others."""
    present = posed.present

    @cache
    def verdicts(worked: Worked) -> list[bool]:
        return [_holds(line, present) for line in worked.lines]

    def serves(reply: process.Reply) -> bool:
        """Whether it is of this case, and all that held when it was new still does."""
        worked = _last(reply)
        if not worked.holds_at(present.values):
            return False
        return all(map(operator.ge, verdicts(worked), _confirmed.get(worked, ())))

    if not (may_ask or process.remembered(posed.question, serves)):
        raise _NotKnown
    reply = process.answer(posed.question, lambda done: progress(0.9 * done), serves)
    worked = _last(reply)
    if worked not in _confirmed:
        trials = list(_trials(posed, worked, progress))
        is_tried = bool(trials) or not posed.keys
        _confirmed[worked] = tuple(
            holds and is_tried and all(_holds(line, it) for it in trials)
            for line, holds in zip(worked.lines, verdicts(worked), strict=True)
        )
    kept, withheld, is_sound = [], [], True
    for line, holds in zip(worked.lines, _confirmed[worked], strict=True):
        is_sound = holds if line.checks else is_sound
        if is_sound:
            kept.append(line)
        elif line.step:
            withheld.append(line.step)
    steps = [_with_value(line, posed) for line in kept if line.step]
    if reply.failure:
        steps.append(Step(_FAILURES[reply.failure], "", "note"))
    elif any(step.kind == "answer" for step in withheld):
        steps.append(Step(_WITHHELD, "", "note"))
    formulas = {
        line.key: _in_parameters(line.formula, posed.letters)
        for line in kept
        if line.key and line.formula is not None
    }
    return kept, Working(tuple(steps), formulas, tuple(withheld))


def _last(reply: process.Reply) -> Worked:
    worked = reply.findings[-1] if reply.findings else Worked((), (), ())
    assert isinstance(worked, Worked)
    return worked


def _holds(line: Line, measured: Measured) -> bool:
    return all(map(measured.passes, line.checks))


def _trials(posed: Posed, worked: Worked, progress: Progress) -> Iterator[Measured]:
    """The motion at other values that are still in the same case, as far off as can be found."""
    chance, found = random.Random(1), 0
    for spread in _SPREADS if posed.keys and worked.lines else ():
        progress(0.9 + 0.1 * found / _TRIALS)
        values = nudged(posed.present.values, spread, chance)
        values |= {name: float(evaluate(node, values).value) for name, node in worked.ties}
        if not worked.holds_at(values):
            continue
        try:
            trial = posed.solved_at(values, lambda _: progress(0.9))
        except InputError:
            continue
        same_pieces = math.isfinite(trial.until) == math.isfinite(posed.present.until)
        if same_pieces and trial.outcome == posed.question.outcome:
            yield trial
            if (found := found + 1) == _TRIALS:
                return


def _with_value(line: Line, posed: Posed) -> Step:
    assert line.step
    value = posed.present.figure(line.key or "")
    if value is None or line.step.kind != "result":
        return line.step
    if line.key in _DIMENSIONS:
        text = display_unit(posed.scene, _DIMENSIONS[line.key]).shown(value)
    else:
        text = f"{shown(math.degrees(value), 4)}°"
    return dataclasses.replace(line.step, value=text)


def _in_parameters(node: Node, letters: Mapping[str, Node]) -> Formula:
    """With the numbers put back that the scene has no names for."""
    meanings: dict[Node, Node] = {Parameter(name): it for name, it in letters.items()}
    plain = rebuilt(node, lambda leaf: meanings.get(leaf, leaf))
    return Formula.from_tree(node if plain == node else with_numbers(plain, {}))

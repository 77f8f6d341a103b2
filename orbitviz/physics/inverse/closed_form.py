"""Asks the algebra for a closed form, and trusts it only where the numbers agree."""

from collections.abc import Mapping

import numpy as np

from orbitviz.algebra import process
from orbitviz.algebra.inverse.messages import Answer, BranchLaw, CurveQuestion, Equality
from orbitviz.formula import Formula
from orbitviz.i18n import tr
from orbitviz.physics.inverse.curve import Samples
from orbitviz.physics.inverse.equation import Equation
from orbitviz.progress import Progress


def closed_form(
    equation: Equation, values: Mapping[str, float], samples: Samples, progress: Progress
) -> tuple[Answer, BranchLaw | None]:
    """Parameters are first taken as positive, which gives the forms that books print."""
    negative = frozenset(name for name in equation.parameters if values[name] < 0)
    for assumed in dict.fromkeys([frozenset[str](), negative]):
        question = CurveQuestion(
            equation.left, equation.right, assumed, equation.form == "parametric"
        )
        found = _sorted(process.answer(question, progress))
        if law := law_of(samples, found, values):
            return found, law
        if found.failure or not found.solutions:
            break
    return found, None


def _sorted(reply: process.Reply) -> Answer:
    seconds = process.DEADLINE
    failures = {
        None: None,
        "late": tr("The algebra did not finish in {seconds:g} s.", seconds=seconds),
        "no process": tr("The algebra could not be run."),
    }
    return Answer(
        tuple(it for it in reply.findings if isinstance(it, Equality)),
        tuple(it for it in reply.findings if isinstance(it, BranchLaw)),
        failures[reply.failure],
    )


def law_of(samples: Samples, found: Answer, values: Mapping[str, float]) -> BranchLaw | None:
    """The one of the algebra's results that holds on this arc."""
    sound = [law for law in found.solutions if _gives_the_force(law, values, samples)]
    return max(sound, key=lambda law: _share_on_branch(law, values, samples), default=None)


def _gives_the_force(solution: BranchLaw, values: Mapping[str, float], samples: Samples) -> bool:
    force = Formula("", solution.force).bind(values)(r=samples.points["r"])
    return samples.agree_with(force / values["h"] ** 2)


def _share_on_branch(solution: BranchLaw, values: Mapping[str, float], samples: Samples) -> float:
    """Two branches can share a force; the steps shown should be those of the typed one."""
    left, right = (Formula("", side).bind(values)(**samples.points) for side in solution.branch)
    return float(np.mean(np.isclose(left, right, rtol=1e-6, atol=0)))

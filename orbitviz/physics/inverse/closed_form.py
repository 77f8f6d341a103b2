"""Asks the algebra for a closed form, and trusts it only where the numbers agree."""

from collections.abc import Mapping

import numpy as np

from orbitviz.formula import Formula
from orbitviz.physics.inverse.algebra.process import answer
from orbitviz.physics.inverse.algebra.results import Answer, BranchLaw, Question
from orbitviz.physics.inverse.curve import Samples
from orbitviz.physics.inverse.equation import Equation
from orbitviz.progress import Progress


def closed_form(
    equation: Equation, values: Mapping[str, float], samples: Samples, progress: Progress
) -> tuple[Answer, BranchLaw | None]:
    """Parameters are first taken as positive, which gives the forms that books print."""
    negative = frozenset(name for name in equation.parameters if values[name] < 0)
    for assumed in dict.fromkeys([frozenset[str](), negative]):
        question = Question(equation.left, equation.right, assumed, equation.form == "parametric")
        found = answer(question, progress)
        if law := law_of(samples, found, values):
            return found, law
        if found.failure or not found.solutions:
            break
    return found, None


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

"""The problem whose future is another's past."""

from dataclasses import replace

from orbitviz.formula import Formula
from orbitviz.formula.tree import Negative, Node, Variable, negate, rebuilt
from orbitviz.physics.problem import Problem, VelocityLaw

_ODD_IN_TIME = {Variable("t"), Variable("v_r"), Variable("v_theta")}


def reversed_in_time(problem: Problem) -> Problem:
    law, launch = problem.law, problem.launch
    if isinstance(law, VelocityLaw):
        law = VelocityLaw(_rate(law.radial), _rate(law.transverse))
    else:
        held = law.angular_velocity and _rate(law.angular_velocity)
        radial, transverse = _force(law.radial), _force(law.transverse)
        law = replace(law, radial=radial, transverse=transverse, angular_velocity=held)
    launch = replace(launch, v_r=-launch.v_r, v_theta=-launch.v_theta)
    return replace(problem, law=law, launch=launch)


def _flipped(formula: Formula) -> Node:
    return rebuilt(formula.tree, lambda leaf: Negative(leaf) if leaf in _ODD_IN_TIME else leaf)


def _force(formula: Formula) -> Formula:
    return Formula.from_tree(_flipped(formula))


def _rate(formula: Formula) -> Formula:
    return Formula.from_tree(negate(_flipped(formula)))

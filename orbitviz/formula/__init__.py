"""Typed formulas: text to tree, and tree to array function, derivative and LaTeX."""

from orbitviz.formula.analysis import has_factor, raises_parameter_e, uses_e_as_a_number
from orbitviz.formula.errors import FormulaError, UnknownNameError
from orbitviz.formula.formula import Formula
from orbitviz.formula.names import MOTION_VARIABLES, canonical_name, name_latex, name_text
from orbitviz.formula.reading import (
    parse,
    parse_attraction,
    parse_equation,
    parse_force,
    parse_potential,
    parse_velocity,
)
from orbitviz.formula.syntax.leads import lead_of
from orbitviz.formula.syntax.words import Span

__all__ = [
    "MOTION_VARIABLES",
    "Formula",
    "FormulaError",
    "Span",
    "UnknownNameError",
    "canonical_name",
    "has_factor",
    "lead_of",
    "name_latex",
    "name_text",
    "parse",
    "parse_attraction",
    "parse_equation",
    "parse_force",
    "parse_potential",
    "parse_velocity",
    "raises_parameter_e",
    "uses_e_as_a_number",
]

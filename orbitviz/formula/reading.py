"""The way in: a formula or an equation, from its text."""

import re
from collections.abc import Collection
from functools import lru_cache

from orbitviz.formula.errors import FormulaError, fault_at
from orbitviz.formula.formula import Formula
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.names import MOTION_VARIABLES, plain_letters
from orbitviz.formula.syntax.cases import refuse_lone_if
from orbitviz.formula.syntax.grammar import build
from orbitviz.formula.syntax.leads import Lead, check_lead, equals_sign
from orbitviz.formula.syntax.scanner import scan
from orbitviz.formula.syntax.words import Span, Vocabulary
from orbitviz.formula.tree import ONE, Piecewise, Quotient, Variable, walk

LONGEST_FORMULA = 2000

_UPRIGHT = re.compile(r"\\(?:mathrm|text|operatorname)\{([a-z0-9]+)\}")
_POLAR_LABEL = re.compile(r"\s*(r\s*\(\s*(θ|\\?theta)\s*\)|p\s*\(\s*r\s*\))\s*")


def parse(
    text: str,
    parameters: Collection[str] = (),
    variables: Collection[str] = MOTION_VARIABLES,
    spans: tuple[Span, ...] = (),
) -> Formula:
    """Read one formula. A parameter hides a variable or a constant of the same name."""
    return _parse(text, frozenset(parameters), tuple(variables), spans=spans)


def parse_force(text: str, parameters: Collection[str] = ()) -> Formula:
    """Read a force, in which u is 1/r unless it is a parameter."""
    return _parse_law(text, frozenset(parameters), MOTION_VARIABLES, "force")


def parse_potential(text: str, parameters: Collection[str] = ()) -> Formula:
    """Read a potential energy V(r), with or without its “V(r) =”. In it too, u is 1/r."""
    return _parse_law(text, frozenset(parameters), ("r",), "potential")


def parse_equation(
    text: str, parameters: Collection[str], variables: Collection[str], spans: tuple[Span, ...] = ()
) -> tuple[Formula, Formula]:
    """Read the two sides of an equation."""
    plain = _plain(text)
    equals = equals_sign(plain)
    if equals < 0:
        raise FormulaError("An equation needs an equals sign, as in r = 1 + cos θ.")
    left_end = plain.index("(") if _POLAR_LABEL.fullmatch(plain[:equals]) else equals
    sides = [(0, left_end), (equals + 1, len(plain))]
    left, right = _read(text, plain, sides, Vocabulary(parameters, variables, spans=spans))
    return left, right


def _parse_law(
    text: str, parameters: frozenset[str], variables: tuple[str, ...], lead: Lead
) -> Formula:
    # u comes second, so that it never gives another reading to a formula that has one without it.
    try:
        return _parse(text, parameters, variables, lead)
    except FormulaError:
        return _parse(text, parameters, variables, lead, with_u=True)


@lru_cache(maxsize=512)
def _parse(
    text: str,
    parameters: frozenset[str],
    variables: tuple[str, ...],
    lead: Lead = "force",
    with_u: bool = False,
    spans: tuple[Span, ...] = (),
) -> Formula:
    plain = _plain(text)
    if "if" not in parameters:
        refuse_lone_if(plain)
    check_lead(plain, lead)
    shorthands = {"u": Quotient(ONE, Variable("r"))} if with_u else None
    vocabulary = Vocabulary(parameters, variables, shorthands, spans)
    (formula,) = _read(text, plain, [(equals_sign(plain) + 1, len(plain))], vocabulary)
    return Formula(text, formula.tree)


def _plain(text: str) -> str:
    if len(text) > LONGEST_FORMULA:
        message = f"The formula has {len(text):,} characters; the limit is {LONGEST_FORMULA:,}."
        raise FormulaError(message, LONGEST_FORMULA)
    return _UPRIGHT.sub(_bare_function, plain_letters(text))


def _bare_function(found: re.Match[str]) -> str:
    """\\operatorname{sgn} as sgn, padded so that later characters keep their places."""
    return found[1].rjust(len(found[0])) if found[1] in SPELLINGS else found[0]


def _read(
    text: str, plain: str, sides: list[tuple[int, int]], vocabulary: Vocabulary
) -> list[Formula]:
    formulas = []
    for start, end in sides:
        tokens = scan(plain, start, end, vocabulary)
        if not tokens and "=" in plain:
            raise fault_at(plain.index("="), "=", "needs a value on each side.")
        if not tokens:
            raise FormulaError("The formula is empty.", 0)
        formulas.append(Formula(text[start:end].strip(), build(plain, tokens)))
    vocabulary.refuse_unknown()
    for node in (node for formula in formulas for node in walk(formula.tree)):
        if isinstance(node, Piecewise) and len(node.cases) == 1:
            raise FormulaError(
                "The formula does not say what holds elsewhere. End it with “else 0”, or the like.",
                len(text.rstrip()) - 1,
            )
    return formulas

"""The way in: a formula or an equation, from its text."""

import contextlib
import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from orbitviz.formula.errors import FormulaError, fault_at
from orbitviz.formula.formula import Formula
from orbitviz.formula.functions import SPELLINGS
from orbitviz.formula.names import MOTION_VARIABLES, SHORTHANDS, plain_letters
from orbitviz.formula.syntax.cases import refuse_lone_if
from orbitviz.formula.syntax.grammar import build
from orbitviz.formula.syntax.leads import Lead, check_lead, equals_sign
from orbitviz.formula.syntax.scanner import scan
from orbitviz.formula.syntax.words import Span, Vocabulary
from orbitviz.formula.tree import ONE, Node, Piecewise, Quotient, Variable, negate, rebuilt, walk
from orbitviz.i18n import tr

LONGEST_FORMULA = 2000

_INVERSE_RADIUS = Quotient(ONE, Variable("r"))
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
    """Read a force. In it u is 1/r, h is r²θ̇, and x and y are the position, unless parameters."""
    return _parse_law(text, frozenset(parameters), MOTION_VARIABLES, "force", "uhxy")


def parse_attraction(text: str, parameters: Collection[str] = ()) -> Formula:
    """Read “P = …”, the acceleration towards the centre. The result is −P, positive outward."""
    inward = _parse_law(text, frozenset(parameters), MOTION_VARIABLES, "attraction", "uhxy")
    return replace(inward.mapped(negate), text=text)


def parse_potential(text: str, parameters: Collection[str] = ()) -> Formula:
    """Read a potential energy V(r), with or without its “V(r) =”. In it too, u is 1/r."""
    reserved = (*MOTION_VARIABLES, *SHORTHANDS)
    return _parse_law(text, frozenset(parameters), ("r",), "potential", "u", reserved)


def parse_velocity(text: str, parameters: Collection[str] = ()) -> Formula:
    """Read a part of a prescribed velocity, in which u and v are names like any other."""
    variables = tuple(name for name in MOTION_VARIABLES if name != "v")
    return _parse_law(text, frozenset(parameters), variables, "force", "xy", ("h",))


def parse_equation(
    text: str, parameters: Collection[str], variables: Collection[str], spans: tuple[Span, ...] = ()
) -> tuple[Formula, Formula]:
    """Read the two sides of an equation."""
    plain = _plain(text)
    equals = equals_sign(plain)
    if equals < 0:
        raise FormulaError(tr("An equation needs an equals sign, as in r = 1 + cos θ."))
    left_end = plain.index("(") if _POLAR_LABEL.fullmatch(plain[:equals]) else equals
    sides = [(0, left_end), (equals + 1, len(plain))]
    left, right = _read(text, plain, sides, Vocabulary(parameters, variables, spans=spans))
    return left, right


def _parse_law(
    text: str,
    parameters: frozenset[str],
    variables: tuple[str, ...],
    lead: Lead = "force",
    letters: str = "u",
    reserved: tuple[str, ...] = MOTION_VARIABLES,
) -> Formula:
    """Each of `letters` has its meaning only if the formula cannot be read without it.

    So it never gives a second reading to a formula that has one, as h would to kcosh(r).
    """
    for count in (0, 1):
        with contextlib.suppress(FormulaError):
            return _parse(text, parameters, variables, lead, letters[:count])
    return _parse(text, parameters, variables, lead, letters, reserved)


@lru_cache(maxsize=512)
def _parse(
    text: str,
    parameters: frozenset[str],
    variables: tuple[str, ...],
    lead: Lead = "force",
    letters: str = "",
    reserved: tuple[str, ...] = MOTION_VARIABLES,
    spans: tuple[Span, ...] = (),
) -> Formula:
    plain = _plain(text)
    if "if" not in parameters:
        refuse_lone_if(plain)
    check_lead(plain, lead)
    meanings: dict[str, Node] = {
        it: _INVERSE_RADIUS if it == "u" else Variable(it) for it in letters
    }
    vocabulary = Vocabulary(parameters, variables, meanings, spans, reserved)
    (formula,) = _read(text, plain, [(equals_sign(plain) + 1, len(plain))], vocabulary)
    if not formula.variables & set(letters):
        return Formula(text, formula.tree)
    expansions: dict[Node, Node] = {Variable(name): it for name, it in SHORTHANDS.items()}
    tree = rebuilt(formula.tree, lambda leaf: expansions.get(leaf, leaf))
    return Formula(text, tree, typed=formula.tree)


def _plain(text: str) -> str:
    if len(text) > LONGEST_FORMULA:
        message = tr(
            "The formula has {count:,} characters; the limit is {limit:,}.",
            count=len(text),
            limit=LONGEST_FORMULA,
        )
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
            raise fault_at(
                plain.index("="), "=", tr("“{what}” at character {at} needs a value on each side.")
            )
        if not tokens:
            raise FormulaError(tr("The formula is empty."), 0)
        formulas.append(Formula(text[start:end].strip(), build(plain, tokens)))
    vocabulary.refuse_unknown()
    for node in (node for formula in formulas for node in walk(formula.tree)):
        if isinstance(node, Piecewise) and len(node.cases) == 1:
            raise FormulaError(
                tr(
                    "The formula does not say what holds elsewhere. End it with “else 0”, or the "
                    "like."
                ),
                len(text.rstrip()) - 1,
            )
    return formulas

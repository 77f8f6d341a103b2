"""The working as it is written down: each line with the checks that it must pass."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula, Varying, to_tree
from orbitviz.algebra.direct.case import Case
from orbitviz.algebra.direct.messages import SOLVED, Check, Line, Outcome, Symbols, Worked
from orbitviz.algebra.steps import Step, StepKind
from orbitviz.formula.latex import latex
from orbitviz.formula.tree import divide
from orbitviz.i18n import tr

SHORT = 9
"""The most operations in a constant that is better written out than given a letter."""
_READABLE = 34  # operations in one side of an equation
APART = r",\quad "
"""Stands between the equations of one line. The line may be broken there."""

a_r, a_theta, reaction, psi = (
    Varying(name, real=True) for name in ("a_r", "a_theta", "reaction", "psi")
)


class Side(NamedTuple):
    """One side of an equation that has its own notation. With no `meaning` it is not checked."""

    latex: str
    meaning: Expr | None = None


Equation = Sequence[Expr | Side]
"""Sides that are all equal."""


def solved(figure: str) -> Expr:
    """The solver's own value of a figure, such as "r_max"."""
    return Varying(SOLVED + figure, real=True)


def tex(expr: Expr | Side) -> str:
    if isinstance(expr, Side):
        return expr.latex
    expr = sympy.S(expr)
    denominators = {sympy.denom(term) for term in sympy.Add.make_args(expr)}
    if expr.is_Add and len(denominators) == 1 and (shared := denominators.pop()).is_Integer:
        return latex(divide(to_tree(shared * expr), to_tree(shared)))  # sympy multiplies ½ out
    return latex(to_tree(expr))


def bracketed(expr: Expr) -> str:
    """LaTeX that can stand as a factor."""
    is_bare = not (expr.is_Add or expr.could_extract_minus_sign())
    return tex(expr) if is_bare else rf"\left({tex(expr)}\right)"


class Board(Case):
    def __init__(self, symbols: Symbols, outcome: Outcome, ties: Mapping[Expr, Expr]) -> None:
        super().__init__(symbols, ties)
        self.outcome = outcome
        self.lines: list[Line] = []

    def worked(self) -> Worked:
        ties = tuple((symbol.name, to_tree(value)) for symbol, value in self.ties.items())
        return Worked(tuple(self.lines), tuple(self.conditions.items()), ties)

    def has(self, figure: str) -> bool:
        return figure in self.outcome.figures

    def states(self, key: str) -> bool:
        return any(line.key == key for line in self.lines)

    @contextlib.contextmanager
    def attempt(self) -> Iterator[None]:
        """A part of the working that the rest can do without."""
        with contextlib.suppress(NoFormula, NotImplementedError, sympy.PolynomialError):
            yield

    def say(
        self,
        text: str,
        *equations: Equation,
        kind: StepKind = "step",
        key: str | None = None,
        formula: Expr | None = None,
        checks: Sequence[Check] = (),
    ) -> None:
        """Write a line. `formula` is the result named `key`, and comes with its own `checks`."""
        shown, claims = [], list(checks)
        for sides in equations:
            shown.append(" = ".join(dict.fromkeys(map(tex, sides))))
            meanings = (it.meaning if isinstance(it, Side) else it for it in sides)
            known = dict.fromkeys(self.plain(it) for it in meanings if it is not None)
            claims += [Check(*pair) for pair in pairwise(known)]
        plain = None if formula is None else self.plain(formula)
        self.lines.append(Line(Step(text, APART.join(shown), kind), tuple(claims), key, plain))

    def check(self, left: Expr, right: Expr, clock: Expr | None = None) -> Check:
        times = None if clock is None else self.plain(clock)
        return Check(self.plain(left), self.plain(right), times)

    def label_last(self, key: str, value: Expr) -> None:
        """Make the latest line the statement of one of the solver's figures."""
        line, formula = self.lines[-1], self.plain(value)
        checks = (*line.checks, self.check(solved(key), value))
        self.lines[-1] = replace(line, checks=checks, key=key, formula=formula)

    def result(self, text: str, key: str, name: str, value: Expr, *by_way_of: Expr | Side) -> Expr:
        """State one of the solver's figures, under the LaTeX `name`. Returns it written out."""
        full = self.neat(self.expanded(value))
        forms = [*by_way_of, full] if self.is_readable(full) else list(by_way_of or [value])
        sides = [Side(name, solved(key)), *forms]
        check = self.check(solved(key), full)
        self.say(text, sides, kind="result", key=key, formula=full, checks=[check])
        return full

    def is_readable(self, expr: Expr) -> bool:
        return bool(sympy.count_ops(expr) <= _READABLE)

    def abbreviated(self, value: Expr, *names: str) -> Expr:
        """A letter for a long constant, and a short one as it is."""
        return value if sympy.count_ops(value) <= SHORT else self.define(value, *names)

    def assume(self, expr: Expr, if_negative: str, if_zero: str, if_positive: str) -> int:
        """The sign of `expr`, which is said with the inequality that it rests on."""
        sign = self.sign(expr)
        text = (if_zero, if_positive, if_negative)[sign]
        self.assumed(text, self.inequality(expr) if sign else "")
        return sign

    def assumed(self, text: str, inequality: str) -> None:
        self._rests_on(text, inequality, "step")

    def named(self, text: str, inequality: str = "") -> None:
        """Say what the path is called, and for which values it is that."""
        self._rests_on(text, inequality, "answer")

    def _rests_on(self, text: str, inequality: str, kind_if_certain: StepKind) -> None:
        # Translators: it stands before an inequality, as in "assuming h² > μ".
        word = tr("assuming")
        step = Step(text, rf"\text{{{word}}}\;\;{inequality}", "assumption")
        self.lines.append(Line(step if inequality else Step(text, "", kind_if_certain)))

    def also(self, key: str, value: Expr, equals: Expr) -> None:
        """Offer a result to programs, where it needs no line of its own."""
        check = self.check(equals, value)
        self.lines.append(Line(None, (check,), key, self.plain(value)))

    def inequality(self, expr: Expr) -> str:
        """LaTeX for what gives `expr` its present sign; nothing if it can have no other."""
        top, bottom = sympy.fraction(sympy.factor(self.expanded(expr)))
        factors = (it.as_base_exp() for it in sympy.Mul.make_args(top * bottom))
        doubtful = [b for b, e in factors if e.is_odd and not (b.is_positive or b.is_negative)]
        shown = []
        for factor in doubtful:
            terms = sympy.Add.make_args(sympy.expand(factor * self.sign(factor)))
            lesser = -sympy.Add(*(it for it in terms if it.could_extract_minus_sign()))
            greater = sympy.Add(*terms) + lesser
            # The side with the launch's own symbol comes first, as in V² < 2μ/a.
            first = next(it for it in self.symbols.values() if factor.has(it))
            if greater.has(first):
                shown.append(rf"{tex(greater)} \gt {tex(lesser)}")
            else:
                shown.append(rf"{tex(lesser)} \lt {tex(greater)}")
        return APART.join(shown)

"""Trees as Python code, for the inner loop of a step-by-step integration.

Nothing that was typed reaches the code. It is made of this module's own operators, the names in
FUNCTIONS and MOTION_VARIABLES, and numbered constants whose values are passed in afterwards.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from types import CodeType

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.formula.evaluation import constant_value
from orbitviz.formula.functions import FUNCTIONS
from orbitviz.formula.names import MOTION_VARIABLES
from orbitviz.formula.selection import TESTS, in_order_of_trial
from orbitviz.formula.tree import (
    TWO,
    Call,
    Case,
    Constant,
    Negative,
    Node,
    Piecewise,
    Power,
    Product,
    Quotient,
    Sum,
    Variable,
    varies,
)

_LONGEST_PLAIN_SUM = 8  # a longer one would nest too deeply for Python's compiler


def _select(*tests_and_values: Floats) -> Floats:
    tests = [np.asarray(test, dtype=bool) for test in tests_and_values[::2]]
    return np.select(tests, tests_and_values[1::2], math.nan)


_SHARED = {"__builtins__": {}, "sum": sum, "nan": math.nan}
_SCALAR = {name: function.scalar for name, function in FUNCTIONS.items()}
_SCALAR |= {"power": math.pow, "hypot": math.hypot}
_ARRAY = {name: function.array for name, function in FUNCTIONS.items()}
_ARRAY |= {"power": np.power, "hypot": np.hypot, "select": _select}


class Source:
    """Writes expressions, over plain floats or over arrays, and keeps the values they need."""

    def __init__(self, values: Mapping[str, float], scalar: bool) -> None:
        self._values, self._scalar = values, scalar
        self._constants: dict[str, float] = {}

    def constant(self, value: float) -> str:
        name = f"c{len(self._constants)}"
        self._constants[name] = float(value)
        return name

    def expression(self, node: Node) -> str:
        if not varies(node):
            return self.constant(constant_value(node, self._values))
        code = self.expression
        match node:
            case Variable(name) if name in MOTION_VARIABLES:
                return name
            case Negative(operand):
                return f"(-{code(operand)})"
            case Sum(terms) if len(terms) > _LONGEST_PLAIN_SUM:
                return f"sum([{', '.join(map(code, terms))}])"
            case Sum(terms):
                return f"({' + '.join(map(code, terms))})"
            case Product(left, right):
                return f"({code(left)} * {code(right)})"
            case Quotient(top, bottom):
                return f"({code(top)} / {code(bottom)})"
            case Power(Constant("e"), exponent):
                return f"exp({code(exponent)})"
            case Power(Variable() as base, exponent) if exponent == TWO:
                return code(Product(base, base))
            case Power(base, exponent):
                return f"power({code(base)}, {code(exponent)})"
            case Call(function, arguments) if function in FUNCTIONS:
                return f"{function}({', '.join(map(code, arguments))})"
            case Piecewise():
                return self._cases(in_order_of_trial(node))
        raise AssertionError(node)

    def function(self, arguments: Sequence[str], body: Sequence[str]) -> Callable[..., object]:
        """From lines that the caller has written around `expression` and `constant`."""
        text = "\n    ".join([f"def function({', '.join(arguments)}):", *body])
        number = float if self._scalar else np.float64  # which gives NaN where a float raises
        names: dict[str, object] = {name: number(c) for name, c in self._constants.items()}
        names |= _SHARED | (_SCALAR if self._scalar else _ARRAY)
        exec(_compiled(text), names)
        function = names.pop("function")
        assert callable(function)
        return function

    def _cases(self, cases: Sequence[Case]) -> str:
        pairs = [(self._test(case), self.expression(case.value)) for case in cases]
        if self._scalar:
            return f"({''.join(f'{value} if {test} else ' for test, value in pairs)}nan)"
        return f"select({', '.join(f'{test}, {value}' for test, value in pairs)})"

    def _test(self, case: Case) -> str:
        tests = [
            f"({self.expression(c.left)} {c.sign} {self.expression(c.right)})"
            for c in case.conditions
            if c.sign in TESTS
        ]
        return " & ".join(tests) or "True"


@lru_cache(maxsize=64)
def _compiled(text: str) -> CodeType:
    return compile(text, "<formula>", "exec")

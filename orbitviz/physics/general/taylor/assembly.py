"""Writes WebAssembly text with Python's own operators.

An `Expression` is code, not a value: `a * b + 1` gives the instructions that will work it out.
Only numbers and the names of instructions go in, so nothing that a user typed can reach the code.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Literal

Kind = Literal["f64", "f64x2", "i32", "i64"]
"""A float, a pair of floats worked on at once, an address or a truth value, and a float's bits."""

FLOAT = 8
"""Bytes."""

_PAIR, _PAGE = 2 * FLOAT, 65536


class Expression:
    """Code that gives one value."""

    __slots__ = "kind", "text"

    def __init__(self, text: str, kind: Kind = "f64") -> None:
        self.text, self.kind = text, kind

    def apply(
        self, instruction: str, *others: "Operand", gives: Kind | None = None
    ) -> "Expression":
        """An instruction of this kind, such as `sqrt` or `min`, on this and any `others`."""
        operands = "".join([coerced(other, self.kind).text for other in others])
        return Expression(f"({self.kind}.{instruction}{self.text}{operands})", gives or self.kind)

    def converted(self, kind: Kind, instruction: str) -> "Expression":
        return Expression(f"({kind}.{instruction}{self.text})", kind)

    def __add__(self, other: "Operand") -> "Expression":
        return self.apply("add", other)

    def __sub__(self, other: "Operand") -> "Expression":
        return self.apply("sub", other)

    def __mul__(self, other: "Operand") -> "Expression":
        return self.apply("mul", other)

    def __truediv__(self, other: "Operand") -> "Expression":
        return self.apply("div", other)

    def __rsub__(self, other: float) -> "Expression":
        return coerced(other, self.kind) - self

    def __rtruediv__(self, other: float) -> "Expression":
        return coerced(other, self.kind) / self

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Expression":
        return self.apply("neg")

    def __abs__(self) -> "Expression":
        return self.apply("abs")

    def __lt__(self, other: "Operand") -> "Expression":
        return self.apply("lt", other, gives="i32")

    def __le__(self, other: "Operand") -> "Expression":
        return self.apply("le", other, gives="i32")

    def __gt__(self, other: "Operand") -> "Expression":
        return self.apply("gt", other, gives="i32")

    def __ge__(self, other: "Operand") -> "Expression":
        return self.apply("ge", other, gives="i32")

    def equals(self, other: "Operand") -> "Expression":
        return self.apply("eq", other, gives="i32")

    def __and__(self, other: "Expression") -> "Expression":
        return self.apply("and", other)

    def __or__(self, other: "Expression") -> "Expression":
        return self.apply("or", other)

    def __invert__(self) -> "Expression":
        return self.apply("eqz")

    def twice(self) -> "Expression":
        """A pair with this float in both places."""
        return self.converted("f64x2", "splat")

    def lane(self, index: int) -> "Expression":
        """One float of a pair."""
        return Expression(f"(f64x2.extract_lane {index}{self.text})")


Operand = Expression | float


class Assignable(Expression):
    """An expression that can be assigned to: a local variable, or a cell of memory."""

    __slots__ = ("setter",)

    def __init__(self, text: str, setter: str, kind: Kind) -> None:
        self.text, self.setter, self.kind = text, setter, kind


def coerced(operand: Operand, kind: Kind = "f64") -> Expression:
    if isinstance(operand, Expression):
        return operand
    if kind == "f64x2":
        return Expression(f"(v128.const f64x2 {float(operand)!r} {float(operand)!r})", kind)
    return Expression(f"({kind}.const {float(operand) if kind == 'f64' else int(operand)!r})", kind)


def cell(address: Operand, index: int = 0, kind: Kind = "f64") -> Assignable:
    """The float, or the pair of floats, that lies `index` floats on from an address."""
    if isinstance(address, Expression):
        where = f" offset={index * FLOAT}{address.text}"
    else:
        where = f"(i32.const {int(address) + index * FLOAT})"
    return Assignable(f"({_stored(kind)}.load{where})", f"{_stored(kind)}.store{where}", kind)


def pair(first: Operand, second: Operand) -> Expression:
    both = coerced(first).twice().text + coerced(second).text
    return Expression(f"(f64x2.replace_lane 1{both})", "f64x2")


def choose(test: Expression, if_so: Operand, otherwise: Operand) -> Expression:
    """One value or the other. Both are worked out, and a NaN in the one not chosen does no harm."""
    return Expression(f"(select{coerced(if_so).text}{coerced(otherwise).text}{test.text})")


def multiply_add(a: Expression, b: Expression, c: Operand) -> Expression:
    """a·b + c of pairs, in one instruction where the processor has it."""
    return a.apply("relaxed_madd", b, c)


def call(name: str, *arguments: Operand) -> Expression:
    return Expression(f"(call ${name}{''.join(coerced(it).text for it in arguments)})")


def total(terms: Sequence[Expression]) -> Expression:
    return sum(terms[1:], terms[0])


class Routine:
    """A function that is being written, statement by statement. It returns one float."""

    def __init__(self, name: str, *parameters: Kind) -> None:
        self.name, self._count = name, len(parameters)
        self._kinds: list[Kind] = []
        self._lines: list[str] = []
        self._loops = 0
        self.parameters = [self.local(kind) for kind in parameters]

    def local(self, kind: Kind = "f64") -> Assignable:
        """A new variable, which starts at 0."""
        index = len(self._kinds)
        self._kinds.append(kind)
        return Assignable(f"(local.get {index})", f"local.set {index}", kind)

    def let(self, value: Operand, kind: Kind = "f64") -> Assignable:
        """A new variable that holds `value`, so that it is worked out only once."""
        value = coerced(value, kind)
        self.set(place := self.local(value.kind), value)
        return place

    def set(self, place: Assignable, value: Operand) -> None:
        self._lines.append(f"({place.setter}{coerced(value, place.kind).text})")

    def run(self, name: str, *arguments: Operand) -> None:
        """Call a function for what it writes to memory."""
        self._lines.append(f"(drop{call(name, *arguments).text})")

    def give(self, value: Operand = 0.0) -> None:
        self._lines.append(f"(return{coerced(value).text})")

    @contextmanager
    def when(self, test: Expression) -> Iterator[None]:
        self._lines.append(f"(if{test.text}(then")
        yield
        self._lines.append("))")

    @contextmanager
    def loop(self) -> Iterator[None]:
        """Repeats until `leave` or `give`."""
        self._loops += 1
        self._lines.append(f"(block $leave{self._loops}(loop $again{self._loops}")
        yield
        self._lines.append(f"(br $again{self._loops})))")
        self._loops -= 1

    def leave(self, test: Expression) -> None:
        """Leave the innermost loop if `test` holds."""
        self._lines.append(f"(br_if $leave{self._loops}{test.text})")

    def text(self) -> str:
        kinds = [_stored(kind) for kind in self._kinds]
        parameters, others = " ".join(kinds[: self._count]), " ".join(kinds[self._count :])
        export = "" if parameters else f'(export "{self.name}")'
        head = f"(func ${self.name}{export}(param {parameters})(result f64)(local {others})"
        return "\n".join([head, *self._lines, "(f64.const 0))"])


class Module:
    """Functions, and the memory that they share. Those that take no arguments are exported."""

    def __init__(self, reserved: int) -> None:
        """The first `reserved` bytes of memory are the caller's."""
        self.functions: dict[str, Routine] = {}
        self._used = reserved

    def function(self, name: str, *parameters: Kind) -> Routine:
        self.functions[name] = Routine(name, *parameters)
        return self.functions[name]

    def allocate(self, floats: int) -> int:
        """The address of some memory, which starts as zeros."""
        address = self._used + -self._used % _PAIR
        self._used = address + floats * FLOAT
        return address

    def text(self) -> str:
        pages = self._used // _PAGE + 1
        functions = "\n".join(function.text() for function in self.functions.values())
        return f'(module (memory (export "memory") {pages} {pages})\n{functions})'


def _stored(kind: Kind) -> str:
    return "v128" if kind == "f64x2" else kind

"""Why a formula was refused, and where."""

from orbitviz.errors import InputError


class FormulaError(InputError):
    """`position` indexes the typed text from 0; messages count characters from 1."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


class UnknownNameError(FormulaError):
    """The formula would be read if `names` were parameters."""

    def __init__(self, message: str, position: int | None, names: tuple[str, ...]) -> None:
        super().__init__(message, position)
        self.names = names


class DecimalCommaError(FormulaError):
    """A comma stands between two digits, where a formula needs a point."""


def fault_at(position: int, what: str, problem: str) -> FormulaError:
    return FormulaError(f"“{what}” at character {position + 1} {problem}", position)


def two_readings(position: int, what: str, first: str, second: str) -> FormulaError:
    return fault_at(position, what, f"can be read in two ways. Write {first} or {second}.")

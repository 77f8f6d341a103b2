"""Why a formula was refused, and where."""

from orbitviz.errors import InputError
from orbitviz.i18n import fill, tr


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


def fault_at(position: int, what: str, sentence: str, **places: object) -> FormulaError:
    """The refusal of `what`. The sentence has places for that and for where it is: {what}, {at}."""
    return FormulaError(fill(sentence, what=what, at=position + 1, **places), position)


def two_readings(position: int, what: str, first: str, second: str) -> FormulaError:
    sentence = tr("“{what}” at character {at} can be read in two ways. Write {first} or {second}.")
    return fault_at(position, what, sentence, first=first, second=second)

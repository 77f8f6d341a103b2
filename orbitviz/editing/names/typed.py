"""How the window reads the names in a newly typed formula."""

import contextlib
import difflib
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

from orbitviz.editing.amounts.constants import known_values
from orbitviz.editing.amounts.measures import plain_measure
from orbitviz.editing.amounts.missing_names import is_readable, missing_names
from orbitviz.editing.forces import MASS_NAME
from orbitviz.editing.names.starting_values import starting_values
from orbitviz.editing.names.usage import parameters_in_use, with_dependencies
from orbitviz.editing.problems import parse_live_number
from orbitviz.errors import InputError
from orbitviz.formula import Formula, raises_parameter_e, uses_e_as_a_number
from orbitviz.formula.tree import Parameter, walk
from orbitviz.i18n import fill, tr
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import UNIT_SYSTEMS

_SMALL_EDIT = 0.8  # how alike two texts are, where one is the other retouched
_POWER_OF_E = re.compile(
    r"e\s*(?:\^|\*\*)\s*(\((?:[^()]|\([^()]*\))*\)|\{(?:[^{}]|\{[^{}]*\})*\}|[-−]?[^\W\d]\b)"
)


class TypedFormula(Protocol):
    """A formula or an equation that has been read."""

    @property
    def latex(self) -> str: ...
    @property
    def formulas(self) -> Sequence[Formula]: ...


TextReader = Callable[[str, Collection[str]], TypedFormula]
"""From a text and the parameters' names. It raises InputError."""


@dataclass(frozen=True)
class Typed:
    text: str
    reading: TypedFormula
    wanted: tuple[str, ...]  # new parameters that nothing gives a value: sliders are offered
    changes: dict[str, Any]  # to the parameters, and to what goes with those that are dropped


def read_typed(
    scene: Scene, keys: Collection[str], earlier: str, text: str, read: TextReader
) -> Typed:
    """`text` is to replace `earlier`, the formula at `keys`.

    A parameter carries over only from a formula that is in use, and never takes a name that the
    text can be read without. e is a parameter unless it is only the base of powers that vary.
    """
    if measure := plain_measure(text):
        message = tr("“{text}” has a unit. Put a letter in its place, and type it in that slider.")
        raise InputError(fill(message, text=measure))
    elsewhere, names = parameters_in_use(scene, keys), _carried(scene, earlier, text, read)
    names = {*names, *elsewhere} - {"e"}
    names |= set(missing_names(partial(read, text), names))
    if "e" in elsewhere or _needs_e(text, names - {"e"}, read):
        names.add("e")
        text = _with_exp(text, names, read)
    else:
        names.discard("e")
    reading = read(text, names)
    used = _parameters_of(reading)
    system, body = UNIT_SYSTEMS[scene.units], scene.run.central_body
    before = _earlier_names(scene, earlier, read)
    known, was_known = (
        known_values(text, used, system, body),
        known_values(earlier, before, system, body),
    )
    # A spring's k is not Coulomb's, though one law follows the other.
    old = elsewhere | {name for name in before if known.get(name) == was_known.get(name)}
    kept = with_dependencies(elsewhere | (old & set(used)), scene)
    wanted = tuple(name for name in used if name not in old and name not in known)
    taken = [scene.parameters[name] for name in kept]
    values = starting_values(wanted, reading.formulas, taken, bool(scene.curve)) | known
    if MASS_NAME in wanted and scene.value("force.mass"):
        values[MASS_NAME] = float(scene.value("force.mass"))
    new = {name: values[name] for name in used if name not in old}
    return Typed(text, reading, wanted, _changes(scene, kept, new, reading, partial(read, text)))


def _parameters_of(reading: TypedFormula) -> list[str]:
    """Its parameters' names, in the order in which they are written."""
    nodes = (node for formula in reading.formulas for node in walk(formula.tree))
    return list(dict.fromkeys(node.name for node in nodes if isinstance(node, Parameter)))


def _earlier_names(scene: Scene, earlier: str, read: TextReader) -> frozenset[str]:
    with contextlib.suppress(InputError):
        return with_dependencies(_parameters_of(read(earlier, scene.parameters)), scene)
    return frozenset()


def _carried(scene: Scene, earlier: str, text: str, read: TextReader) -> set[str]:
    """The earlier formula's parameters, less any that would hide a variable such as u or p."""
    names = set(_earlier_names(scene, earlier, read))
    if difflib.SequenceMatcher(None, earlier[:200], text[:200]).ratio() > _SMALL_EDIT:
        return names
    for name in sorted(names):
        with contextlib.suppress(InputError):
            missing = set(missing_names(partial(read, text), names - {name}))
            if name not in missing and missing <= set(_missing_or_all(read, text, names, missing)):
                names.remove(name)
    return names


def _missing_or_all(
    read: TextReader, text: str, names: Collection[str], otherwise: Collection[str]
) -> Collection[str]:
    with contextlib.suppress(InputError):
        return missing_names(partial(read, text), names)
    return otherwise


def _needs_e(text: str, names: Collection[str], read: TextReader) -> bool:
    if not is_readable(partial(read, text), names):
        return is_readable(partial(read, text), (*names, "e"))
    return any(map(uses_e_as_a_number, read(text, names).formulas))


def _with_exp(text: str, names: Collection[str], read: TextReader) -> str:
    """Where e is a parameter, an exponential is spelled exp, so that the saved text is clear."""

    def spelled(power: re.Match[str]) -> str:
        exponent = power[1][1:-1] if power[1][0] in "({" else power[1]
        return f" exp({exponent})" if re.search(r"[rtuθφ]", exponent) else power[0]

    for attempt in (text, " ".join(_POWER_OF_E.sub(spelled, text).split())):
        with contextlib.suppress(InputError):
            if not any(map(raises_parameter_e, read(attempt, names).formulas)):
                return attempt
    read(text, names)
    raise InputError(tr("e is a parameter in this scene, so write its exponential as exp(…)."))


def _changes(
    scene: Scene,
    kept: Collection[str],
    new: dict[str, float],
    reading: TypedFormula,
    read: Callable[[Collection[str]], TypedFormula],
) -> dict[str, Any]:
    """A lesson's live number keeps its parameters too, unless one would change the reading."""
    parameters = {name: it for name, it in scene.parameters.items() if name in kept} | new
    numbers = []
    for number in scene.notes.numbers:
        needs = with_dependencies(parse_live_number(number, scene).parameters, scene)
        wider = {name: it for name, it in scene.parameters.items() if name in needs} | parameters
        if is_readable(read, wider) and _parameters_of(read(wider)) == _parameters_of(reading):
            parameters = wider
            numbers.append(number)
    order = [name for name in (*scene.parameters, *new) if name in parameters]
    sliders = {name: it for name, it in scene.sliders.items() if name in parameters.keys() - new}
    parameters = {name: parameters[name] for name in order}
    return {"parameters": parameters, "sliders": sliders, "notes.numbers": numbers}

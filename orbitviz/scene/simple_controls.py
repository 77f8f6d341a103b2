"""The controls that a scene names for the Simple view. The field names are keys of the file."""

from dataclasses import dataclass
from typing import Any

from orbitviz.errors import InputError
from orbitviz.formula import canonical_name
from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.schema import choice, entry, listed, table

MOST_CONTROLS = 4  # so that the Simple view fits a small laptop
LONGEST_NAME = 40
LONGEST_UNIT = 12

OF_A_PARTICLE = ("mass", "speed", "distance", "height", "direction", "eccentricity", "period")
OF_THE_SCENE = ("central_mass", "sectors", "burn", "burn_time", "steps")
MASS_UNITS = ("kg", "Earths", "Jupiters", "suns")


def _parameter(value: Any, key: str) -> str:
    name = schema.text(100)(value, key)
    try:
        return canonical_name(name)
    except InputError as error:
        raise InputError(f"{key}: {error}", key) from None


@dataclass(frozen=True)
class SimpleControl:
    """A slider with a name in words. It has `sets` or `parameter`."""

    name: str = entry(schema.text(LONGEST_NAME), "")
    sets: str | None = entry(choice((*OF_A_PARTICLE, *OF_THE_SCENE)), None)
    parameter: str | None = entry(_parameter, None)
    particle: str | None = entry(schema.text(60), None)  # its name; None for the chosen one
    range: tuple[float, float] | None = entry(schema.span, None)  # in the unit that is shown
    unit: str = entry(schema.text(LONGEST_UNIT), "")  # of a mass, or the label of a parameter's
    now: bool = entry(schema.flag, False)  # it acts from the present moment, and not the launch


def _control(value: Any, key: str) -> SimpleControl:
    control: SimpleControl = table(SimpleControl)(value, key)
    if (control.sets is None) == (control.parameter is None):
        raise InputError(
            tr("Each control of {key} needs either “sets” or “parameter”.", key=key), key
        )
    if control.particle and control.sets not in OF_A_PARTICLE:
        raise InputError(
            tr("{key}.particle goes only with {names}.", key=key, names=", ".join(OF_A_PARTICLE)),
            key,
        )
    if control.now and control.sets not in (None, "central_mass"):
        raise InputError(
            tr("{key}.now goes only with a parameter, or with central_mass.", key=key), key
        )
    if control.unit and control.sets:
        if control.sets not in ("mass", "central_mass"):
            raise InputError(
                tr("{key}.unit goes only with a parameter, or with a mass.", key=key), key
            )
        if control.unit not in MASS_UNITS:
            raise schema.refusal(
                f"{key}.unit",
                tr("{key} must be one of {units}, not {value}."),
                control.unit,
                units=", ".join(MASS_UNITS),
            )
    return control


read_simple_controls = listed(_control, MOST_CONTROLS)

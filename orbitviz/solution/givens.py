"""What a question gives: the values that were typed for a scene, and none that was worked out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from orbitviz.editing.amounts.resolving import reading_of
from orbitviz.editing.amounts.scope import LAUNCH_SPEEDS
from orbitviz.editing.launches import given_keys
from orbitviz.editing.names.usage import parameters_in_use, scope_of
from orbitviz.errors import InputError
from orbitviz.formula import name_text, parse
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.amount import Amount, written
from orbitviz.scene.display import DisplayUnit, display_unit
from orbitviz.scene.numbers import shown
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import Dimension

_MOST_DIGITS, _USUAL_DIGITS = 7, 4
_DEGREES = DisplayUnit("°", math.degrees(1))

# Each key's name in words, its LaTeX and its dimension. An angle has none.
_LAUNCH_KEYS: dict[str, tuple[str, str, Dimension | None]] = {
    "r": (tr("distance"), "r", units.LENGTH),
    "x": ("x", "x", units.LENGTH),
    "y": ("y", "y", units.LENGTH),
    "v_r": (tr("speed outward"), "v_r", units.SPEED),
    "v_theta": (tr("speed sideways"), r"v_\theta", units.SPEED),
    "vx": (tr("speed along x"), "v_x", units.SPEED),
    "vy": (tr("speed along y"), "v_y", units.SPEED),
    "speed": (tr("speed"), "v", units.SPEED),
    "direction": (tr("angle from straight out"), r"\varphi", None),
    "flight_path_angle": (tr("angle of climb"), r"\gamma", None),
    "a": (tr("half the longest diameter"), "a", units.LENGTH),
    "e": (tr("eccentricity"), "e", units.PURE),
    "r_min": (tr("nearest distance"), r"r_{\min}", units.LENGTH),
    "r_max": (tr("farthest distance"), r"r_{\max}", units.LENGTH),
    "energy": (tr("energy"), "E", units.ENERGY),
    "h": ("h", "h", units.AREA_RATE),
    "period": (tr("period"), "T", units.TIME),
    "v_infinity": (tr("speed far away"), r"v_\infty", units.SPEED),
    "impact": (tr("impact parameter"), "b", units.LENGTH),
}


@dataclass(frozen=True)
class Given:
    """One typed value."""

    name: str  # in words, for a school class
    latex: str  # its symbol
    text: str  # the value, with its unit
    formula: str = ""  # the value's LaTeX, where it was typed in symbols
    is_symbolic: bool = False  # it names a parameter or a constant, as R + 400 km does


def launch_givens(scene: Scene) -> list[Given]:
    """The launch, in whichever way it was posed."""
    if not (scene.launch and scene.activity.has_free_launch):
        return []
    if scene.notes.level == "school" and not units.UNIT_SYSTEMS[scene.units].is_real:
        return []  # bare numbers mean nothing to a school class
    keys = given_keys(scene.launch)
    givens = (
        _given(scene, name, latex, vars(scene.launch)[key], dimension)
        for key, (name, latex, dimension) in _LAUNCH_KEYS.items()
        if key in keys
    )
    is_school = scene.notes.level == "school"
    # A school class is shown no formula, and b = b tells no one anything.
    return [it for it in givens if not (is_school and it.is_symbolic) and it.formula != it.latex]


def scene_givens(scene: Scene) -> Iterator[Given]:
    """The parameters, the masses, and what the scene's activity needs."""
    used = parameters_in_use(scene) if scene.activity.has_law else scene.parameters
    for name, value in scene.parameters.items():
        if name in used and not scene.measurements:
            yield _given(scene, name_text(name), parse(name, (name,), ()).latex, value, units.PURE)
    mass = scene.value("force.mass")
    if scene.bodies:
        for number, value in enumerate(scene.bodies.masses, 1):
            name = tr("mass {number}", number=number)
            given = _given(scene, name, f"m_{{{number}}}", value, units.MASS)
            if given.formula != given.latex:
                yield given
    elif mass not in (None, 1) and written(mass) not in scene.parameters:
        yield _given(scene, tr("mass"), "m", mass, units.MASS)
    if scene.curve:
        yield _given(scene, "h", "h", scene.curve.h, units.AREA_RATE)
    if scene.scattering:
        yield _given(scene, tr("energy"), "E", scene.scattering.energy, units.ENERGY)


def _given(scene: Scene, name: str, latex: str, value: float, dimension: Dimension | None) -> Given:
    if text := written(value):
        formula = _in_symbols(text, scene)
        return Given(name, latex, text, formula, bool(formula) or _has_names(value, scene))
    unit = _DEGREES if dimension is None else display_unit(scene, dimension)
    number = value * unit.factor
    # A number with many digits was not typed by hand, and a few of them will do.
    is_typed = math.isclose(float(f"{number:.{_MOST_DIGITS}g}"), number, rel_tol=1e-12)
    written_out = f"{number:.{_MOST_DIGITS if is_typed else _USUAL_DIGITS}g}"
    mantissa, _, power = written_out.partition("e")
    digits = len(mantissa.replace(".", "").lstrip("-0"))
    if power and 0 < int(power) < _MOST_DIGITS:
        number, digits = float(written_out), int(power) + 1
    return Given(name, latex, shown(number, max(digits, 1), unit.name))


def _in_symbols(text: str, scene: Scene) -> str:
    try:
        formula = parse(text, (*scene.parameters, *LAUNCH_SPEEDS), ("r",))
    except InputError:  # it has a unit, and reads best as it was typed
        return ""
    return formula.latex if formula.parameters or formula.variables else ""


def _has_names(value: float, scene: Scene) -> bool:
    reading = reading_of(value, scope_of(scene)) if isinstance(value, Amount) else None
    return bool(reading and (reading.names or any(it.variables for it in reading.formulas)))

"""A scene's formulas and parameters in other units."""

import contextlib
from dataclasses import dataclass
from functools import partial

from orbitviz.editing.amounts.constants import constants_for
from orbitviz.editing.amounts.dimensions import VARIABLES, DimensionSolver, Powers
from orbitviz.editing.forces import MASS_NAME, is_per_unit_mass
from orbitviz.editing.names.usage import typed_formulas
from orbitviz.errors import InputError
from orbitviz.formula import Formula, lead_of, parse
from orbitviz.formula.tree import (
    Node,
    Number,
    Parameter,
    Product,
    Variable,
    multiply,
    negate,
    rebuilt,
)
from orbitviz.i18n import tr
from orbitviz.scene import units
from orbitviz.scene.amount import amounts_in
from orbitviz.scene.scene import Scene
from orbitviz.scene.units import Dimension, UnitSystem

_FACTOR = "(factor)"  # stands in the analysis for a bare number that has a dimension
_DIMENSIONS = {
    "force.radial": units.FORCE,
    "force.potential": units.ENERGY,
    "force.transverse": units.FORCE,
    "force.angular_velocity": units.ANGLE_RATE,
    "velocity.radial": units.SPEED,
    "velocity.transverse": units.SPEED,
    "view.prediction": units.LENGTH,
}


@dataclass(frozen=True)
class Rescaling:
    source: UnitSystem
    target: UnitSystem

    def factor(self, powers: Powers) -> float:
        """Multiplies a number with this dimension."""
        return self.source.size(powers) / self.target.size(powers)

    def keeps_unit_mass(self, scene: Scene) -> bool:
        """Whether the law can stay per unit mass, as it is where no mass is given."""
        has_masses = scene.value("force.mass") or any(it.mass for it in scene.particles)
        has_masses = has_masses or scene.scattering or not scene.has_fixed_centre
        is_specific = self.source.is_per_unit_mass or self.target.is_per_unit_mass
        return not has_masses and (is_specific or is_per_unit_mass(scene.force))

    def wanted(self, scene: Scene, dimension: Dimension) -> Dimension:
        return dimension._replace(mass=0) if self.keeps_unit_mass(scene) else dimension

    def of(self, scene: Scene, dimension: Dimension) -> float:
        return self.factor(self.wanted(scene, dimension))


def converted_laws(scene: Scene, rescaling: Rescaling) -> tuple[dict[str, str], dict[str, float]]:
    """New texts for the formulas that need them, by key, and each parameter's factor."""
    analysis = DimensionSolver({**scene.parameters, _FACTOR: 0.5})
    if scene.curve:
        _require_curve(scene, analysis)
    formulas = dict(typed_formulas(scene))
    wanted = {
        key: rescaling.wanted(scene, _dimension(scene, key, it)) for key, it in formulas.items()
    }
    unsound = [key for key, it in formulas.items() if not analysis.require(it, wanted[key])]
    # In −4π²/r², one leading number has the dimension that is lacking.
    led = next((key for key in unsound if analysis.require(_led(formulas[key]), wanted[key])), None)
    _prefer_usual_meanings(scene, analysis, formulas)
    factors = {name: rescaling.factor(it) for name, it in analysis.dimensions().items()}
    texts = {}
    for key in unsound:
        tree = formulas[key].tree
        if key == led:
            tree = _times(factors[_FACTOR], tree)
        else:
            tree = rebuilt(tree, partial(_in_source_units, factors, rescaling))
            tree = _times(rescaling.factor(wanted[key]), tree)
        lead = "V(r) = " if _is_potential(key, formulas[key]) else ""
        if lead_of(formulas[key].text) == "attraction":
            lead, tree = "P = ", negate(tree)
        texts[key] = lead + Formula.from_tree(tree).text
    return texts, factors


def _dimension(scene: Scene, key: str, formula: Formula) -> Dimension:
    dimension = units.ENERGY if _is_potential(key, formula) else _DIMENSIONS[key]
    is_specific = scene.value("force.per_unit_mass") or lead_of(formula.text) == "attraction"
    return dimension._replace(mass=0) if is_specific else dimension


def _led(formula: Formula) -> Formula:
    return Formula("", Product(Parameter(_FACTOR), formula.tree))


def _times(factor: float, tree: Node) -> Node:
    return multiply(Number(float(f"{factor:.15g}")), tree)


def _in_source_units(factors: dict[str, float], rescaling: Rescaling, leaf: Node) -> Node:
    match leaf:
        case Parameter(name):
            return _times(1 / factors[name], leaf)
        case Variable(name) if name in VARIABLES:
            return _times(1 / rescaling.factor(VARIABLES[name]), leaf)
    return leaf


def _is_potential(key: str, formula: Formula) -> bool:
    return key == "force.potential" or lead_of(formula.text) == "potential"


def _require_curve(scene: Scene, analysis: DimensionSolver) -> None:
    from orbitviz.physics.inverse.equation import read_curve

    assert scene.curve
    equation = read_curve(scene.curve.equation, scene.parameters)
    if equation.form == "parametric" or not analysis.require(*equation.formulas):
        raise InputError(tr("This curve's numbers cannot be converted. Keep them, or retype it."))


def _prefer_usual_meanings(
    scene: Scene, analysis: DimensionSolver, formulas: dict[str, Formula]
) -> None:
    """The law fixes the dimension of GMm, but not that of G, M or m."""
    for formula in formulas.values():
        constants = constants_for(formula.text, formula.parameters, scene.run.central_body)
        for name in sorted(formula.parameters & constants.keys()):
            analysis.prefer(name, constants[name].dimension)
    for key, amount in amounts_in(scene):
        if amount.dimension is not None and not key.startswith("ghosts."):
            with contextlib.suppress(InputError):  # it has a unit
                formula = parse(amount.text, tuple(scene.parameters), ("r",))
                if formula.parameters:
                    analysis.require(formula, amount.dimension)
    # So that mu = "G M" stays a formula, and goes on following a change of M.
    for name, amount in amounts_in(scene.parameters):
        with contextlib.suppress(InputError):
            formula = parse(amount.text, tuple(scene.parameters), ())
            if formula.parameters:
                analysis.require(formula, Formula(name, Parameter(name)))
    for name in scene.parameters:
        if name.partition("_")[0] in (MASS_NAME, "M"):
            analysis.prefer(name, units.MASS)

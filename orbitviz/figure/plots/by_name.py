"""The class that draws each plot that a scene can ask for."""

from orbitviz.figure.plots.angle import Angle
from orbitviz.figure.plots.angular_momentum import AngularMomentum
from orbitviz.figure.plots.areas import Areas
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.energies import Energies
from orbitviz.figure.plots.hodograph import Hodograph
from orbitviz.figure.plots.inverse_radius import InverseRadius
from orbitviz.figure.plots.pedal import Pedal
from orbitviz.figure.plots.phase import Phase
from orbitviz.figure.plots.potential import Potential
from orbitviz.figure.plots.radius import Radius
from orbitviz.figure.plots.speed import Speed
from orbitviz.figure.plots.swept_area import SweptArea
from orbitviz.figure.plots.third_law import ThirdLaw
from orbitviz.figure.plots.torque import Torque

_ORBIT_PLOTS: dict[str, type[Plot]] = {
    "areas": Areas,
    "potential": Potential,
    "radius": Radius,
    "angle": Angle,
    "speed": Speed,
    "energies": Energies,
    "swept_area": SweptArea,
    "angular_momentum": AngularMomentum,
    "torque": Torque,
    "inverse_radius": InverseRadius,
    "pedal": Pedal,
    "phase": Phase,
    "hodograph": Hodograph,
    "third_law": ThirdLaw,
}


def _activity_plots() -> dict[str, type[Plot]]:
    """Deferred: these import their activities' results, which the first screen does not need."""
    from orbitviz.figure.plots.anomalies import Anomalies
    from orbitviz.figure.plots.averages import Averages
    from orbitviz.figure.plots.body_speeds import BodySpeeds
    from orbitviz.figure.plots.cross_section import CrossSection
    from orbitviz.figure.plots.deflection import Deflection
    from orbitviz.figure.plots.derivation import DerivationPlot
    from orbitviz.figure.plots.force_law import ForceLaw
    from orbitviz.figure.plots.laplace_runge_lenz import LaplaceRungeLenzPlot
    from orbitviz.figure.plots.residuals import Residuals
    from orbitviz.figure.plots.turning_frame import TurningFramePlot

    return {
        "anomalies": Anomalies,
        "averages": Averages,
        "body_speeds": BodySpeeds,
        "lrl": LaplaceRungeLenzPlot,
        "turning_frame": TurningFramePlot,
        "cross_section": CrossSection,
        "deflection": Deflection,
        "derivation": DerivationPlot,
        "force_law": ForceLaw,
        "residuals": Residuals,
    }


def plot_type(name: str) -> type[Plot]:
    return _ORBIT_PLOTS.get(name) or _activity_plots()[name]

"""The class that draws each plot that a scene can ask for."""

from orbitviz.figure.plots.against_time import (
    AnglePlot,
    AngularMomentumPlot,
    AnomaliesPlot,
    AveragesPlot,
    BodySpeedsPlot,
    EnergiesPlot,
    LaplaceRungeLenzPlot,
    RadiusPlot,
    SpeedPlot,
    SweptAreaPlot,
    TorquePlot,
)
from orbitviz.figure.plots.areas import Areas
from orbitviz.figure.plots.base.plot import Plot
from orbitviz.figure.plots.potential import PotentialPlot
from orbitviz.figure.plots.third_law import Periods, ThirdLaw
from orbitviz.figure.plots.without_time import (
    Hodograph,
    InverseRadiusPlot,
    PedalPlot,
    PhasePlot,
    SpeedAndRadiusPlot,
    TurningFramePlot,
)

_ORBIT_PLOTS: dict[str, type[Plot]] = {
    "areas": Areas,
    "potential": PotentialPlot,
    "radius": RadiusPlot,
    "angle": AnglePlot,
    "speed": SpeedPlot,
    "energies": EnergiesPlot,
    "swept_area": SweptAreaPlot,
    "angular_momentum": AngularMomentumPlot,
    "torque": TorquePlot,
    "inverse_radius": InverseRadiusPlot,
    "pedal": PedalPlot,
    "speed_and_radius": SpeedAndRadiusPlot,
    "phase": PhasePlot,
    "hodograph": Hodograph,
    "anomalies": AnomaliesPlot,
    "averages": AveragesPlot,
    "body_speeds": BodySpeedsPlot,
    "lrl": LaplaceRungeLenzPlot,
    "third_law": ThirdLaw,
    "periods": Periods,
    "turning_frame": TurningFramePlot,
}


def _activity_plots() -> dict[str, type[Plot]]:
    """Deferred: these import their activities' results, which the first screen does not need."""
    from orbitviz.figure.plots.cross_section import CrossSection
    from orbitviz.figure.plots.deflection import Deflection
    from orbitviz.figure.plots.derivation import DerivationPlot
    from orbitviz.figure.plots.force_law import ForceLawPlot
    from orbitviz.figure.plots.residuals import Residuals
    from orbitviz.figure.plots.system import FittedThirdLaw, OffsetCurves

    return {
        "cross_section": CrossSection,
        "deflection": Deflection,
        "derivation": DerivationPlot,
        "force_law": ForceLawPlot,
        "residuals": Residuals,
        "offsets": OffsetCurves,
        "period_fit": FittedThirdLaw,
    }


def plot_type(name: str) -> type[Plot]:
    return _ORBIT_PLOTS.get(name) or _activity_plots()[name]

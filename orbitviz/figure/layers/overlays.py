"""The layer that draws each overlay that a scene can turn on."""

from orbitviz.figure.layers.areas.circles import Circles
from orbitviz.figure.layers.areas.pulse import Pulse
from orbitviz.figure.layers.areas.sectors import Sectors
from orbitviz.figure.layers.common.town import Town
from orbitviz.figure.layers.conics.anomalies import Anomalies
from orbitviz.figure.layers.conics.conic import Conic
from orbitviz.figure.layers.conics.directrix import Directrix
from orbitviz.figure.layers.conics.planets import Planets
from orbitviz.figure.layers.conics.string import String
from orbitviz.figure.layers.constructions.apsidal_angle import ApsidalAngle
from orbitviz.figure.layers.constructions.apsides import Apsides
from orbitviz.figure.layers.constructions.perpendicular import Perpendicular
from orbitviz.figure.layers.constructions.plane import Plane
from orbitviz.figure.layers.constructions.tangent import Tangent
from orbitviz.figure.layers.constructions.tube import Tube
from orbitviz.figure.layers.constructions.turning_frame import TurningFrame
from orbitviz.figure.layers.pair.centre_of_mass import VelocityTriangle
from orbitviz.figure.layers.vectors.acceleration import Acceleration
from orbitviz.figure.layers.vectors.force import Force
from orbitviz.figure.layers.vectors.laplace_runge_lenz import LaplaceRungeLenz
from orbitviz.figure.layers.vectors.radius import Radius
from orbitviz.figure.layers.vectors.torque import Torque
from orbitviz.figure.layers.vectors.unit_vectors import UnitVectors
from orbitviz.figure.layers.vectors.velocity import Velocity
from orbitviz.figure.layers.vectors.velocity_components import VelocityComponents
from orbitviz.figure.layers.vectors.velocity_parts import VelocityParts
from orbitviz.figure.page.layer import Layer

OVERLAY_TYPES: dict[str, type[Layer]] = {
    "sectors": Sectors,
    "apsides": Apsides,
    "radius": Radius,
    "force": Force,
    "velocity": Velocity,
    "pulse": Pulse,
    "unit_vectors": UnitVectors,
    "velocity_components": VelocityComponents,
    "velocity_parts": VelocityParts,
    "acceleration": Acceleration,
    "tangent": Tangent,
    "perpendicular": Perpendicular,
    "torque": Torque,
    "tube": Tube,
    "conic": Conic,
    "directrix": Directrix,
    "string": String,
    "apsidal_angle": ApsidalAngle,
    "circles": Circles,
    "plane": Plane,
    "planets": Planets,
    "town": Town,
    "anomalies": Anomalies,
    "lrl": LaplaceRungeLenz,
    "turning_frame": TurningFrame,
    "velocity_triangle": VelocityTriangle,
}

"""The layer that draws each overlay that a scene can turn on."""

from orbitviz.figure.layers.areas.circles import Circles
from orbitviz.figure.layers.areas.sectors import EqualAreas, Pulse
from orbitviz.figure.layers.common.ground import Town
from orbitviz.figure.layers.conics.anomalies import AnomalyConstruction
from orbitviz.figure.layers.conics.conic import ConicAxes
from orbitviz.figure.layers.conics.directrix import Directrix
from orbitviz.figure.layers.conics.planets import Planets
from orbitviz.figure.layers.conics.string import String
from orbitviz.figure.layers.constructions.apsidal_angle import ApsidalAngle
from orbitviz.figure.layers.constructions.apsides import Apsides
from orbitviz.figure.layers.constructions.plane import Plane
from orbitviz.figure.layers.constructions.tangent import Perpendicular, Tangent
from orbitviz.figure.layers.constructions.tube import Tube
from orbitviz.figure.layers.constructions.turning_frame import TurningOrbit
from orbitviz.figure.layers.pair.centre_of_mass import VelocityTriangle
from orbitviz.figure.layers.vectors.acceleration import AccelerationArrow
from orbitviz.figure.layers.vectors.force import ForceArrow
from orbitviz.figure.layers.vectors.laplace_runge_lenz import LaplaceRungeLenz
from orbitviz.figure.layers.vectors.polar import RadiusArrow, UnitVectors
from orbitviz.figure.layers.vectors.torque import TorqueArrow
from orbitviz.figure.layers.vectors.velocity import VelocityArrow, VelocityComponents, VelocityParts
from orbitviz.figure.page.layer import Layer

OVERLAY_TYPES: dict[str, type[Layer]] = {
    "sectors": EqualAreas,
    "apsides": Apsides,
    "radius": RadiusArrow,
    "force": ForceArrow,
    "velocity": VelocityArrow,
    "pulse": Pulse,
    "unit_vectors": UnitVectors,
    "velocity_components": VelocityComponents,
    "velocity_parts": VelocityParts,
    "acceleration": AccelerationArrow,
    "tangent": Tangent,
    "perpendicular": Perpendicular,
    "torque": TorqueArrow,
    "tube": Tube,
    "conic": ConicAxes,
    "directrix": Directrix,
    "string": String,
    "apsidal_angle": ApsidalAngle,
    "circles": Circles,
    "plane": Plane,
    "planets": Planets,
    "town": Town,
    "anomalies": AnomalyConstruction,
    "lrl": LaplaceRungeLenz,
    "turning_frame": TurningOrbit,
    "velocity_triangle": VelocityTriangle,
}

"""A typed curve, with a particle moving on it under the force that was derived."""

from orbitviz.figure.layers.common.particle import Particle
from orbitviz.figure.layers.common.path import Path
from orbitviz.figure.layers.curve.typed_curve import TypedCurve
from orbitviz.figure.layers.curve.verdict import CurveVerdict

LAYERS = (TypedCurve, CurveVerdict, Path, Particle)

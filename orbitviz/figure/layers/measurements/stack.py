"""Measured points, and the orbit fitted to them."""

from orbitviz.figure.layers.common.particle import Particle
from orbitviz.figure.layers.measurements.centre_handle import CentreHandle
from orbitviz.figure.layers.measurements.fitted_orbit import FittedOrbit
from orbitviz.figure.layers.measurements.key import FitKey
from orbitviz.figure.layers.measurements.measured_points import MeasuredPoints
from orbitviz.figure.layers.measurements.other_view import OtherView

LAYERS = (FitKey, MeasuredPoints, OtherView, FittedOrbit, CentreHandle, Particle)

"""A beam, and one highlighted path through it."""

from orbitviz.figure.layers.common.particle import Particle
from orbitviz.figure.layers.scattering.beam import BeamPaths
from orbitviz.figure.layers.scattering.highlighted_path import HighlightedPath
from orbitviz.figure.layers.scattering.numbers import CrossSectionNumbers
from orbitviz.figure.layers.scattering.surfaces import Surfaces

LAYERS = (Surfaces, BeamPaths, HighlightedPath, Particle, CrossSectionNumbers)

"""One particle under one law."""

from orbitviz.figure.layers.burns.arrows import BurnArrows
from orbitviz.figure.layers.burns.orbits import CoastOrbits
from orbitviz.figure.layers.common.particle import Particle
from orbitviz.figure.layers.common.path import Path
from orbitviz.figure.layers.orbit.launcher import Launcher
from orbitviz.figure.layers.orbit.walls import Walls

LAYERS = (CoastOrbits, Path, Walls, Launcher, BurnArrows, Particle)

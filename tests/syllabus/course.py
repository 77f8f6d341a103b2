"""The shipped lessons, solved, with their live numbers."""

import numpy as np

from orbitviz.solution.live_numbers import LiveFormula
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import locate
from orbitviz.storage.reading import read_scene


class Run:
    """A lesson, with any changes, sampled through its run. Parameters are in `p`."""

    def __init__(self, name, changes=None):
        self.scene = read_scene(locate(name))[0].changed(changes or {})
        self.name, self.solution = name, solve_scene(self.scene)
        self.motion, self.p = self.solution.motion, self.scene.parameters
        self.t = np.linspace(0.01, 0.99, 41) * self.motion.duration
        self.state = self.motion.at(self.t)

    @property
    def numbers(self):
        formulas = (LiveFormula(it, self.scene, self.motion) for it in self.scene.notes.numbers)
        return [formula(self.state) for formula in formulas]

    def place(self, t):
        state = self.motion.at(t)
        return state.x + 1j * state.y

    def differenced(self):
        """Velocity and acceleration from positions alone, as radial + i transverse."""
        step = 2e-4 * self.motion.duration
        z = [self.place(self.t + n * step) for n in range(-2, 3)]
        velocity = (z[0] - 8 * z[1] + 8 * z[3] - z[4]) / (12 * step)
        acceleration = (-z[0] + 16 * z[1] - 30 * z[2] + 16 * z[3] - z[4]) / (12 * step**2)
        return velocity * abs(z[2]) / z[2], acceleration * abs(z[2]) / z[2]

    def sector_areas(self):
        return np.diff(
            self.motion.swept(self.solution.interval * np.arange(self.scene.sectors.count + 1))
        )


def agree(measured, expected, tolerance=1e-8):
    """To within `tolerance` of the largest expected value."""
    scale = np.max(np.abs(expected)) or 1
    np.testing.assert_allclose(measured, expected, rtol=0, atol=tolerance * scale)

"""Two bodies under their mutual force, which move as one body of the reduced mass."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Pair:
    """The relative motion is that of body 2 as seen from body 1."""

    masses: tuple[float, float]
    drift: complex = 0j  # the velocity of the centre of mass, which starts at the origin

    @property
    def shares(self) -> tuple[float, float]:
        """Each body's place about the centre of mass, as a multiple of the relative place."""
        first, second = self.masses
        return -second / (first + second), first / (first + second)

    @property
    def reduced_mass(self) -> float:
        return self.masses[1] * self.shares[1]

    def lab_deflection(self, deflection: float) -> float:
        """Body 2's turn where body 1 starts at rest: tan θ = sin Θ/(cos Θ + m₂/m₁).

        Its sign is that of the side that body 2 leaves on, and whole turns are not counted.
        """
        ratio = self.masses[1] / self.masses[0]
        # With the half angle, equal masses keep θ = Θ/2 all the way to a head-on collision.
        ahead = 2 * math.cos(deflection / 2) ** 2 + (ratio - 1)
        return math.atan2(math.sin(deflection), ahead)

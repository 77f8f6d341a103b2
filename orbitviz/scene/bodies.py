"""Two bodies under their mutual force: the [bodies] table. Its field names are public."""

from dataclasses import dataclass

from orbitviz.i18n import tr
from orbitviz.scene import schema
from orbitviz.scene.amount import amount
from orbitviz.scene.schema import entry, listed
from orbitviz.scene.units import MASS, SPEED

CENTRE_OF_MASS, RELATIVE, MOVING = "centre_of_mass", "relative", "moving"
FRAMES = {
    CENTRE_OF_MASS: tr("Centre of mass"),
    RELATIVE: tr("Relative orbit"),
    MOVING: tr("Moving frame"),
}
"""The names that `view.frames` may use, with their titles in the window."""


@dataclass(frozen=True)
class Bodies:
    masses: tuple[float, float] = entry(listed(amount(MASS, schema.positive), 2, 2))
    # The velocity of the centre of mass.
    drift: tuple[float, float] = entry(listed(amount(SPEED), 2, 2), (0.0, 0.0))
    names: tuple[str, str] = entry(listed(schema.text(30), 2, 2), ("body 1", "body 2"))
    observer: str = entry(schema.text(30), "")  # who sees the drift: it names the moving frame

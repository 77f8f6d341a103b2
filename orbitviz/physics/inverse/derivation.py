"""What `derive` gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from orbitviz.algebra.steps import Step
from orbitviz.arrays import Floats
from orbitviz.formula.tree import Node
from orbitviz.physics.inverse.curve import Polyline
from orbitviz.physics.motion import Motion

Kind = Literal["closed", "numerical", "circle", "line"]

_VISIBLE_GAP = 1e-4  # of the largest radius


@dataclass(frozen=True)
class Derivation:
    """The central force that makes a curve an orbit. Forces are per unit mass, positive outward.

    kind: "closed" (a formula was found), "numerical" (none was), "circle" (about the centre, so f
        is fixed at one radius) or "line" (no force).
    steps: the derivation in order, each a few plain words and one line of `latex`, symbolic in
        the parameters and h.
    sentence: the result in plain words.
    notes: further sentences, such as which of several arcs the particle follows.
    warnings: where the typed text was probably not read as it was meant.
    force: a scene's formula in r and the names in `parameters`; None for "numerical" and "circle".
    force_with_numbers: the same with the values put in, so that it stands alone.
    parameters: the curve's parameters and h, by canonical name.
    force_at: f over an array of r. A closed form is evaluated at any r; otherwise the result is
        NaN where the curve does not reach.
    r_range: the least and greatest r of the stretch that is followed, for a plot of f. The two
        are equal for a circle.
    theta_range: the range given, or else the one chosen. A pedal curve has θ = 0 at an apse.
    polylines: (x, y) arrays of the typed curve, one pair for each arc, cut short of infinity.
    motion: the ordinary solver's motion, launched on the curve under the derived force and lasting
        as long as the curve does. Unless `kind` is "numerical", `motion.problem` can be saved as a
        scene; a circle is held by an inverse square. None, with a note, if the solver refused.
    gap: the largest distance of that motion from the curve, as a length. None without a motion.
    squared_speed: v² along the curve, in r, where the algebra found it.
    """

    kind: Kind
    steps: tuple[Step, ...]
    sentence: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    force: str | None
    force_with_numbers: str | None
    parameters: Mapping[str, float]
    force_at: Callable[[ArrayLike], Floats]
    r_range: tuple[float, float]
    theta_range: tuple[float, float]
    polylines: tuple[Polyline, ...]
    motion: Motion | None
    gap: float | None
    squared_speed: Node | None = None

    @property
    def strays(self) -> bool:
        """Whether the particle's path can be told from the curve."""
        return bool(self.gap and self.gap > _VISIBLE_GAP * self.r_range[1])

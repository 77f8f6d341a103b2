"""Newton's polygon, built step by step over the true orbit."""

from orbitviz.figure.layers.newton.proof_caption import ProofCaption
from orbitviz.figure.layers.newton.proof_step import ProofStep
from orbitviz.figure.layers.newton.triangles import Triangles, TrueOrbit
from orbitviz.figure.layers.orbit.launcher import Launcher
from orbitviz.figure.page.layer import Handle
from orbitviz.figure.page.question import given
from orbitviz.figure.page.stage import Instant


@given
class FirstCorner(Launcher):
    """No particle is drawn on the true orbit, so only the launch itself can be caught."""

    def handles(self, now: Instant) -> list[Handle]:
        return super().handles(self.stage.start)


LAYERS = (Triangles, TrueOrbit, ProofStep, FirstCorner, ProofCaption)

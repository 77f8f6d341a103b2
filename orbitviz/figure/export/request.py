"""What an export is asked to show, whatever its format."""

from dataclasses import dataclass

from orbitviz.errors import InputError
from orbitviz.figure.figure import Figure, Look
from orbitviz.figure.page.stage import Framing
from orbitviz.i18n import lesson_words, tr
from orbitviz.solution.solution import Solution

SIDES = (64, 8192)  # pixels
MOST_PIXELS = 8192 * 4320
DPIS = (30, 2400)
USUAL_DPI = 96

_MOST_RUNS = 1e9  # later than this, rounding in the time shows in the picture


@dataclass(frozen=True)
class Request:
    solution: Solution
    width: int
    height: int
    look: Look
    time: float  # of a picture
    framing: Framing | None = None  # the scene's own, unless given
    dpi: int = USUAL_DPI  # sets the size on paper, never the number of pixels
    source: str = ""  # the scene's TOML text, so that a PNG keeps its comments
    seconds: float | None = None  # of a video; None keeps the window's pace
    fps: int | None = None  # None is the format's usual rate
    table: str = "trajectory"  # one of csv_files.TABLES

    @property
    def title(self) -> str:
        return lesson_words(self.solution.scene.title) or tr("Orbit")

    def figure(self) -> Figure:
        self.check()
        return Figure(self.solution, self.width, self.height, self.look, self.framing)

    def check(self) -> None:
        width, height, (least, most) = self.width, self.height, SIDES
        if min(width, height) < least:
            raise InputError(
                tr(
                    "{width} × {height} is too small: each side needs {least} pixels.",
                    width=width,
                    height=height,
                    least=least,
                )
            )
        if max(width, height) > most or width * height > MOST_PIXELS:
            raise InputError(
                tr(
                    "{width} × {height} is too large: the limit is 8K, which is {most} pixels a "
                    "side and {millions:.0f} million in all.",
                    width=width,
                    height=height,
                    most=most,
                    millions=MOST_PIXELS / 1e6,
                )
            )
        if not DPIS[0] <= self.dpi <= DPIS[1]:
            raise InputError(
                tr(
                    "The DPI must be from {least} to {most}, not {dpi}.",
                    least=DPIS[0],
                    most=DPIS[1],
                    dpi=self.dpi,
                )
            )
        if not self.time >= 0:
            raise InputError(tr("The time must be 0 or later, not {time:g}.", time=self.time))
        if self.time > _MOST_RUNS * self.solution.duration:
            raise InputError(
                tr("The time {time:g} is too late to place the particle.", time=self.time)
            )

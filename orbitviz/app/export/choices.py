"""What the user chose in the export dialog, remembered from one export to the next."""

import dataclasses
from dataclasses import dataclass

from orbitviz.app.state.settings import Settings
from orbitviz.app.state.workspace import Workspace
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.export.files import FORMATS
from orbitviz.figure.export.request import USUAL_DPI, Request
from orbitviz.figure.export.video import GIF_FPS, MP4_FPS
from orbitviz.figure.figure import WHOLE


@dataclass(frozen=True)
class Choices:
    ending: str = ".png"
    part: str = WHOLE
    theme: str = ""  # the window's
    width: int = 1920
    height: int = 1080
    dpi: int = USUAL_DPI
    transparent: bool = False
    mp4_fps: int = MP4_FPS
    gif_fps: int = GIF_FPS
    table: str = "trajectory"
    # These two belong to one scene, so they are not remembered.
    time: float = 0.0
    seconds: float | None = None

    @classmethod
    def remembered(cls, settings: Settings) -> "Choices":
        """A name that is no longer on offer is left for the form to replace."""
        usual = cls()
        return cls(**{key: settings.read(f"export/{key}", getattr(usual, key)) for key in _KEPT})

    def remember(self, settings: Settings) -> None:
        for key in _KEPT:
            settings.write(f"export/{key}", getattr(self, key))

    def request(self, workspace: Workspace) -> Request:
        look, document = workspace.look(), workspace.document
        look = dataclasses.replace(
            look,
            theme=THEMES.get(self.theme, look.theme),
            part=self.part,
            transparent=self.transparent and "transparent" in FORMATS[self.ending].settings,
        )
        return Request(
            document.solution,
            self.width,
            self.height,
            look,
            self.time,
            framing=workspace.camera.framing,
            dpi=self.dpi if "dpi" in FORMATS[self.ending].settings else USUAL_DPI,
            source=document.origin.source,
            seconds=self.seconds,
            fps=self.gif_fps if self.ending == ".gif" else self.mp4_fps,
            table=self.table,
        )


_KEPT = [it.name for it in dataclasses.fields(Choices) if it.name not in ("time", "seconds")]

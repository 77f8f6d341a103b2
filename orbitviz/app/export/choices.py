"""What the user chose in the export dialog, remembered from one export to the next."""

import dataclasses
import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from orbitviz.app.state.settings import Settings
from orbitviz.app.state.workspace import Workspace
from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import LIGHT, THEMES
from orbitviz.figure.export.files import FORMATS, Format, export, format_of
from orbitviz.figure.export.handouts.files import (
    HANDOUT_FORMATS,
    HandoutFormat,
    handout_format,
    write_handout,
)
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.request import USUAL_DPI, Request
from orbitviz.figure.export.video import GIF_FPS, MP4_FPS
from orbitviz.figure.figure import WHOLE
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.scene.class_plan import ClassPlan

_PRINTED_PICTURE = "picture"
_PRINTED_SIZE = (2970, 1980)
_ON_PAPER = dataclasses.replace(LIGHT, background="#ffffff")

KINDS: dict[str, Format | HandoutFormat] = {
    **FORMATS,
    **HANDOUT_FORMATS,
    _PRINTED_PICTURE: dataclasses.replace(FORMATS[".pdf"], settings=("part", "time", "paper")),
}
"""All that the dialog can write or print."""


class Task(NamedTuple):
    """What one entry of the File menu opens the dialog for."""

    title: str
    kinds: Mapping[str, str]  # titles by their keys in KINDS
    saves: bool = True
    prints: bool = False


TASKS = {
    "export": Task(tr("Export"), {ending: kind.title for ending, kind in FORMATS.items()}),
    "worksheet": Task(
        tr("Worksheet"),
        {"worksheet.pdf": tr("Worksheet"), "answers.pdf": tr("Answer sheet")},
        prints=True,
    ),
    "slides": Task(tr("Slides"), {"slides.pptx": "PowerPoint", "slides.pdf": "PDF"}),
    "print": Task(
        tr("Print"),
        {
            "worksheet.pdf": tr("Worksheet"),
            "answers.pdf": tr("Answer sheet"),
            _PRINTED_PICTURE: tr("The picture"),
            "slides.pdf": tr("Slides"),
        },
        saves=False,
        prints=True,
    ),
}


def kind_for(path: Path, chosen: str) -> str:
    """The key in KINDS that suits the file's ending, and is as near to `chosen` as may be."""
    ending = path.suffix.lower()
    if chosen in HANDOUT_FORMATS:
        return handout_format(HANDOUT_FORMATS[chosen].layout, path).layout + ending
    if ending == ".pptx":
        raise InputError(tr("To make a PowerPoint file, choose Slides… in the File menu."))
    format_of(path)
    return ending


@dataclass(frozen=True)
class Choices:
    ending: str = ".png"  # a key of KINDS
    part: str = WHOLE
    theme: str = ""  # the window's
    width: int = 1920
    height: int = 1080
    dpi: int = USUAL_DPI
    transparent: bool = False
    mp4_fps: int = MP4_FPS
    gif_fps: int = GIF_FPS
    table: str = "trajectory"
    paper: str = ""  # the country's usual one
    video: bool = False
    per_page: int = 3
    large_print: bool = False
    bodies: bool = False
    # These belong to one scene, so they are not remembered.
    path: str = "auto"
    whole_class: bool = True
    time: float = 0.0
    seconds: float | None = None

    @classmethod
    def remembered(cls, settings: Settings, task: str = "export") -> "Choices":
        """The last choices. A name that is no longer on offer is left for the form to replace."""
        usual = cls()
        return cls(
            **{key: settings.read(_setting(key, task), getattr(usual, key)) for key in _KEPT}
        )

    def remember(self, settings: Settings, task: str) -> None:
        for key in _KEPT:
            settings.write(_setting(key, task), getattr(self, key))

    def writer(self, workspace: Workspace) -> Callable[[Path, Progress], None]:
        """A function that writes the file. A worker may run it: it holds no workspace."""
        if self.ending in HANDOUT_FORMATS:
            return functools.partial(write_handout, self.handout(workspace))
        return functools.partial(export, self.request(workspace))

    def request(self, workspace: Workspace) -> Request:
        look, document = workspace.look(), workspace.document
        if self.ending == _PRINTED_PICTURE:
            look = dataclasses.replace(look, theme=_ON_PAPER, part=self.part)
            framing = workspace.camera.framing
            return Request(document.solution, *_PRINTED_SIZE, look, self.time, framing)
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

    def handout(self, workspace: Workspace) -> Handout:
        document, plan = workspace.document, workspace.open_class.plan
        if not (self.whole_class and plan and plan.scenes):
            scene, framing = document.scene, workspace.camera.framing
            plan = ClassPlan("", (scene.seen(scene.view.time, framing.box, framing.plot_framing),))
        return Handout(
            plan.scenes,
            HANDOUT_FORMATS[self.ending].layout,
            plan.title,
            self.paper,
            self.path,
            THEMES.get(self.theme, workspace.settings.theme),
            self.video and "video" in KINDS[self.ending].settings,
            self.per_page,
            self.large_print,
            self.bodies,
            known=None if document.worker.busy else document.solution,  # it may be partial
        )


def _setting(key: str, task: str) -> str:
    """Each task remembers its own format, and shares the rest."""
    return f"{task if key == 'ending' else 'export'}/{key}"


_FORGOTTEN = ("path", "whole_class", "time", "seconds")
_KEPT = [it.name for it in dataclasses.fields(Choices) if it.name not in _FORGOTTEN]

"""Writing a handout to a file, whose ending chooses the format."""

from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.handout import ANSWERS, SLIDES, WORKSHEET, Handout
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched


@dataclass(frozen=True)
class HandoutFormat:
    title: str
    layout: str
    ending: str
    settings: tuple[str, ...]  # those that make a difference to it, by their command-line names


_SHEET = ("paper", "per_page", "large_print", "bodies")

HANDOUT_FORMATS = {
    "worksheet.pdf": HandoutFormat(tr("Worksheet, PDF"), WORKSHEET, ".pdf", (*_SHEET, "path")),
    "answers.pdf": HandoutFormat(tr("Answer sheet, PDF"), ANSWERS, ".pdf", _SHEET),
    "slides.pdf": HandoutFormat(tr("Slides, PDF"), SLIDES, ".pdf", ("theme", "path")),
    "slides.pptx": HandoutFormat(
        tr("Slides, PowerPoint"), SLIDES, ".pptx", ("theme", "path", "video")
    ),
}


def handout_format(layout: str, path: Path) -> HandoutFormat:
    if kind := HANDOUT_FORMATS.get(layout + path.suffix.lower()):
        return kind
    name = path.name or path
    if layout == SLIDES:
        cause = tr(
            "Cannot write the slides to “{name}”: its name must end in .pdf or .pptx.", name=name
        )
    else:
        cause = tr("Cannot write the sheet to “{name}”: its name must end in .pdf.", name=name)
    advice = tr("A picture, a video or a table holds one scene, and has no layout.")
    raise InputError(f"{cause} {advice}")


def write_handout(handout: Handout, path: Path, progress: Progress = unwatched) -> None:
    """Write the file whole, or raise InputError or Cancelled and leave any earlier one alone."""
    if handout_format(handout.layout, path).ending == ".pptx":
        from orbitviz.figure.export.handouts.powerpoint import write_pptx

        write_pptx(handout, path, progress)
    else:
        from orbitviz.figure.export.handouts.pdf import write_pdf

        write_pdf(handout, path, progress)

"""Writing a request to a file, whose ending chooses the format."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.figure.export import raster, vector, video
from orbitviz.figure.export.request import Request
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched
from orbitviz.solution.csv_files import TABLES, write_table


@dataclass(frozen=True)
class Format:
    title: str
    write: Callable[[Request, Path, Progress], None]
    settings: tuple[str, ...]  # those that make a difference to it, by their command-line names
    plan: Callable[[Request], video.Plan] | None = None  # a video's


def _write_csv(request: Request, path: Path, progress: Progress) -> None:
    write_table(TABLES[request.table](request.solution), path, progress)


_DRAWING = ("size", "theme", "part")
_PICTURE = (*_DRAWING, "time", "dpi", "transparent")
_VIDEO = (*_DRAWING, "seconds", "fps")

FORMATS = {
    ".png": Format(tr("PNG picture"), raster.write_png, _PICTURE),
    ".svg": Format(tr("SVG drawing"), vector.write_svg, _PICTURE),
    ".pdf": Format(tr("PDF page"), vector.write_pdf, _PICTURE),
    ".mp4": Format(tr("MP4 video"), video.write_mp4, _VIDEO, video.plan_mp4),
    ".gif": Format(tr("GIF animation"), video.write_gif, _VIDEO, video.plan_gif),
    ".csv": Format(tr("CSV table"), _write_csv, ("table",)),
}


def format_of(path: Path) -> Format:
    if (ending := path.suffix.lower()) not in FORMATS:
        raise InputError(
            tr(
                "Cannot tell what to write to “{name}”: its name must end in {formats} or .pptx.",
                name=path.name or path,
                formats=", ".join(FORMATS),
            )
        )
    return FORMATS[ending]


def export(request: Request, path: Path, progress: Progress = unwatched) -> None:
    """Write the file whole, or raise InputError or Cancelled and leave any earlier one alone."""
    format_of(path).write(request, path, progress)

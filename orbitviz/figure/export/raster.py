"""Pictures made of pixels."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QPainter

from orbitviz.errors import InputError
from orbitviz.figure import autofit
from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import ORBIT, WHOLE
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.scene.scene import Scene
from orbitviz.storage.atomic import write_bytes
from orbitviz.storage.png_chunk import with_scene
from orbitviz.storage.writing import scene_text

_METRES_IN_AN_INCH = 0.0254

Pixels = NDArray[np.uint8]


def blank_image(width: int, height: int, transparent: bool = False) -> QImage:
    kind = QImage.Format.Format_ARGB32_Premultiplied if transparent else QImage.Format.Format_RGB32
    image = QImage(width, height, kind)
    if image.isNull():
        raise InputError(
            tr(
                "There is not enough memory for {width} × {height} pixels.",
                width=width,
                height=height,
            )
        )
    # Touching fresh memory takes 100 ms at 8K. Qt would keep the GIL meanwhile; numpy does not.
    pixels_of(image)[...] = 0 if transparent else 255
    return image


def pixels_of(image: QImage) -> Pixels:
    """The image's own memory, so good only while the image lives: rows, columns, then BGRA."""
    return np.frombuffer(image.bits(), np.uint8).reshape(image.height(), image.width(), 4)


def render(request: Request) -> QImage:
    figure = request.figure()
    image = blank_image(request.width, request.height, request.look.transparent)
    with QPainter(image) as painter:
        figure.paint(painter, request.time)
    dots_per_metre = round(request.dpi / _METRES_IN_AN_INCH)
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    return image


def write_png(request: Request, path: Path, progress: Progress) -> None:
    image = render(request)
    progress(0.3)
    source = scene_text(_pictured_scene(request), request.source)
    write_bytes(path, with_scene(png_bytes(image), source), progress)


def png_bytes(image: QImage) -> bytes:
    """Encoded in memory, because Qt does not say why a file could not be written."""
    buffer = QBuffer()
    if not image.save(buffer, "PNG"):  # type: ignore[call-overload]
        raise InputError(tr("There is not enough memory to encode the picture."))
    return bytes(buffer.data().data())


def _pictured_scene(request: Request) -> Scene:
    """The scene that opens on this very picture."""
    scene = request.solution.scene
    if request.look.part not in (WHOLE, ORBIT, *scene.view.plots):
        scene = scene.changed({"view.plots": [request.look.part]})
    framing = request.framing or autofit.opening(request.solution)
    return scene.seen(request.time, framing.box, framing.plot_framing)

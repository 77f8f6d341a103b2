"""The figure of a scene as a question, which gives nothing away, and as its answer."""

import dataclasses

from PySide6.QtCore import QRectF

from orbitviz.figure import autofit
from orbitviz.figure.drawing import ticks
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.export.handouts.page import Picture
from orbitviz.figure.export.request import Request
from orbitviz.figure.figure import ORBIT, Look
from orbitviz.figure.page.layout import page_scale
from orbitviz.solution.description import describe
from orbitviz.solution.solution import Solution

_PIXELS_TO_A_POINT = 2  # 1080p for a whole slide
_POINTS_IN_A_CM = 72 / 2.54
_MAP_SCALES = (100, 125, 150, 200, 250, 300, 400, 500, 600, 800, 1000)


def question_picture(
    solution: Solution, rect: QRectF, theme: Theme, type_size: float, time: float
) -> Picture:
    """The orbit alone, in the view that its answer needs, so that a sketch has room."""
    framing = autofit.opening(_with(solution, {"view.predict": False}))
    request = _request(_with(solution, {"view.predict": True}), rect, theme, type_size, time)
    look = dataclasses.replace(request.look, part=ORBIT)
    request = dataclasses.replace(request, look=look, framing=framing)
    return Picture(request, rect, "The scene that the question is about.")


def answer_picture(solution: Solution, rect: QRectF, theme: Theme, type_size: float) -> Picture:
    """The whole figure but for its title, which is the page's."""
    revealed = _with(solution, {"view.predict": False, "title": ""})
    time = min(solution.scene.view.time or solution.finished_time, _latest(solution))
    request = _request(revealed, rect, theme, type_size, time)
    return Picture(request, rect, describe(solution), plays=solution.duration > 0)


def with_grid(solution: Solution) -> Solution:
    has_one = solution.scene.view.grid != "none"
    return solution if has_one else _with(solution, {"view.grid": "square"})


def to_scale(picture: Picture) -> tuple[Picture, float]:
    """Shrunk a little, so that a centimetre of paper is a round length; and that length."""
    figure = picture.request.figure()
    viewport = figure.stage.viewport
    centimetres = viewport.rect.width() * figure.scale / _PIXELS_TO_A_POINT / _POINTS_IN_A_CM
    least = viewport.box.width / centimetres
    length = ticks.round_step(least, (1, 10)) / 1000
    length *= next(scale for scale in _MAP_SCALES if scale * length >= least * (1 - 1e-9))
    spare = (length / least - 1) / 2
    in_view = viewport.box.grown(spare * viewport.box.width, spare * viewport.box.height)
    framing = dataclasses.replace(figure.stage.framing, box=figure.within_margin(in_view))
    request = dataclasses.replace(picture.request, framing=framing)
    return dataclasses.replace(picture, request=request), length


def _latest(solution: Solution) -> float:
    return float("inf") if solution.motion.closes else solution.duration


def _with(solution: Solution, changes: dict[str, object]) -> Solution:
    return solution.restyled(solution.scene.changed(changes))


def _request(
    solution: Solution, rect: QRectF, theme: Theme, type_size: float, time: float
) -> Request:
    """`type_size` is in points."""
    width, height = (round(_PIXELS_TO_A_POINT * side) for side in (rect.width(), rect.height()))
    wanted = _PIXELS_TO_A_POINT * type_size / BODY
    small = 0.1  # a text size at which the page's own limits on the scale are far off
    look = Look(theme, small * wanted / page_scale(width, height, small))
    return Request(solution, width, height, look, time)

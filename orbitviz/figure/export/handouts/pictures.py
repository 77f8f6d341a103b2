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
from orbitviz.i18n import tr
from orbitviz.scene import activities
from orbitviz.solution.description import describe
from orbitviz.solution.solution import Solution

_PIXELS_TO_A_POINT = 2  # 1080p for a whole slide
_POINTS_IN_A_CM = 72 / 2.54
_MAP_SCALES = (100, 125, 150, 200, 250, 300, 400, 500, 600, 800, 1000)


def question_picture(
    solution: Solution,
    rect: QRectF,
    theme: Theme,
    type_size: float,
    has_path: bool,
    has_captions: bool = True,
) -> Picture:
    """The givens, in the view that the answer needs, so that a sketch has room."""
    framing = autofit.opening(revealed(solution))
    bare = {
        "view.predict": True,
        "view.plots": (),
        "view.working": False,
        "view.readouts": ("r",),
        "title": "",
    }
    bare["notes.path_given"] = has_path
    time = answer_time(solution) if has_path and _builds_up(solution) else 0.0
    request = _request(_with(solution, bare), rect, theme, type_size, time)
    request = dataclasses.replace(request, framing=framing)
    if not has_captions:
        request = dataclasses.replace(request, look=dataclasses.replace(request.look, part=ORBIT))
    return Picture(request, rect, tr("The scene that the question is about."))


def answer_picture(solution: Solution, rect: QRectF, theme: Theme, type_size: float) -> Picture:
    """The whole figure but for its title, which is the page's."""
    request = _request(
        _with(revealed(solution), {"title": ""}), rect, theme, type_size, answer_time(solution)
    )
    return Picture(request, rect, describe(solution), plays=solution.duration > 0)


def _builds_up(solution: Solution) -> bool:
    """Whether the givens appear only as time runs, as sectors, burns and measured points do."""
    scene = solution.scene
    has_events = any(len(it.motion.legs) > 1 for it in solution.particles)
    is_orbit = scene.activity in (activities.ORBIT, activities.CURVE)
    return has_events or "sectors" in scene.view.overlays or not is_orbit


def answer_time(solution: Solution) -> float:
    """The scene's own moment, unless that is the launch; or else the finished picture's."""
    time = solution.scene.view.time or solution.finished_time
    return time if solution.motion.closes else min(time, solution.duration)


def revealed(solution: Solution) -> Solution:
    return _with(solution, {"view.predict": False})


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
    spare, box = (length / least - 1) / 2, figure.stage.framing.box
    wider = box.grown(spare * box.width, spare * box.height)
    framing = dataclasses.replace(figure.stage.framing, box=wider)
    request = dataclasses.replace(picture.request, framing=framing)
    return dataclasses.replace(picture, request=request), length


def _with(solution: Solution, changes: dict[str, object]) -> Solution:
    return solution.restyled(solution.scene.changed(changes))


def _request(
    solution: Solution, rect: QRectF, theme: Theme, type_size: float, time: float
) -> Request:
    """`type_size` is in points."""
    width, height = (round(_PIXELS_TO_A_POINT * side) for side in (rect.width(), rect.height()))
    wanted = _PIXELS_TO_A_POINT * type_size / BODY
    small = 0.1  # a text size at which the page's own limits on the scale are far off
    look = Look(theme, small * wanted / page_scale(width, height, small), lettering="outlines")
    return Request(solution, width, height, look, time)

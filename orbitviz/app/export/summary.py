"""A line about the file that is about to be made."""

from orbitviz.figure.export.handouts.handout import ANSWERS, WORKSHEET, Handout
from orbitviz.figure.export.request import Request
from orbitviz.figure.export.video import Plan

_CM_IN_AN_INCH = 2.54


def picture_summary(request: Request, ending: str) -> str:
    width, height = (
        side / request.dpi * _CM_IN_AN_INCH for side in (request.width, request.height)
    )
    paper = f"{width:.1f} × {height:.1f} cm on paper"
    if ending == ".png":
        return f"{paper}. Opening the picture in orbitviz brings this scene back."
    return f"{paper}, and sharp at any size."


def handout_summary(handout: Handout) -> str:
    if handout.layout == WORKSHEET:
        unasked = sum(not scene.notes.question.strip() for scene in handout.scenes)
        which = "This scene has" if len(handout.scenes) == 1 else f"{unasked} of these have"
        lack = f" {which} no question yet." if unasked else ""
        return f"A page for each scene, in black and white, with no answers.{lack}"
    if handout.layout == ANSWERS:
        return "Numbered as the worksheet is, with each answer and its whole figure."
    slow = " Each video takes a few seconds to make." if handout.video else ""
    return f"Each question has a slide, and its answer has the next.{slow}"


def video_summary(plan: Plan) -> str:
    (width, height), count = plan.size, len(plan.times)
    course = "It loops." if plan.loops else "It runs from the launch."
    return f"{count / plan.fps:.4g} seconds: {count:,} frames of {width} × {height}. {course}"

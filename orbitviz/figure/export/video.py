"""MP4 and GIF: what each can hold, and the frames that go into it."""

import dataclasses
import importlib.util
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from orbitviz.arrays import Floats
from orbitviz.errors import InputError
from orbitviz.figure.export.film import Timeline, frames
from orbitviz.figure.export.raster import Pixels
from orbitviz.figure.export.request import Request
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.solution.time_lapse import shown_time
from orbitviz.storage.atomic import replacing

MP4_FPS, GIF_FPS = 30, 25

_MOST_FPS = 120
_GIF_RATES = (1, 2, 4, 5, 10, 20, 25, 50)  # a GIF counts in hundredths of a second, from two up
_MOST_PIXELS = 4096 * 2160
_PALETTE_FRAMES = 9


@dataclass(frozen=True)
class Plan:
    """A video that can be made. `request` has its true size."""

    request: Request
    fps: int
    times: Floats
    loops: bool

    @property
    def size(self) -> tuple[int, int]:
        return self.request.width, self.request.height

    def frames(self, progress: Progress) -> Iterator[Pixels]:
        for number, pixels in enumerate(frames(self.request, self.times)):
            progress(number / len(self.times))
            yield pixels

    def samples(self, progress: Progress) -> Iterator[Pixels]:
        """Frames from first to last, which between them hold the film's colours."""
        last = len(self.times) - 1
        chosen = {round(last * n / (_PALETTE_FRAMES - 1)) for n in range(_PALETTE_FRAMES)}
        for pixels in frames(self.request, self.times[sorted(chosen)]):
            progress(0)
            yield pixels


def plan_mp4(request: Request) -> Plan:
    fps = MP4_FPS if request.fps is None else request.fps
    if not 1 <= fps <= _MOST_FPS:
        raise InputError(
            tr(
                "An MP4 has from 1 to {most_fps} frames a second, not {fps}.",
                most_fps=_MOST_FPS,
                fps=fps,
            )
        )
    return _plan(request, fps, block=2)  # yuv420p keeps one colour for each 2 × 2 pixels


def plan_gif(request: Request) -> Plan:
    fps = GIF_FPS if request.fps is None else request.fps
    if fps not in _GIF_RATES:
        rates = ", ".join(map(str, _GIF_RATES[:-1]))
        raise InputError(
            tr(
                "A GIF has {rates} or {last} frames a second, not {fps}.",
                rates=rates,
                last=_GIF_RATES[-1],
                fps=fps,
            )
        )
    return _plan(request, fps, block=1)


def _plan(request: Request, fps: int, block: int) -> Plan:
    if not importlib.util.find_spec("av"):
        raise InputError(
            tr(
                "MP4 and GIF need PyAV, the “video” extra. Install it with “python -m pip "
                "install av”, or start orbitviz with “python3 run.py”."
            )
        )
    width, height = request.width, request.height
    if width * height > _MOST_PIXELS:
        raise InputError(
            tr(
                "{width} × {height} is too large for a video: the limit is 4K (4096 × 2160).",
                width=width,
                height=height,
            )
        )
    request.check()
    timeline = Timeline.of(request.solution)
    fitted = dataclasses.replace(
        request,
        width=width - width % block,
        height=height - height % block,
        look=dataclasses.replace(request.look, transparent=False),
    )
    times = [shown_time(request.solution, t) for t in timeline.times(request.seconds, fps)]
    return Plan(fitted, fps, np.array(times), timeline.loops)


def write_mp4(request: Request, path: Path, progress: Progress) -> None:
    plan = plan_mp4(request)
    from orbitviz.figure.export.encoding import encode_mp4

    with replacing(path, progress) as draft:
        encode_mp4(plan.frames(progress), draft, plan.size, plan.fps, request.title)


def write_gif(request: Request, path: Path, progress: Progress) -> None:
    plan = plan_gif(request)
    from orbitviz.figure.export.encoding import encode_gif

    with replacing(path, progress) as draft:
        encode_gif(plan.frames(progress), draft, plan.size, plan.fps, plan.samples(progress))

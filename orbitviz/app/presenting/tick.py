"""A tick at each sector boundary, so that equal times can be heard."""

import contextlib
import math
import time
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject

from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.i18n import tr

if TYPE_CHECKING:
    from miniaudio import PlaybackDevice

SETTING = "tick"

_RATE = 44_100
_BUFFER_MS = 20
_SHORTEST_GAP = 0.06  # seconds: ticks any closer would be a buzz


class Speaker:
    """Plays silence, with a click in it whenever one is asked for."""

    def __init__(self) -> None:
        t = np.arange(round(0.04 * _RATE)) / _RATE
        self._click = (2e4 * np.sin(math.tau * 1400 * t) * np.exp(-t / 0.007)).astype(np.int16)
        self._played = len(self._click)
        self._device: PlaybackDevice | None = None

    def open(self) -> bool:
        """False on a machine without sound. It may take a while."""
        import miniaudio

        useless = {miniaudio.Backend.NULL, miniaudio.Backend.CUSTOM}
        if not Path("/dev/snd").exists():
            useless.add(miniaudio.Backend.ALSA)  # it would fill the console with complaints
        with contextlib.suppress(miniaudio.MiniaudioError):
            device = miniaudio.PlaybackDevice(
                nchannels=1,
                sample_rate=_RATE,
                buffersize_msec=_BUFFER_MS,
                backends=[it for it in miniaudio.Backend if it not in useless],
                app_name="orbitviz",
            )
            next(samples := self.samples())
            device.start(samples)
            self._device = device
        return self._device is not None

    def samples(self) -> Generator[bytes, int, None]:
        """Is sent the number of samples that the device wants next."""
        wanted = yield b""
        while True:
            part = self._click[self._played : self._played + wanted]
            self._played += len(part)
            wanted = yield part.tobytes().ljust(2 * wanted, b"\0")

    def click(self) -> None:
        self._played = 0

    def close(self) -> None:
        if self._device:
            self._device.close()
            self._device = None


class Tick(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._worker = Worker("sound", self)
        self._speaker: Speaker | None = None
        self._t = self._sounded_at = 0.0
        self.is_on = workspace.settings.read(SETTING, False)
        workspace.clock.ticked.connect(self._follow_clock)

    def toggle(self) -> None:
        self.is_on = not self.is_on
        self._workspace.settings.write(SETTING, self.is_on)
        self._workspace.said.emit(
            tr("The tick is on. It sounds at each sector while the motion plays.")
            if self.is_on
            else tr("The tick is off.")
        )
        if not self.is_on and (speaker := self._speaker):
            self._speaker = None
            self._worker.add(Job(lambda job: speaker.close(), lambda _: None, lambda _: None))

    def close(self) -> None:
        """After the workers have stopped."""
        if self._speaker:
            self._speaker.close()

    def _follow_clock(self, t: float) -> None:
        before, self._t = self._t, t
        if not self.is_on or not self._workspace.clock.playing:
            return
        if not self._speaker:
            speaker = self._speaker = Speaker()
            self._worker.add(Job(lambda job: speaker.open(), self._opened, lambda _: None))
        interval, now = self._workspace.document.solution.interval, time.monotonic()
        has_crossed = math.floor(t / interval + 1e-9) > math.floor(before / interval + 1e-9)
        if has_crossed and now - self._sounded_at > _SHORTEST_GAP:
            self._sounded_at = now
            self._speaker.click()

    def _opened(self, has_sound: bool) -> None:
        if not has_sound:
            self._workspace.said.emit(
                tr("This machine has no sound. The Teach menu offers a pulse.")
            )

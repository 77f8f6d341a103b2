"""Workers stand aside while the GUI thread paints.

Every Qt drawing call lets go of the GIL, and must then wait for a busy worker to hand it back.
That makes a frame several times slower, and gains the worker little.
"""

import contextlib
import threading
import time
from collections.abc import Iterator

_LONGEST_WAIT = 0.08  # seconds
_OWN_TURN = 0.3  # of each wait: a worker goes on even if the painting never stops

_clear = threading.Event()
_clear.set()
_worker = threading.local()


@contextlib.contextmanager
def gui_priority() -> Iterator[None]:
    """For the GUI thread."""
    _clear.clear()
    try:
        yield
    finally:
        _clear.set()


def yield_to_gui() -> None:
    """For a worker, to call often."""
    if not _clear.is_set() and (start := time.monotonic()) > getattr(_worker, "turn_ends", 0):
        _clear.wait(_LONGEST_WAIT)
        now = time.monotonic()
        _worker.turn_ends = now + _OWN_TURN * (now - start)

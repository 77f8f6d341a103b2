"""How long playback lasts and how fast it goes, for an activity that sets these itself."""

from typing import NamedTuple


class Timing(NamedTuple):
    """All in the motion's own time."""

    duration: float  # of the whole run
    lap: float  # what plays in the few seconds that one turn of an orbit would take
    finished_time: float  # the moment that a still picture shows

"""What the window shows for each activity."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from orbitviz.app.panels.group import Group
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.scene.scene import Scene


class ActivityPanel(NamedTuple):
    groups: Sequence[type[Group]]  # a lesson's notes go above them, and Show and Scene below
    start: Callable[[Scene], Scene]  # the scene to show on switching to it from the one given


def _orbit() -> ActivityPanel:
    from orbitviz.app.activities.orbit import GROUPS, start

    return ActivityPanel(GROUPS, start)


def _newton() -> ActivityPanel:
    from orbitviz.app.activities.newton import GROUPS, start

    return ActivityPanel(GROUPS, start)


def _scattering() -> ActivityPanel:
    from orbitviz.app.activities.scattering import GROUPS, start

    return ActivityPanel(GROUPS, start)


def _curve() -> ActivityPanel:
    from orbitviz.app.activities.curve import GROUPS, start

    return ActivityPanel(GROUPS, start)


def _measurements() -> ActivityPanel:
    from orbitviz.app.activities.measurements import GROUPS, start

    return ActivityPanel(GROUPS, start)


# Functions, so that the first screen does not wait for the other activities to be imported.
PANELS: dict[Activity, Callable[[], ActivityPanel]] = {
    ORBIT: _orbit,
    NEWTON: _newton,
    SCATTERING: _scattering,
    CURVE: _curve,
    MEASUREMENTS: _measurements,
}

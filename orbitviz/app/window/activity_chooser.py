"""Switching between the activities."""

from functools import partial

from orbitviz.app.activities.panels import PANELS
from orbitviz.app.controls.choices import Choice
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, row
from orbitviz.i18n import tr
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.storage.origin import Origin

_TITLES = {
    ORBIT: tr("Force to orbit"),
    CURVE: tr("Orbit to force"),
    NEWTON: tr("Newton’s proof"),
    SCATTERING: tr("Scattering"),
}
_ROUTES = {CURVE: tr("From a curve"), MEASUREMENTS: tr("From data")}


class ActivityChooser(Choice):
    """The list of activities. Orbit to force has two routes, which show beneath it."""

    def __init__(self, workspace: Workspace) -> None:
        titles = {activity.name: title for activity, title in _TITLES.items()}
        super().__init__(workspace, tr("Activity"), titles, read=lambda: self._in_the_list().name)
        self._routes = {
            activity: button(title, partial(self.switch, activity))
            for activity, title in _ROUTES.items()
        }
        for route in self._routes.values():
            route.setCheckable(True)
        self._route_row = row(*self._routes.values())
        self.put(self._route_row)

    def refresh(self) -> None:
        super().refresh()
        self._route_row.setVisible(self.scene.activity in _ROUTES)
        for activity, route in self._routes.items():
            route.setChecked(activity is self.scene.activity)

    def choose(self, name: str) -> None:
        chosen = next(activity for activity in _TITLES if activity.name == name)
        if chosen is not self._in_the_list():
            self.switch(chosen)

    def switch(self, activity: Activity) -> None:
        if activity is not self.scene.activity:
            scene = PANELS[activity]().start(self.scene)
            self.workspace.document.open(Origin(scene, scene, shipped=scene), self.show_fault)
        self.refresh()

    def _in_the_list(self) -> Activity:
        return CURVE if self.scene.activity in _ROUTES else self.scene.activity

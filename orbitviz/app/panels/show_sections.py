"""The tick boxes of Show, in folding sections by subject."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QSize

from orbitviz.app.controls.choices import Toggle
from orbitviz.app.controls.control import Control
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, column
from orbitviz.app.widgets.icons import icon
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr
from orbitviz.scene.scene import Changes
from orbitviz.scene.vocabulary import OVERLAYS, READOUTS

_OVERLAY_SUBJECTS = {
    tr("The orbit"): "sectors apsides radius pulse apsidal_angle",
    tr("Vectors"): "velocity force acceleration torque unit_vectors velocity_components "
    "velocity_parts velocity_triangle lrl",
    tr("Geometry"): "conic directrix string anomalies tangent perpendicular",
}
_READOUT_SUBJECTS = {
    tr("Place and velocity"): "t r theta v v_r v_theta theta_dot p phi",
    tr("Acceleration"): "a_r a_theta r_ddot theta_ddot torque reaction",
    tr("Energy and momentum"): "E K V h L area area_rate mean_kinetic mean_virial lrl lrl_angle",
    tr("Size and period"): "kind T r_min r_max apsidal_angle precession deflection stability",
    tr("The conic"): "conic_e conic_l conic_a conic_b true_anomaly eccentric_anomaly mean_anomaly",
    tr("Two bodies and burns"): "r_1 r_2 v_1 v_2 a_1 a_2 heading_1 heading_2 delta_v",
}


class Subject(NamedTuple):
    title: str
    key: str  # of the scene's list that its boxes edit
    boxes: Mapping[str, str]  # titles by name


def _subjects(key: str, titles: Mapping[str, str], names: Mapping[str, str]) -> Sequence[Subject]:
    """What no subject names comes last, so that nothing is ever left out."""
    left = dict(titles)
    subjects = [
        Subject(title, key, {name: left.pop(name) for name in listed.split() if name in left})
        for title, listed in names.items()
    ]
    return [*subjects, Subject(tr("Others"), key, left)]


OVERLAY_SUBJECTS = _subjects("view.overlays", OVERLAYS, _OVERLAY_SUBJECTS)
READOUT_SUBJECTS = _subjects("view.readouts", READOUTS, _READOUT_SUBJECTS)


class Section(Control):
    """Its heading counts what is ticked within. Only what the scene `offers` is listed."""

    def __init__(
        self, workspace: Workspace, subject: Subject, offers: Callable[[str], bool]
    ) -> None:
        super().__init__(workspace, subject.title)
        self._key, self._offers = subject.key, offers
        self.heading = button(subject.title, lambda: self.set_open(self._list.isHidden()))
        self.heading.setObjectName("subheading")
        self.heading.setAccessibleName(subject.title)
        self.heading.setIconSize(QSize(em(1.1), em(1.1)))
        self.boxes = {name: self._box(name, title) for name, title in subject.boxes.items()}
        self._list = column(*self.boxes.values())
        self._list.setContentsMargins(em(1.3), 0, 0, em(0.3))
        self.put(self.heading)
        self.put(self._list)
        self.set_open(False)

    def has_any(self) -> bool:
        return any(map(self._is_listed, self.boxes))

    def set_open(self, is_open: bool) -> None:
        self._list.setVisible(is_open)
        self.heading.setIcon(icon("chevron-down" if is_open else "chevron-right"))
        self.heading.setAccessibleDescription(tr("Unfolded") if is_open else tr("Folded"))

    def refresh(self) -> None:
        ticked = sum(map(self._is_ticked, self.boxes))
        self.heading.setText(f"{self.title} ({ticked})" if ticked else self.title)
        for name, box in self.boxes.items():
            box.refresh()
            box.setVisible(self._is_listed(name))

    def _is_ticked(self, name: str) -> bool:
        return name in self.scene.value(self._key)

    def _is_listed(self, name: str) -> bool:
        return self._is_ticked(name) or self._offers(name)

    def _box(self, name: str, title: str) -> Toggle:
        def write(ticked: bool) -> Changes:
            others = [it for it in self.scene.value(self._key) if it != name]
            return {self._key: [*others, name] if ticked else others}

        return Toggle(self.workspace, title, read=lambda: self._is_ticked(name), write=write)

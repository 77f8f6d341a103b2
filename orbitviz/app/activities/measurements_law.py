"""What is assumed in fitting measurements: the exponent, the tilt and the distance."""

from orbitviz.app.controls.choices import Choice, Toggle
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.widgets.basics import label
from orbitviz.i18n import tr
from orbitviz.solution.measurements.analysis import Analysis
from orbitviz.solution.measurements.system import System
from orbitviz.solution.measurements.weighing import (
    central_mass,
    needs_distance,
    units_of,
    why_no_mass,
)
from orbitviz.units import AU, UNITS

_EXPONENT, _DISTANCE = "measurements.exponent", "measurements.distance"
_AU_IN_PARSECS = AU / UNITS["pc"].size
_TILTS = {"auto": tr("Automatic"), "fitted": tr("Fitted"), "none": tr("None")}


class LawGroup(Group):
    name, title = "activity", tr("Fit")

    def build(self) -> None:
        workspace = self.workspace
        hold = Toggle(
            workspace,
            tr("Hold the exponent n"),
            read=self._is_held,
            write=lambda held: {_EXPONENT: self._nearest_whole() if held else None},
        )
        hold.setToolTip(tr("With n known, as for gravity, k is found far more exactly"))
        self.add(hold)
        self.add(Number(workspace, tr("Held at"), _EXPONENT, span=None), self._is_held)
        tilt = Choice(workspace, tr("Tilt"), _TILTS, "measurements.tilt", fresh=True)
        tilt.setToolTip(
            tr("Automatic fits one on the sky, or where it explains the points far better")
        )
        self.add(tilt, lambda: self._analysis and self._analysis.table.is_flat)
        turn = Toggle(workspace, tr("Turn it face-on"), "measurements.face_on")
        self.add(turn, lambda: self._analysis and (turn.box.isChecked() or self._analysis.tilt))
        distance = Number(workspace, tr("Distance"), _DISTANCE, span=None, unit="pc", positive=True)
        self.add(distance, lambda: self._is_angular() and not self._is_of_moons())
        planets_distance = Number(
            workspace,
            tr("Planet’s distance"),
            read=lambda: (parsecs := self.scene.value(_DISTANCE)) and parsecs / _AU_IN_PARSECS,
            write=lambda au: {_DISTANCE: au * _AU_IN_PARSECS},
            span=None,
            unit="au",
            positive=True,
        )
        self.add(planets_distance, lambda: self._is_angular() and self._is_of_moons())
        self.no_mass = self.add(label(tone="muted", wraps=True), self._why_no_mass)

    def refresh(self) -> None:
        super().refresh()
        self.no_mass.setText(self._why_no_mass())

    def _why_no_mass(self) -> str:
        detail = self.solution.detail
        if not isinstance(detail, Analysis | System) or self.workspace.presentation.hides_answer:
            return ""
        if not (law := detail.law if isinstance(detail, System) else detail.fit):
            return ""
        known = (law, units_of(detail.table, self.scene.units), self.scene.value(_DISTANCE))
        return "" if central_mass(*known) else why_no_mass(*known)

    @property
    def _analysis(self) -> Analysis | None:
        detail = self.solution.detail
        return detail if isinstance(detail, Analysis) else None

    def _is_held(self) -> bool:
        return self.scene.value(_EXPONENT) is not None

    def _is_angular(self) -> bool:
        detail = self.solution.detail
        return isinstance(detail, Analysis | System) and needs_distance(units_of(detail.table))

    def _is_of_moons(self) -> bool:
        return isinstance(self.solution.detail, System) and bool(self.solution.detail.moons)

    def _nearest_whole(self) -> float:
        """Gravity's, unless the fit rules that out."""
        fit = self._analysis and self._analysis.fit
        is_other = fit and fit.follows and abs(fit.exponent + 2) > 3 * fit.exponent_error
        return round(fit.exponent) if fit and is_other else -2

"""What is drawn: overlays, plots, the grid and the readouts."""

from collections.abc import Callable, Sequence
from functools import partial

from orbitviz.app.controls.choices import Choice, Options
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.show_sections import OVERLAY_SUBJECTS, READOUT_SUBJECTS, Section, Subject
from orbitviz.app.widgets.basics import label
from orbitviz.figure.catalogue import can_draw
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.i18n import tr
from orbitviz.physics.derived.turning_frame import mean_rate
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import ANGLE_RATE
from orbitviz.scene.vocabulary import GRIDS, PLOTS

THIRD_LAW = "third_law"


class ShowGroup(Group):
    name, title = "show", tr("Show")

    def build(self) -> None:
        workspace = self.workspace
        for slot, title in enumerate((tr("Upper plot"), tr("Lower plot"))):
            read, write = partial(self._plot, slot), partial(self._with_plot, slot)
            self.add(Choice(workspace, title, self._plots, read=read, write=write))
        for slot, title in enumerate((tr("Power of T"), tr("Power of a"))):
            power = Number(
                workspace,
                title,
                read=partial(self._exponent, slot),
                write=partial(self._with_exponent, slot),
                span=(1, 3),
                whole=True,
            )
            self.add(power, lambda: THIRD_LAW in self.scene.view.plots)
        self.add(Choice(workspace, tr("Grid"), GRIDS, "view.grid"))
        self.add(label(tr("On the picture"), "muted"))
        self._add_sections(OVERLAY_SUBJECTS, self._offers)[0].set_open(True)
        rate = Number(
            workspace,
            tr("Turning rate"),
            "view.turning_rate",
            unit=ANGLE_RATE,
            automatic=lambda: mean_rate(self.solution.motion),
        )
        rate.setToolTip(tr("Of the turning frame, in radians. Left empty, it follows the apsides"))
        self.add(rate, lambda: "turning_frame" in self.scene.view.overlays + self.scene.view.plots)
        self.add(label(tr("Readouts"), "muted"))
        self._add_sections(READOUT_SUBJECTS, lambda name: True)

    def _add_sections(
        self, subjects: Sequence[Subject], offers: Callable[[str], bool]
    ) -> list[Section]:
        sections = [Section(self.workspace, subject, offers) for subject in subjects]
        return [self.add(section, section.has_any) for section in sections]

    def _offers(self, name: str) -> bool:
        return can_draw(name, self.solution)

    def _plots(self) -> Options:
        shown = self.scene.view.plots
        return {"": tr("None")} | {
            name: title
            if plot_type(name).applies(self.solution)
            else tr("{title} (none here)", title=title)
            for name, title in PLOTS.items()
            if name in shown or plot_type(name).applies(self.solution)
        }

    def _plot(self, slot: int) -> str:
        return (*self.scene.view.plots, "", "")[slot]

    def _with_plot(self, slot: int, name: str) -> Changes:
        plots = [self._plot(0), self._plot(1)]
        plots[slot] = name
        return {"view.plots": [it for it in dict.fromkeys(plots) if it]}

    def _exponent(self, slot: int) -> float:
        return self.scene.view.exponents[slot]

    def _with_exponent(self, slot: int, power: float) -> Changes:
        exponents: list[float] = list(self.scene.view.exponents)
        exponents[slot] = power
        return {"view.exponents": exponents}

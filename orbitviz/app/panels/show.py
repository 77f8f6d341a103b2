"""What is drawn: overlays, plots, the grid and the readouts."""

from functools import partial

from orbitviz.app.controls.choices import Choice, Options, Toggle
from orbitviz.app.controls.formula import FormulaField, equals
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.widgets.basics import label
from orbitviz.figure.layers.overlays import OVERLAY_TYPES
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.physics.derived.turning_frame import mean_rate
from orbitviz.scene.scene import Changes
from orbitviz.scene.units import ANGLE_RATE
from orbitviz.scene.vocabulary import GRIDS, OVERLAYS, PLOTS, READOUTS

THIRD_LAW = "third_law"


class ShowGroup(Group):
    name, title = "show", "Show"

    def build(self) -> None:
        workspace = self.workspace
        for slot, title in enumerate(("Upper plot", "Lower plot")):
            read, write = partial(self._plot, slot), partial(self._with_plot, slot)
            self.add(Choice(workspace, title, self._plots, read=read, write=write))
        for slot, title in enumerate(("Power of T", "Power of a")):
            power = Number(
                workspace,
                title,
                read=partial(self._exponent, slot),
                write=partial(self._with_exponent, slot),
                span=(1, 3),
                whole=True,
            )
            self.add(power, lambda: THIRD_LAW in self.scene.view.plots)
        self.add(Choice(workspace, "Grid", GRIDS, "view.grid"))
        for name, title in OVERLAYS.items():
            self.add(self._tick(title, "view.overlays", name), partial(self._offers, name))
        rate = Number(
            workspace,
            "Turning rate",
            "view.turning_rate",
            unit=ANGLE_RATE,
            automatic=lambda: mean_rate(self.solution.motion),
        )
        rate.setToolTip("Of the turning frame, in radians. Left empty, it follows the apsides")
        self.add(rate, lambda: "turning_frame" in self.scene.view.overlays + self.scene.view.plots)
        prediction = FormulaField(
            workspace,
            "A predicted curve, to compare",
            "view.prediction",
            equals("r", ("theta", "t")),
            hint="r, as a formula in θ or t",
            empty={"view.prediction": None},
        )
        self.add(prediction, lambda: self.scene.activity.is_free_flight)
        self.add(label("Readouts", "muted"))
        for name, title in READOUTS.items():
            self.add(self._tick(title, "view.readouts", name))

    def _offers(self, name: str) -> bool:
        return OVERLAY_TYPES[name].applies(self.solution)

    def _plots(self) -> Options:
        shown = self.scene.view.plots
        return {"": "None"} | {
            name: title if plot_type(name).applies(self.solution) else f"{title} (none here)"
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

    def _tick(self, title: str, key: str, name: str) -> Toggle:
        """A box that puts `name` in the list at `key`."""

        def write(ticked: bool) -> Changes:
            others = [it for it in self.scene.value(key) if it != name]
            return {key: [*others, name] if ticked else others}

        return Toggle(
            self.workspace, title, read=lambda: name in self.scene.value(key), write=write
        )

"""The [view.axes] tables: how the user has zoomed and scaled each plot."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from orbitviz.scene import schema
from orbitviz.scene.schema import entry
from orbitviz.scene.vocabulary import PLOTS

TIME = "time"
"""The entry whose `x` and `log_x` every plot against time shares."""


@dataclass(frozen=True)
class PlotAxes:
    """Limits are in the scene's units, and angles in degrees. None leaves it to the plot."""

    x: tuple[float, float] | None = entry(schema.span, None)
    y: tuple[float, float] | None = entry(schema.span, None)
    log_x: bool | None = entry(schema.flag, None)
    log_y: bool | None = entry(schema.flag, None)


def read_plot_axes(value: Any, key: str) -> Mapping[str, PlotAxes]:
    def spelling(name: str) -> str:
        return str(schema.choice((TIME, *PLOTS))(name, key))

    tables: Mapping[str, PlotAxes]
    tables = schema.named(schema.table(PlotAxes), len(PLOTS) + 1, spelling)(value, key)
    return tables


@dataclass(frozen=True)
class PlotFraming:
    """What the plots show, whatever their size."""

    axes: Mapping[str, PlotAxes] = field(default_factory=dict)
    enlarged: str | None = None  # the plot that has the whole figure
    held: tuple[str, ...] | None = None  # during a drag, the plots that stay, empty or not

    def of(self, name: str, against_time: bool = False) -> PlotAxes:
        own = self.axes.get(name, PlotAxes())
        if not against_time or own.x or own.log_x is not None:
            return own
        shared = self.axes.get(TIME, PlotAxes())
        return dataclasses.replace(own, x=shared.x, log_x=shared.log_x)

    def with_axes(self, name: str, axes: PlotAxes, against_time: bool = False) -> "PlotFraming":
        changed = {**self.axes, name: axes}
        if against_time:
            changed[TIME] = PlotAxes(x=axes.x, log_x=axes.log_x)
            changed[name] = PlotAxes(y=axes.y, log_y=axes.log_y)
        chosen = {name: it for name, it in changed.items() if it != PlotAxes()}
        return dataclasses.replace(self, axes=chosen)

    def fitted(self) -> "PlotFraming":
        """With no limits chosen. Logarithmic axes stay so."""
        scales = {name: PlotAxes(log_x=it.log_x, log_y=it.log_y) for name, it in self.axes.items()}
        chosen = {name: it for name, it in scales.items() if it != PlotAxes()}
        return dataclasses.replace(self, axes=chosen)

    @property
    def changes(self) -> dict[str, Any]:
        """The edit that saves this in a scene. Limits too large for a file are left out."""
        axes = {
            name: dataclasses.replace(it, x=_savable(it.x), y=_savable(it.y))
            for name, it in self.axes.items()
        }
        chosen = {name: it for name, it in axes.items() if it != PlotAxes()}
        return {"view.axes": chosen, "view.enlarged": self.enlarged}


def _savable(limits: tuple[float, float] | None) -> tuple[float, float] | None:
    return limits if limits and max(map(abs, limits)) <= schema.LARGEST else None

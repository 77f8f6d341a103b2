"""Orbit to force, from a typed curve."""

import math
from collections.abc import Callable

from orbitviz.app.controls.choices import Choice
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.formula import FormulaField
from orbitviz.app.controls.number import Number
from orbitviz.app.controls.parameters import Parameters
from orbitviz.app.panels.group import Group
from orbitviz.app.panels.sectors import SectorsGroup
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import button, label
from orbitviz.editing.curve_examples import EXAMPLES, example_of, with_example, without_curve_lesson
from orbitviz.editing.names.usage import parameters_in_use
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.physics.inverse.derivation import Derivation
from orbitviz.physics.inverse.equation import read_curve
from orbitviz.scene import units
from orbitviz.scene.activities import (
    CURVE,
)
from orbitviz.scene.activity_tables import TITLE
from orbitviz.scene.scene import Changes, Scene
from orbitviz.solution.curve import can_become_orbit, orbit_changes

_HINT = tr("An equation in r and θ, x and y, or p and r; or x = …, y = … in t")
_AS_ORBIT = tr("Open as an ordinary scene")
_NUMERICAL = tr("This force has no formula, so it cannot be opened as an ordinary scene.")


def _parameters_in_use(scene: Scene) -> frozenset[str]:
    typed = read_curve(scene.value("curve.equation") or "", scene.parameters).parameters
    return (typed | parameters_in_use(scene)) - {"h"}


class _EquationField(FormulaField):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            workspace, tr("Curve"), "curve.equation", read_curve, hint=_HINT, titled=False
        )

    def edit(
        self, changes: Callable[[], Changes], gesture: object = None, fresh: bool = False
    ) -> None:
        """Another curve is another subject: the clock and the camera start afresh."""

        def changed() -> Scene:
            wanted = changes()
            assert not callable(wanted)
            scene = wanted if isinstance(wanted, Scene) else self.scene.changed(wanted)
            return scene if scene.curve == self.scene.curve else without_curve_lesson(scene)

        super().edit(changed, gesture, fresh=True)


class _OpenAsOrbit(Control):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, _AS_ORBIT)
        self.button = button(_AS_ORBIT, self._open, primary=True)
        self.button.setToolTip(tr("Keep this force and launch, and change them freely"))
        self.reason = label(_NUMERICAL, "muted", wraps=True)
        self.put(self.button)
        self.put(self.reason)

    def refresh(self) -> None:
        super().refresh()
        can_open = can_become_orbit(self.workspace.document.solution)
        self.button.setEnabled(can_open)
        self.reason.setVisible(not can_open)

    def _open(self) -> None:
        # What is on screen, and not an edit that is still being solved.
        solution = self.workspace.document.solution
        self.edit(lambda: solution.scene.changed(orbit_changes(solution)), fresh=True)


class CurveGroup(Group):
    name, title = "activity", tr("Curve")

    def build(self) -> None:
        workspace = self.workspace
        examples = Choice(
            workspace,
            tr("Example curve"),
            {title: title for title in EXAMPLES},
            read=lambda: example_of(self.scene),
            write=lambda title: with_example(self.scene, title),
            titled=False,
            fresh=True,
            otherwise=tr("Your own curve"),
        )
        self.add(examples)
        self.add(_EquationField(workspace))
        self.add(Parameters(workspace, _parameters_in_use))
        h = self.add(Number(workspace, "h", "curve.h", unit=units.AREA_RATE, positive=True))
        h.setToolTip(tr("r² dθ/dt. Type a negative number to go clockwise"))
        for end, title in enumerate((tr("θ from"), tr("θ to"))):
            self.add(self._range_end(end, title))
        automatic = button(tr("Choose θ to suit the curve"), self._forget_range)
        self.add(automatic, lambda: self.scene.value("curve.theta"))
        self.add(_OpenAsOrbit(workspace))

    def _range(self) -> tuple[float, float]:
        detail = self.solution.detail
        chosen = detail.theta_range if isinstance(detail, Derivation) else (0.0, math.tau)
        return self.scene.value("curve.theta") or chosen

    def _range_end(self, end: int, title: str) -> Number:
        def write(degrees: float) -> Changes:
            span = list(self._range())
            span[end] = math.radians(degrees)
            if span[0] >= span[1]:
                raise InputError(tr("“θ from” must be less than “θ to”."))
            return {"curve.theta": span}

        return Number(
            self.workspace,
            title,
            read=lambda: round(math.degrees(self._range()[end]), 2),
            write=write,
            span=((-360.0, 360.0), (-180.0, 1080.0))[end],
            unit="°",
        )

    def _forget_range(self) -> None:
        self.workspace.document.edit(tr("Range of θ"), {"curve.theta": None})


GROUPS = (CurveGroup, SectorsGroup)


def start(scene: Scene) -> Scene:
    blank = Scene(title=TITLE, view=CURVE.usual_view).changed({"sectors.count": 8})
    return with_example(blank, next(iter(EXAMPLES)))

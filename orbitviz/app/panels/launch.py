"""Where the particle starts and how fast, or the orbit that it is to have."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from orbitviz.app.controls.choices import Buttons
from orbitviz.app.controls.control import Control
from orbitviz.app.controls.number import Number
from orbitviz.app.panels.group import Group
from orbitviz.app.widgets.basics import ComboBox
from orbitviz.app.widgets.style import em
from orbitviz.editing.launches import aimed, angle_of, direction_of, speed_of, with_component
from orbitviz.editing.problems import problem_of
from orbitviz.errors import InputError, InwardLaunchError
from orbitviz.i18n import tr, trc
from orbitviz.physics.problem import Problem
from orbitviz.physics.speeds import circular_speed, escape_speed
from orbitviz.scene import units
from orbitviz.scene.amount import in_radians
from orbitviz.scene.parts import Launch
from orbitviz.scene.scene import Changes, Scene
from orbitviz.solution import launch_ways
from orbitviz.solution.launch_ways import (
    AFAR,
    APSIDES,
    CARTESIAN,
    COMPONENTS,
    CONIC,
    ENERGY,
    FLIGHT_PATH,
    PERIOD,
    SPEED,
    WAYS,
    offered,
    way_of,
)

_FULL_TURN = (-180.0, 180.0)


class LaunchChooser(ComboBox):
    """The list of ways to launch, in the group's heading. It only picks the fields shown."""

    def __init__(self, heading: QWidget, chosen: Callable[[], None]) -> None:
        super().__init__(tr("Launch by"))
        self.way = self._given = SPEED
        self._chosen, self._heading = chosen, heading
        self.setToolTip(tr("Launch by speed, by components, or by the orbit that you want"))
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Ignored)
        self.fit_items()
        self.setStyleSheet(f"QComboBox {{ padding: 0 {em(0.5)}px; }}")
        self.activated.connect(self._choose)
        self._layout = QHBoxLayout(heading)
        self._layout.addStretch()
        self._layout.addWidget(self)

    def follow(self, scene: Scene) -> None:
        """Offer the ways that suit the law, and turn to the one in which the launch was given."""
        assert scene.launch
        ways, given = offered(scene), way_of(scene.launch)
        # Plain numbers can be shown in any way, so a drag leaves the choice as it is.
        if given not in (self._given, SPEED):
            self.way = given
        self._given = given
        self.way = self.way if self.way in ways else SPEED
        if ways != [self.itemData(row) for row in range(self.count())]:
            self.clear()
            for way in ways:
                self.addItem(WAYS[way], way)
        self.setCurrentIndex(ways.index(self.way))
        self.setVisible(len(ways) > 1)
        self._keep_clear()

    def _keep_clear(self) -> None:
        """Leave room for the heading's own word, and for the present item."""
        start, least = self._heading.sizeHint().width() + em(0.5), self.width_for_text()
        self._layout.setContentsMargins(start, em(0.1), 0, em(0.2))
        self.setMinimumWidth(least)
        self.view().setMinimumWidth(self.sizeHint().width())
        self._heading.setMinimumWidth(start + least)

    def _choose(self) -> None:
        self.way = self.currentData()
        self._chosen()


class _Radius(Number):
    def wording(self, error: InputError) -> str:
        if isinstance(error, InwardLaunchError):
            return f"{error} " + tr("Turn its direction outward first.")
        return super().wording(error)


class LaunchGroup(Group):
    name, title = "launch", trc("noun", "Launch")

    _ways: LaunchChooser | None = None

    @property
    def _way(self) -> str:
        return self._ways.way if self._ways else SPEED

    @property
    def _launch(self) -> Launch:
        assert self.scene.launch
        return self.scene.launch

    def build(self) -> None:
        self._ways = LaunchChooser(self.heading, self.refresh)
        radius = _Radius(
            self.workspace,
            tr("Radius"),
            "launch.r",
            write=lambda r: self._component("r", r),
            unit=units.LENGTH,
            positive=True,
        )
        angle = Number(
            self.workspace,
            tr("Angle") + " °",
            in_degrees=True,
            read=lambda: angle_of(self._launch),
            write=lambda degrees: self._component("theta", in_radians(degrees)),
            span=_FULL_TURN,
        )
        for control in (radius, angle):
            self.add(control, lambda: self._way in (SPEED, FLIGHT_PATH, COMPONENTS))
        self._add_speed_controls()
        for title, key in ((tr("Radial v"), "v_r"), (tr("Across v"), "v_theta")):
            write = partial(self._component, key)
            self._add_for(
                COMPONENTS,
                Number(self.workspace, title, f"launch.{key}", write=write, unit=units.SPEED),
            )
        for key, unit in (("x", units.LENGTH), ("y", units.LENGTH)):
            self._add_for(CARTESIAN, self._element(key, key, unit, tr("Position"), signed=True))
        for key in ("vx", "vy"):
            self._add_for(CARTESIAN, self._element(key, key, units.SPEED, tr("Velocity")))
        self._add_for(
            PERIOD, self._element(tr("Period"), "period", units.TIME, tr("One lap's time"))
        )
        self.add(
            self._element("e", "e", units.PURE, tr("Eccentricity"), (0.0, 2.0)),
            lambda: self._way == CONIC or (self._way == PERIOD and self.solution.motion.conic),
        )
        self._add_for(CONIC, self._element("a", "a", units.LENGTH, tr("Semi-major axis")))
        self._add_for(
            APSIDES, self._element(tr("Periapsis"), "r_min", units.LENGTH, tr("Least radius"))
        )
        self._add_for(
            APSIDES, self._element(tr("Apoapsis"), "r_max", units.LENGTH, tr("Greatest radius"))
        )
        self._add_for(ENERGY, self._element("E", "energy", units.ENERGY, tr("Energy")))
        self._add_for(
            ENERGY, self._element("h", "h", units.AREA_RATE, tr("r² dθ/dt, which is L/m"))
        )
        self._add_for(
            AFAR, self._element(tr("Speed"), "v_infinity", units.SPEED, tr("Speed far away"))
        )
        tip = tr("The impact parameter: how far it would miss the centre by, with no force")
        self._add_for(AFAR, self._element(tr("Impact"), "impact", units.LENGTH, tip, signed=True))

    def set_open(self, is_open: bool) -> None:
        super().set_open(is_open)
        if self._ways and not is_open:
            self._ways.hide()

    def refresh(self) -> None:
        assert self._ways
        self._ways.follow(self.scene)
        super().refresh()

    def _add_for(self, way: str, control: Control) -> None:
        self.add(control, lambda: self.scene.force and self._way == way)

    def _add_speed_controls(self) -> None:
        speed = Number(
            self.workspace,
            tr("Speed"),
            read=lambda: speed_of(self._launch),
            write=lambda speed: self._aim(speed, direction_of(self._launch)),
            unit=units.SPEED,
            positive=True,
        )
        direction = Number(
            self.workspace,
            tr("Direction") + " °",
            in_degrees=True,
            read=lambda: direction_of(self._launch),
            write=lambda degrees: self._aim(speed_of(self._launch), degrees),
            span=_FULL_TURN,
        )
        direction.setToolTip(tr("Degrees anticlockwise from straight out: 90 is across the radius"))
        climb = Number(
            self.workspace,
            tr("Climb") + " °",
            in_degrees=True,
            read=lambda: 90 - abs(direction_of(self._launch)),
            write=lambda degrees: self._aim(speed_of(self._launch), self._sense * (90 - degrees)),
            span=(-90.0, 90.0),
        )
        climb.setToolTip(tr("The flight-path angle: degrees above the local horizontal"))
        speeds = {
            tr("Circular speed"): lambda: self._at(circular_speed, direction_of(self._launch)),
            tr("Escape speed"): lambda: self._at(escape_speed, direction_of(self._launch)),
        }
        circle = {tr("Make it a circle"): lambda: self._at(circular_speed, 90 * self._sense)}

        def is_by_speed() -> bool:
            return bool(self.scene.force) and self._way in (SPEED, FLIGHT_PATH)

        self.add(speed, is_by_speed)
        self._add_for(SPEED, direction)
        self._add_for(FLIGHT_PATH, climb)
        self.add(Buttons(self.workspace, speeds), is_by_speed)
        self.add(Buttons(self.workspace, circle), lambda: is_by_speed() and self._launch.v_r)

    @property
    def _sense(self) -> float:
        return math.copysign(1, direction_of(self._launch))

    def _element(
        self,
        title: str,
        key: str,
        unit: units.Dimension,
        tip: str,
        span: tuple[float, float] | None = None,
        signed: bool = False,
    ) -> Number:
        number = Number(
            self.workspace,
            title,
            read=lambda: launch_ways.element(self._launch, self.solution.motion, key),
            write=lambda value: {
                "launch": launch_ways.with_element(
                    self._launch, self.solution.motion, self._way, key, value
                )
            },
            span=span or "auto",
            unit=unit,
            positive=(unit in (units.LENGTH, units.TIME) and not signed) or key == "v_infinity",
        )
        number.setToolTip(tip)
        return number

    def _component(self, key: str, value: float) -> Changes:
        return with_component(self._launch, key, value)

    def _aim(self, speed: float, direction: float) -> Changes:
        return {"launch": aimed(self._launch, speed, direction)}

    def _at(self, speed: Callable[[Problem], float], direction: float) -> Changes:
        launch = self._launch
        return lambda it: it.changed({"launch": aimed(launch, speed(problem_of(it)), direction)})

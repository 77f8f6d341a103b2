"""The list of ways to launch, which stands in the Launch heading so that it takes no row."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from orbitviz.app.widgets.basics import ComboBox
from orbitviz.app.widgets.style import em
from orbitviz.scene.scene import Scene
from orbitviz.solution.launch_ways import SPEED, WAYS, offered, way_of


class LaunchChooser(ComboBox):
    """Choosing changes only which fields are shown, and not the scene."""

    def __init__(self, heading: QWidget, chosen: Callable[[], None]) -> None:
        super().__init__("Launch by")
        self.way = self._given = SPEED
        self._chosen = chosen
        self.setToolTip("Launch by speed, by components, or by the orbit that you want")
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.setFixedWidth(em(10.6))
        self.setStyleSheet(f"QComboBox {{ padding: 0 {em(0.5)}px; }}")
        self.activated.connect(self._choose)
        layout = QHBoxLayout(heading)
        layout.setContentsMargins(0, em(0.1), 0, em(0.2))
        layout.addStretch()
        layout.addWidget(self)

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

    def _choose(self) -> None:
        self.way = self.currentData()
        self._chosen()

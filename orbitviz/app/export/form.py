"""The export dialog's settings. Only those that matter to the chosen format are shown."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLabel, QLineEdit, QWidget

from orbitviz.app.export.choices import KINDS, TASKS, Choices
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.basics import ComboBox, label, mark_faulty, row
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.files import HANDOUT_FORMATS
from orbitviz.figure.export.handouts.handout import PATHS, PER_PAGE
from orbitviz.figure.export.video import GIF_FPS, MP4_FPS
from orbitviz.figure.figure import ORBIT, WHOLE
from orbitviz.figure.plots.selection import shown_plots
from orbitviz.i18n import tr, trc, trn
from orbitviz.scene import units
from orbitviz.scene.numbers import read_number, shown
from orbitviz.scene.vocabulary import PLOTS
from orbitviz.solution.csv_files import TABLES

_A4, _A4_DPI = (3508, 2480), 300
_THEMES = {
    "dark": tr("Dark"),
    "light": tr("Light"),
    "projector": tr("Projector"),
    "print": trc("theme", "Print"),
}
_TABLES = {"trajectory": tr("Trajectory"), "sectors": tr("Sectors")}
_SIZES = {
    None: tr("Custom"),
    (1280, 720): tr("Small slide (720p)"),
    (1920, 1080): tr("Slide (1080p)"),
    (3840, 2160): tr("Sharp slide (4K)"),
    (7680, 4320): tr("Poster (8K)"),
    (1600, 1200): tr("Slide, 4:3"),
    (1200, 1200): tr("Square"),
    _A4: tr("A4 page, landscape"),
}


class Pick(ComboBox):
    """One of `titles`' keys: `chosen` to begin with, or else the first."""

    def __init__(self, name: str, titles: Mapping[Any, str], chosen: object) -> None:
        super().__init__(name)
        self.fit_items()
        self._keys = list(titles)
        self.addItems(list(titles.values()))
        self.choose(chosen)

    @property
    def chosen(self) -> Any:
        return self._keys[self.currentIndex()]

    def choose(self, key: object) -> None:
        self.setCurrentIndex(self._keys.index(key) if key in self._keys else 0)


class NumberField(QLineEdit):
    def __init__(self, name: str, text: str = "") -> None:
        super().__init__(maxLength=12)
        self.setAccessibleName(name)
        self.setText(text)

    def number(self, whole: bool = False) -> float:
        try:
            value = read_number(self.text()) if self.text().strip() else None
        except InputError:
            value = None
        if value is None or (whole and not value.is_integer()):
            mark_faulty(self, True)
            field = self.accessibleName()
            raise InputError(
                tr("{field} needs a whole number.", field=field)
                if whole
                else tr("{field} needs a number.", field=field)
            )
        mark_faulty(self, False)
        return value

    def whole(self) -> int:
        return int(self.number(whole=True))


class Form(QWidget):
    changed = Signal()

    def __init__(self, workspace: Workspace, task: str) -> None:
        super().__init__()
        self.last_sound = last = Choices.remembered(workspace.settings, task)
        solution, clock = workspace.document.solution, workspace.clock
        plots = {name: PLOTS[name] for name in shown_plots(solution)}
        now = shown(clock.t, unit=solution.scene.unit(units.TIME))
        moments = {
            clock.t: tr("Now, t = {now}", now=now),
            solution.finished_time: tr("Finished picture"),
        }

        self.format = Pick(tr("Format"), TASKS[task].kinds, last.ending)
        self.part = Pick(
            tr("Part"), {WHOLE: tr("Whole figure"), ORBIT: tr("Orbit alone"), **plots}, last.part
        )
        self.theme = Pick(tr("Theme"), {"": tr("As in the window"), **_THEMES}, last.theme)
        # A paused teacher has chosen the moment; a playing one has not.
        self.moment = Pick(
            tr("Moment"), moments, solution.finished_time if clock.playing else clock.t
        )
        self.preset = Pick(tr("Size"), _SIZES, (last.width, last.height))
        self.across = NumberField(tr("Width"), str(last.width))
        self.down = NumberField(tr("Height"), str(last.height))
        self.dpi = NumberField("DPI", str(last.dpi))
        self.transparent = QCheckBox(tr("Transparent"))
        self.transparent.setAccessibleName(tr("Transparent background"))
        self.transparent.setChecked(last.transparent)
        self.seconds = NumberField(tr("Length in seconds"))
        self.seconds.setPlaceholderText(tr("Automatic"))
        self.mp4_fps = Pick(tr("MP4 frame rate"), _rates(MP4_FPS, 24, 25, 50, 60), last.mp4_fps)
        self.gif_fps = Pick(tr("GIF frame rate"), _rates(GIF_FPS, 10, 20, 50), last.gif_fps)
        self.table = Pick(tr("Table"), {name: _TABLES[name] for name in TABLES}, last.table)
        self._offer_handouts(workspace, last)
        self._lay_out()

        self.preset.activated.connect(self._take_preset)
        self.transparent.toggled.connect(self._follow)
        for tick in (self.video, self.large_print, self.bodies):
            tick.toggled.connect(self._follow)
        for amount in self.findChildren(NumberField):
            amount.textChanged.connect(self._follow)
        for pick in self.findChildren(Pick):
            if pick is not self.preset:
                pick.currentIndexChanged.connect(self._follow)
        self._follow()

    def _offer_handouts(self, workspace: Workspace, last: Choices) -> None:
        plan = workspace.open_class.plan
        count = len(plan.scenes) if plan else 0
        whole = (
            {True: trn("The class ({n} scene)", "The class ({n} scenes)", count)} if count else {}
        )
        self.scenes = Pick(tr("Scenes"), {**whole, False: tr("This scene")}, True)
        is_american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
        paper = last.paper or ("letter" if is_american else "a4")
        self.paper = Pick(tr("Paper"), {"a4": "A4", "letter": trc("paper size", "Letter")}, paper)
        self.path = Pick(tr("Path"), PATHS, last.path)
        self.video = QCheckBox(tr("Animate the answers"))
        self.video.setChecked(last.video)
        self.per_page = Pick(
            tr("To a page"), {it: tr("Up to {count}", count=it) for it in PER_PAGE}, last.per_page
        )
        self.large_print = QCheckBox(tr("Large print"))
        self.large_print.setChecked(last.large_print)
        self.bodies = QCheckBox(tr("Table and axes"))
        self.bodies.setToolTip(tr("A table of the bodies to complete, and axes to plot them on"))
        self.bodies.setChecked(last.bodies)
        scenes = (workspace.document.scene, *(plan.scenes if plan else ()))
        self._has_bodies = any(scene.particles for scene in scenes)

    def choices(self) -> Choices:
        """Raises InputError for a number that cannot be read, unless its field is hidden."""
        settings, chosen = KINDS[self.format.chosen].settings, self.last_sound
        if "size" in settings:
            chosen = dataclasses.replace(
                chosen, width=self.across.whole(), height=self.down.whole()
            )
        is_timed = "seconds" in settings and self.seconds.text().strip()
        self.last_sound = dataclasses.replace(
            chosen,
            ending=self.format.chosen,
            part=self.part.chosen,
            theme=self.theme.chosen,
            time=self.moment.chosen,
            dpi=self.dpi.whole() if "dpi" in settings else chosen.dpi,
            transparent=self.transparent.isChecked(),
            seconds=self.seconds.number() if is_timed else None,
            mp4_fps=self.mp4_fps.chosen,
            gif_fps=self.gif_fps.chosen,
            table=self.table.chosen,
            paper=self.paper.chosen,
            path=self.path.chosen,
            video=self.video.isChecked(),
            per_page=self.per_page.chosen,
            large_print=self.large_print.isChecked(),
            bodies=self.bodies.isChecked(),
            whole_class=self.scenes.chosen,
        )
        return self.last_sound

    def _lay_out(self) -> None:
        pixels = row(self.across, label("×"), self.down)
        pixels.setFocusProxy(self.across)
        pixels.setFocusPolicy(self.across.focusPolicy())  # or Alt+X would pass it by
        self._rows: list[tuple[str, QWidget, str]] = [
            (tr("&Format"), self.format, "format"),
            (tr("Sc&enes"), self.scenes, "scenes"),
            (tr("&Paper"), self.paper, "paper"),
            (tr("To a pa&ge"), self.per_page, "per_page"),
            (tr("T&ype"), self.large_print, "large_print"),
            (tr("&Bodies"), self.bodies, "bodies"),
            (tr("Pat&h"), self.path, "path"),
            (tr("&Part"), self.part, "part"),
            (tr("&Theme"), self.theme, "theme"),
            (tr("&Moment"), self.moment, "time"),
            (tr("Si&ze"), self.preset, "size"),
            (tr("Pi&xels"), pixels, "size"),
            (tr("&DPI"), self.dpi, "dpi"),
            (tr("&Background"), self.transparent, "transparent"),
            (tr("Seco&nds"), self.seconds, "seconds"),
            (tr("&Rate"), self.mp4_fps, ".mp4"),
            (tr("&Rate"), self.gif_fps, ".gif"),
            (tr("T&able"), self.table, "table"),
            (tr("&Video"), self.video, "video"),
        ]
        self._grid = QFormLayout(self, verticalSpacing=em(0.6), horizontalSpacing=em(0.8))
        self._grid.setContentsMargins(0, 0, 0, 0)
        for title, field, _ in self._rows:
            self._grid.addRow(title, field)
            self._grid.labelForField(field).setMinimumWidth(em(6))
        titles = max(it.sizeHint().width() for it in self.findChildren(QLabel))
        fields = max(field.minimumSizeHint().width() for _, field, _ in self._rows)
        self.setFixedWidth(max(em(20.5), max(titles, em(6)) + em(0.8) + fields))

    def _take_preset(self) -> None:
        if size := self.preset.chosen:
            self.across.setText(str(size[0]))
            self.down.setText(str(size[1]))
        else:
            self.across.setFocus()
            self.across.selectAll()
        if size == _A4:
            self.dpi.setText(str(_A4_DPI))

    def _follow(self) -> None:
        ending = self.format.chosen
        for _, field, setting in self._rows:
            matters = setting in ("format", ending, *KINDS[ending].settings)
            self._grid.setRowVisible(field, matters)
        self._grid.setRowVisible(self.scenes, ending in HANDOUT_FORMATS and self.scenes.count() > 1)
        if not self.scenes.chosen or self.large_print.isChecked():
            self._grid.setRowVisible(self.per_page, False)
        if not self._has_bodies:
            self._grid.setRowVisible(self.bodies, False)
        typed = f"{self.across.text()} {self.down.text()}"
        self.preset.choose(next((it for it in _SIZES if it and typed == f"{it[0]} {it[1]}"), None))
        self.changed.emit()


def _rates(*rates: int) -> dict[int, str]:
    return {rate: tr("{rate} frames a second", rate=rate) for rate in rates}

"""A seeded random user. Any exception, Qt warning or leaked thread fails the test."""

import gc
import math
import random
import time

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMenu,
    QMessageBox,
    QPlainTextEdit,
    QPushButton,
    QSlider,
)

from orbitviz.app.controls.formula import FormulaField
from orbitviz.app.export import pictures
from orbitviz.app.export.dialog import ExportDialog
from orbitviz.app.presenting.tick import Speaker
from orbitviz.app.simple.choosing import ControlsDialog
from orbitviz.app.window import desktop
from orbitviz.storage.class_file import class_text, parse_class
from orbitviz.storage.lessons import CLASSES, read_lessons, toml_files
from orbitviz.storage.reading import parse_scene
from orbitviz.storage.writing import scene_text
from tests.app.user import LEFT

NUMBERS = ("0", "1", "-1", "0,5", "2", "48", "1e-28", "1e20", "-1e20", "1e100", "1e-100", "1e999")
AMOUNTS = ("6771 km", "3 km/s", "2 yr", "sqrt(2*mu/r)", "pi/2", "mu", "2r", "30°")
NONSENSE = ("", "abc", "<b>&amp;", "((", "1/0", "__import__('os')")
LAWS = (
    *("-1/r^2", "-r", "1/r^2", "0", "-1/r^3", "-1/r^5", "r^3", "-k*r^n", "sqrt(1.2-r)", "-ln(r)"),
    *("-exp(r)", "sin(5r)", "-sign(r-1)", "-0.1*v_theta", "cos(t)", "-1/r^2+0.1*cos(theta)"),
    *("-r if r < 1 else -1/r^2", "inf if r < 1 else 0", "-1 if r <= 2 else 0", "-u^2 - u^3"),
)
CURVES = (
    *("r = 2", "r = a*(1+cos(theta))", "p^2 = a*r", "r = 1/cos(theta)", "r = theta"),
    *("x = 2 cos t, y = sin t", "x^2 + 4y^2 = 1"),
)
SIZES = ((1024, 768), (1366, 768), (1920, 1080), (640, 480), (683, 768), (800, 1200), (1800, 460))
LONGEST_WAIT = 0.5  # seconds; an impatient user then does the next thing


class RandomUser:
    def __init__(self, user, seed, folder):
        self.user, self.window, self.folder = user, user.window, folder
        self.random = random.Random(seed)
        self.lessons = read_lessons()[0]
        self.moves = {
            self.command: 26,
            self.slide: 14,
            self.type: 16,
            self.press_button: 15,
            self.choose: 9,
            self.drag: 11,
            self.open_lesson: 6,
            self.resize: 3,
            self.click_on: 8,
            self.arrange_class: 6,
            self.sketch: 4,
            self.use_projector: 4,
            self.write: 2,
            self.explore: 6,
            self.paste: 1,
            self.use_simple_view: 12,
            self.pick_from_menu: 2,
            self.change_on_disk: 1,
            self.miss_the_field: 1,
        }

    def step(self):
        (move,) = self.random.choices(list(self.moves), list(self.moves.values()))
        what = move()
        deadline = time.monotonic() + LONGEST_WAIT * (self.random.random() < 0.8)
        while self.user.document.worker.busy and time.monotonic() < deadline:
            QTest.qWait(2)
        QApplication.processEvents()
        self.answer_menus()
        self.answer_dialogs()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return f"{move.__name__} {what}"

    def pick(self, kind, root=None):
        widgets = (root or self.window.centralWidget()).findChildren(kind)
        shown = [it for it in widgets if it.isVisible() and it.isEnabled()]
        return self.random.choice(shown) if shown else None

    def command(self):
        actions = self.window.menus.actions
        names = sorted(actions.keys() - {"quit"}) + ["undo", "redo", "escape"] * 3
        name = self.random.choice(names)
        actions[name].trigger()
        return name

    def slide(self, root=None):
        if not (slider := self.pick(QSlider, root)):
            return None
        start = QPoint(self.random.randrange(slider.width()), 5)
        end = QPoint(self.random.choice([-50, slider.width() + 50, start.x() // 2]), 5)
        self.stroke(slider, start, end)
        return slider.accessibleName(), end.x()

    def type(self, root=None):
        if not (field := self.pick(QLineEdit, root)):
            return None
        texts = NUMBERS + AMOUNTS
        if isinstance(field.parent(), FormulaField):
            texts = CURVES if self.user.scene.curve else LAWS
        text = self.random.choice(texts if self.random.random() < 0.85 else NONSENSE)
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        field.insert(text)
        for _ in range(2):  # the second takes up an offer of sliders
            QTest.keyClick(field, Qt.Key.Key_Return)
        return field.accessibleName(), text

    def press_button(self, root=None):
        if not (button := self.pick(QAbstractButton, root)):
            return None
        QTest.mouseClick(button, LEFT, pos=QPoint(8, button.height() // 2))
        return button.text()

    def choose(self, root=None):
        if not (box := self.pick(QComboBox, root)) or not box.count():
            return None
        box.setCurrentIndex(index := self.random.randrange(box.count()))
        box.activated.emit(index)
        return box.accessibleName(), index

    def drag(self):
        canvas = self.window.canvas
        figure = canvas.figure
        now = figure.stage.instant(canvas.t)
        handles = [it for layer in (*figure.layers, *figure.plots) for it in layer.handles(now)]
        points = [it.points[0] for it in handles if len(it.points) and abs(it.points[0]) < 1e4]

        def anywhere():
            sides = (canvas.width(), canvas.height())
            return QPoint(*(self.random.randint(-20, side + 20) for side in sides))

        grabs = points and self.random.random() < 0.8
        start = self.user.pixel(self.random.choice(points)) if grabs else anywhere()
        self.stroke(canvas.viewport(), start, anywhere(), end := anywhere())
        return start.toTuple(), end.toTuple()

    def stroke(self, widget, start, *stops):
        QTest.mousePress(widget, LEFT, pos=start)
        for stop in stops:
            QTest.mouseMove(widget, stop)
            QApplication.processEvents()
        QTest.mouseRelease(widget, LEFT, pos=stops[-1])

    def open_lesson(self):
        lesson = self.random.choice(self.lessons)
        self.window.course.open(lesson.path)
        QTest.qWait(20)
        return lesson.name

    def click_on(self):
        names = self.random.choices(["onward", "backward"], [3, 1], k=self.random.randint(1, 4))
        for name in names:
            self.window.menus.actions[name].trigger()
        return names

    def arrange_class(self):
        strip, chance = self.window.central.strip, self.random.random()
        if chance < 0.1:
            self.window.files.open(path := self.random.choice(toml_files(CLASSES)))
            QTest.qWait(40)
            return path.stem
        if chance < 0.4 or not strip or not strip.isVisible():
            self.window.menus.actions["add_to_class"].trigger()
            return "add"
        start, end = (QPoint(self.random.randint(-20, 500), 30) for _ in range(2))
        self.stroke(strip.cards.viewport(), start, self.random.choice([start, end]))
        return start.x(), end.x()

    def sketch(self):
        self.window.pen.take(True)
        what = self.drag()
        self.window.pen.take(self.random.random() < 0.2)
        return what

    def use_projector(self):
        presenter = self.window.presenter
        if not presenter.is_presenting:
            presenter.start()
        presenter.controls.bring_up()
        QApplication.processEvents()
        return self.random.choice([self.slide, self.press_button])(presenter.controls)

    def write(self):
        if field := self.pick(QPlainTextEdit):
            field.setPlainText(
                self.random.choice([*NONSENSE, "Why?\n[force]\n'''", "لماذا؟ " * 99])
            )
        return field and field.accessibleName()

    def explore(self):
        """Hover, turn the wheel or double-click, over the orbit or a plot."""
        surface = self.window.canvas.viewport()
        point = QPoint(*(self.random.randrange(side) for side in surface.size().toTuple()))
        on_window, top = surface.mapTo(self.window, point), self.window.windowHandle()
        QTest.mouseMove(top, on_window)
        if turn := self.random.choice([0, 120, -120, 1200, -1200]):
            QTest.wheelEvent(top, QPointF(on_window), QPoint(0, turn))
        else:
            QTest.mouseDClick(surface, LEFT, pos=point)
        return point.toTuple(), turn

    def paste(self):
        count, noise = self.random.choice([2, 5, 40]), self.random.choice([0, 0.01, 1])
        rows = (
            f"{t}\t{2 * math.cos(t / 5) + self.random.gauss(0, noise)}\t{math.sin(t / 5)}"
            for t in range(count)
        )
        QApplication.clipboard().setText("t\tx\ty\n" + "\n".join(rows))
        self.window.menus.actions["paste"].trigger()
        return count, noise

    def use_simple_view(self):
        self.user.workspace.view_mode.choose(True)
        QApplication.processEvents()
        move = self.random.choice([self.slide, self.slide, self.press_button, self.type])
        return move(self.window.side.simple)

    def pick_from_menu(self):
        """Of a button such as Add by name."""
        buttons = self.window.side.findChildren(QPushButton)
        if not (menus := [it.menu() for it in buttons if it.menu() and it.isVisible()]):
            return None
        menu = self.random.choice(menus)
        menu.aboutToShow.emit()
        actions = [it for each in (menu, *menu.findChildren(QMenu)) for it in each.actions()]
        if action := actions and self.random.choice(actions):
            action.trigger()
        menu.aboutToHide.emit()
        return action and action.text()

    def change_on_disk(self):
        for path in self.folder.glob("?.toml"):
            path.write_bytes(path.read_bytes() + b"\n# changed\n")
        self.window.menus.actions["save"].trigger()
        QTest.qWait(40)

    def miss_the_field(self):
        QTest.keyClicks(self.window.canvas, text := self.random.choice(LAWS))
        return text

    def resize(self):
        self.window.resize(*(size := self.random.choice(SIZES)))
        return size

    def answer_menus(self):
        while isinstance(menu := QApplication.activePopupWidget(), QMenu):
            actions = [it for it in menu.actions() if it.isEnabled() and it.text()]
            menu.setActiveAction(self.random.choice(actions) if actions else None)
            QTest.keyClick(menu, Qt.Key.Key_Return if actions else Qt.Key.Key_Escape)

    def answer_dialogs(self):
        tops = (self.window, self.window.presenter)
        for dialog in reversed([it for top in tops for it in top.findChildren(QDialog)]):
            if not dialog.isVisible():
                continue
            if isinstance(dialog, QFileDialog):
                self.answer_file_dialog(dialog)
            elif isinstance(dialog, QMessageBox):
                self.press_button(dialog)
            elif isinstance(dialog, ControlsDialog):
                for move in self.random.choices([self.choose, self.type, self.press_button], k=4):
                    move(dialog)
                QTest.keyClick(dialog, Qt.Key.Key_Return)
            else:
                self.choose(dialog)
                if isinstance(dialog, ExportDialog):
                    self.print_to_file(dialog)
                QTest.qWait(self.random.choice([0, 60]))
            dialog.reject()

    def print_to_file(self, dialog):
        button = dialog.print_button
        if button.isVisible() and button.isEnabled() and self.random.random() < 0.3:
            printer = QPrinter()
            printer.setOutputFileName(str(self.folder / "printed.pdf"))
            dialog.print_on(printer)

    def answer_file_dialog(self, dialog):
        if dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave:
            path = self.folder / f"{self.random.randrange(9)}.{dialog.defaultSuffix()}"
        else:
            path = self.random.choice([self.folder / "none.toml", *sorted(self.folder.glob("?.*"))])
        dialog.fileSelected.emit(str(path))


def test_a_random_user_breaks_nothing(launch, request, tmp_path, monkeypatch, qtlog):
    monkeypatch.setattr(Speaker, "open", lambda speaker: False)
    for module in (pictures, desktop):
        monkeypatch.setattr(module, "standard_folder", lambda kind: tmp_path / "desktop")
    user = launch(is_full=False)
    player = RandomUser(user, request.config.getoption("seed"), tmp_path)
    for number in range(request.config.getoption("steps")):
        with user.qtbot.captureExceptions() as raised:
            step = f"step {number}: {player.step()}"
        scene = user.document.solution.scene
        if raised:
            raise AssertionError(f"{step}\n{scene_text(scene)[:3000]}") from raised[0][1]
        assert not [it.message for it in qtlog.records if not it.ignored], step
        if number % 25 == 0:
            assert parse_scene(scene_text(scene, user.document.origin.source)) == scene, step
            if number % 200 == 0 and (plan := user.workspace.open_class.plan):
                assert parse_class(class_text(plan)) == plan, step
            gc.collect(1 if number % 250 else 2)  # the app has a timer for this
    QApplication.clipboard().clear()

"""The window, the school lessons and the handouts, in the language of ORBITVIZ_CATALOGUE.

test_languages.py runs this in a made-up language, in which every message stands in « ».
"""

import re

import pytest
from PySide6.QtCore import QEvent, QPoint, QRect
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QLabel,
    QLineEdit,
    QMenu,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QToolButton,
    QWidget,
)

from orbitviz.app.gallery.cards import SUMMARY
from orbitviz.figure.export.handouts.handout import LAYOUTS, Handout
from orbitviz.figure.export.handouts.painting import all_pages
from orbitviz.i18n import language, tr
from orbitviz.progress import unwatched
from orbitviz.storage import lessons
from orbitviz.storage.classes import read_scenes
from orbitviz.storage.lessons import locate, read_lessons
from tests.figure.pictures import leaves, paint

SCHOOL = [it.path for it in read_lessons()[0] if it.suits("school")]
CLASSES = ("keplers-laws", "gravity-and-satellites")
NOT_WORDS = {"orbitviz", "min", "max", "sqrt", "rad", "mas", "MeV", "PDF", "PNG", "PowerPoint"}
# Qt translates these itself, in any real language.
KEYS = re.compile(
    r"(^|\()((Ctrl|Shift|Alt)\+)*(.|Pg(Up|Down)|Up|Down|Left|Right|Home|Space|Esc)\)?$"
)


def rejoined(texts):
    """A paragraph's lines are separate texts, which are judged together."""
    whole = ""
    for text in texts:
        whole = f"{whole} {text}".lstrip()
        if whole.count("«") <= whole.count("»") or whole.endswith("…"):
            yield whole if whole.count("«") == whole.count("»") else ""
            whole = ""
    yield whole


def untranslated(texts):
    if language() != "made_up":
        return []
    found = []
    for text in rejoined(texts):
        rest = KEYS.sub("", re.sub(r"\$[^$]*\$", "", text))
        while (fewer := re.sub("«[^«»]*»", "", rest)) != rest:
            rest = fewer
        words = set(re.findall(r"(?<![_\w])[A-Za-z]{3,}(?![_\w])", rest)) - NOT_WORDS
        if words:
            found.append(f"untranslated: {text[:80]}")
    return found


def text_room(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    parts = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField
    return box.style().subControlRect(*parts, box).width()


def widget_faults(top):
    for _ in range(12):  # Qt works out nested layouts a pass at a time
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    texts, clipped = [], []
    for widget in (it for it in top.findChildren(QWidget) if it.isVisible()):
        text, is_cut = "", False
        if isinstance(widget, QLabel):
            text = widget.text()
            if widget.wordWrap():
                is_cut = widget.heightForWidth(widget.width()) > widget.height() + 1
            else:
                is_cut = widget.sizeHint().width() > widget.width() + 1
        elif isinstance(widget, QAbstractButton):
            text = widget.text() or widget.accessibleName()
            room = min(
                [
                    widget.width(),
                    *(it.x() for it in widget.findChildren(QComboBox) if it.isVisible()),
                ]
            )
            is_picture = isinstance(widget, QToolButton) and not widget.icon().isNull()
            is_cut = not is_picture and widget.minimumSizeHint().width() > room + 1
        elif isinstance(widget, QComboBox):
            text = widget.currentText()
            texts += map(widget.itemText, range(widget.count()))
            is_cut = widget.fontMetrics().horizontalAdvance(text) > text_room(widget) + 1
        elif isinstance(widget, QLineEdit):
            texts.append(widget.placeholderText())
        elif isinstance(widget, QTabBar):
            texts += map(widget.tabText, range(widget.count()))
        elif (
            isinstance(widget, QScrollArea) and widget.widget().width() > widget.viewport().width()
        ):
            clipped.append(f"wider than its panel: {widget.objectName()}")
        texts += [text, widget.toolTip()]
        place = QRect(widget.mapTo(widget.window(), QPoint()), widget.size())
        if text and (is_cut or place.right() > widget.window().width()):
            clipped.append(f"clipped: {text[:60]}")
    return untranslated(texts) + clipped


def figure_faults(solution, size, **look):
    picture = paint(solution, size=size, **look)
    texts = [it.text for block, _ in picture.writing for it in leaves(block) if hasattr(it, "text")]
    cut = [f"cut short: {it}" for it in texts if it.endswith("…")]
    return picture.faults() + cut + untranslated(texts)


def window_faults(user):
    canvas = user.window.canvas
    size = canvas.width(), canvas.height()
    drawn = figure_faults(user.document.solution, size, slide=False, interactive=True)
    return widget_faults(user.window) + drawn


def none_of(faults):
    assert not faults, "\n".join(dict.fromkeys(faults))


def test_the_menus_and_every_group_of_each_activity(user):
    menus = user.window.menuBar().findChildren(QMenu)
    faults = untranslated(
        it.text() for menu in menus for it in (menu.menuAction(), *menu.actions())
    )
    assert len(menus) > 5
    for name in ("", "newtons-proof", "rutherford-scattering", "cardioid", "mars-measured"):
        if name:
            user.open(locate(name))
        for group in user.window.side.groups:
            group.set_open(group.applies() and (not name or group.name != "lesson"))
        user.settle()
        faults += widget_faults(user.window) if name else window_faults(user)
    none_of(faults)


@pytest.mark.parametrize("command", ["export", "worksheet", "slides", "print", "keys", "lessons"])
def test_a_dialog(user, command):
    user.open(lessons.CLASSES / f"{CLASSES[0]}.toml")
    user.window.menus.actions[command].trigger()
    user.wait(lambda: any(it.isVisible() for it in user.window.findChildren(QDialog)))
    dialog = user.visible(QDialog)
    assert dialog.minimumWidth() <= 1366
    dialog.resize(1327, 703)  # as on a laptop: the screen of a test is smaller
    faults = widget_faults(dialog)
    if command == "lessons":
        user.wait(dialog.cards.count)
        dialog.level.setCurrentIndex(dialog.level.findData("school"))
        dialog.level.activated.emit(dialog.level.currentIndex())
        cards = [dialog.cards.item(it) for it in range(dialog.cards.count())]
        assert len(cards) > len(SCHOOL)
        faults += untranslated(text for it in cards for text in (it.text(), it.data(SUMMARY) or ""))
    dialog.reject()
    none_of(faults)


def test_the_working(user):
    user.type(tr("Check my answer"), "T = 1")
    user.click(tr("Show the working"))
    user.wait(lambda: user.window.central.working_bar.verdict.property("tone") == "fault")
    none_of(window_faults(user))


@pytest.mark.parametrize("name", CLASSES)
def test_the_presenter(launch, name):
    user, faults = launch(is_full=False), []
    user.open(lessons.CLASSES / f"{name}.toml")
    faults += widget_faults(user.window)
    user.press("F5")
    presenter = user.window.presenter
    presenter.showNormal()
    presenter.resize(1366, 768)
    for _ in range(3 * len(read_scenes(name).scenes)):
        user.clock.pause()
        presenter.controls.bring_up()
        faults += widget_faults(presenter)
        assert presenter.width() == 1366
        user.press("PgDown")
    none_of(faults)


def test_every_school_lesson(launch):
    user, faults = launch(is_full=False), []
    for path in SCHOOL:
        user.open(path)
        user.clock.pause()
        faults += [f"{path.stem}: {it}" for it in window_faults(user)]
    none_of(faults)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", CLASSES)
def test_a_handout(qapp, name, layout):
    plan, faults = read_scenes(name), []
    for page, _ in all_pages(Handout(plan.scenes, layout, plan.title, bodies=True), unwatched):
        faults += untranslated(it.prose.text for it in page.passages)
        for passage in page.passages:
            for line, origin in passage.lines:
                is_covered = any(it.rect.contains(origin) for it in page.pictures)
                if is_covered or not 0 < origin.y() < page.size.height():
                    faults.append(f"misplaced: {line.text}")
    none_of(faults)

"""The gallery: the classes and every lesson by topic, with a search and a choice of level."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidgetItem, QSizePolicy, QVBoxLayout, QWidget

from orbitviz.app.gallery.cards import PATH, SUMMARY, Cards, card_size, picture_size
from orbitviz.app.gallery.course import OWN_FOLDER, Course
from orbitviz.app.gallery.search import ranked
from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import ComboBox, button, label, row
from orbitviz.app.widgets.style import em
from orbitviz.i18n import lesson_words, tr
from orbitviz.scene.notes import LEVELS
from orbitviz.storage.lessons import Lesson

_OWN_TOPIC, _CLASSES = tr("Your scenes"), tr("Whole classes")
_LEVEL = "lesson_level"
_LEVEL_TITLES = {"school": tr("School"), "university": tr("University")}
_MOST_FAULTS = 3


class Gallery(QDialog):
    def __init__(
        self,
        workspace: Workspace,
        course: Course,
        thumbnails: Thumbnails,
        open_class: Callable[[Path], None],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Lessons"))
        self._workspace, self._course, self._thumbnails = workspace, course, thumbnails
        self._open_class = open_class
        self._is_enter_waiting = False  # for the lessons to be read
        self.search = QLineEdit(placeholderText=tr("Search the lessons"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the lessons"))
        self.level = ComboBox(tr("Level"))
        self.level.fit_items()
        self.level.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.level.addItem(tr("Every level"), "")
        for level in LEVELS:
            self.level.addItem(_LEVEL_TITLES[level], level)
        chosen = workspace.settings.read(_LEVEL, "", LEVELS.__contains__)
        self.level.setCurrentIndex(self.level.findData(chosen))
        self.cards = Cards(thumbnails)
        self.note = label(tone="fault", wraps=True)
        layout = QVBoxLayout(self)
        own = button(tr("Your own folder…"), self._choose_folder)
        layout.addWidget(row(self.search, self.level, own, button(tr("Close"), self.reject)))
        layout.addWidget(self.note)
        layout.addWidget(self.cards, 1)
        QWidget.setTabOrder(self.search, self.cards)
        room = parent.screen().availableSize()
        columns = min(5, max(2, (min(room.width(), parent.width()) - em(6)) // card_size().width()))
        self.resize(columns * card_size().width() + em(3.6), round(0.86 * room.height()))
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._open_current)
        self.search.textEdited.connect(self._forget_enter)
        self.level.activated.connect(self._choose_level)
        self.cards.itemClicked.connect(self._open)
        self.cards.itemActivated.connect(self._open)
        self.finished.connect(thumbnails.stop)
        course.changed.connect(self._list)
        self._list()
        course.read()

    def _sections(self, level: str) -> dict[str, list[Lesson]]:
        """A scene that has no level suits every one."""
        course, search = self._course, self.search.text().strip()
        sections = {_OWN_TOPIC: list(course.own), _CLASSES: list(course.classes)}
        for lesson in course.shipped:
            sections.setdefault(lesson_words(lesson.topic), []).append(lesson)
        if search:
            found = ranked([*course.own, *course.shipped, *course.classes], search)
            sections = {tr("Best matches first"): found}
        return {
            title: suitable
            for title, lessons in sections.items()
            if (suitable := [it for it in lessons if not level or it.suits(level)])
        }

    def _list(self) -> None:
        self.cards.clear()
        listed: list[Lesson] = []
        for title, lessons in self._sections(self.level.currentData()).items():
            QListWidgetItem(title, self.cards).setFlags(Qt.ItemFlag.NoItemFlags)
            for lesson in lessons:
                item = QListWidgetItem(lesson_words(lesson.title), self.cards)
                item.setData(PATH, lesson.path)
                item.setData(SUMMARY, lesson.summary)
                is_open = lesson.path == self._workspace.document.origin.lesson
                if not listed or (is_open and not self.search.text()):
                    self.cards.setCurrentItem(item)
                listed.append(lesson)
        notes = self._course.faults[:_MOST_FAULTS]
        if self._course.shipped and not listed:
            notes.append(
                tr("No lesson at this level has those words.")
                if self._sections("")
                else tr("No lesson has those words.")
            )
        self.note.setText("\n".join(notes))
        self.note.setVisible(bool(notes))
        size = picture_size() * self.devicePixelRatioF()
        self._thumbnails.draw({lesson.path: lesson.scene for lesson in listed}, size)
        if self._is_enter_waiting:
            self._open_current()

    def _open_current(self) -> None:
        """Before the lessons have been read, it waits for them."""
        self._is_enter_waiting = not self._course.shipped
        self._open(self.cards.currentItem())

    def _forget_enter(self) -> None:
        self._is_enter_waiting = False

    def _open(self, item: QListWidgetItem | None) -> None:
        if item and (path := item.data(PATH)) and self.isVisible():
            is_class = any(it.path == path for it in self._course.classes)
            (self._open_class if is_class else self._course.open)(path)
            self.accept()

    def _choose_level(self) -> None:
        self._workspace.settings.write(_LEVEL, self.level.currentData())
        self._list()

    def _choose_folder(self) -> None:
        def chosen(folder: Path) -> None:
            self._workspace.settings.write(OWN_FOLDER, str(folder))
            self._course.read()

        settings = self._workspace.settings
        start = settings.chosen_folder(OWN_FOLDER) or settings.folder
        dialogs.choose_folder(self, tr("Your own folder of scenes"), start, chosen)

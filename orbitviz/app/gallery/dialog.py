"""The gallery: every lesson by topic, with a search."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidgetItem, QVBoxLayout, QWidget

from orbitviz.app.gallery.cards import PATH, Cards, card_size, picture_size
from orbitviz.app.gallery.course import OWN_FOLDER, Course
from orbitviz.app.gallery.thumbnails import Thumbnails
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import button, label, row
from orbitviz.app.widgets.style import em
from orbitviz.storage.lessons import Lesson

_OWN_TOPIC = "Your scenes"
_MOST_FAULTS = 3


def _plain(text: str) -> str:
    return text.casefold().replace("’", "'")


def _matches(lesson: Lesson, search: str) -> bool:
    notes = lesson.scene.notes
    words = _plain(f"{lesson.name} {lesson.title} {notes.topic} {notes.text} {notes.question}")
    return all(word in words for word in _plain(search).split())


class Gallery(QDialog):
    def __init__(
        self, workspace: Workspace, course: Course, thumbnails: Thumbnails, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Lessons")
        self._workspace, self._course, self._thumbnails = workspace, course, thumbnails
        self.search = QLineEdit(placeholderText="Search the lessons", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the lessons")
        self.cards = Cards(thumbnails)
        self.note = label(tone="fault", wraps=True)
        layout = QVBoxLayout(self)
        own = button("Your own folder…", self._choose_folder)
        layout.addWidget(row(self.search, own, button("Close", self.reject)))
        layout.addWidget(self.note)
        layout.addWidget(self.cards, 1)
        QWidget.setTabOrder(self.search, self.cards)
        room = parent.screen().availableSize()
        columns = min(5, (room.width() - em(6)) // card_size().width())
        self.resize(columns * card_size().width() + em(3.6), round(0.86 * room.height()))
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(lambda: self._open(self.cards.currentItem()))
        self.cards.itemClicked.connect(self._open)
        self.cards.itemActivated.connect(self._open)
        self.finished.connect(thumbnails.stop)
        course.changed.connect(self._list)
        self._list()
        course.read()

    def _list(self) -> None:
        course, search = self._course, self.search.text()
        topics: dict[str, list[Lesson]] = {_OWN_TOPIC: list(course.own)}
        for lesson in course.shipped:
            topics.setdefault(lesson.topic, []).append(lesson)
        self.cards.clear()
        listed: list[Lesson] = []
        for topic, lessons in topics.items():
            if found := [lesson for lesson in lessons if _matches(lesson, search)]:
                QListWidgetItem(topic, self.cards).setFlags(Qt.ItemFlag.NoItemFlags)
            for lesson in found:
                item = QListWidgetItem(lesson.title, self.cards)
                item.setData(PATH, lesson.path)
                is_open = lesson.path == self._workspace.document.origin.lesson
                if not listed or (is_open and not search):
                    self.cards.setCurrentItem(item)
                listed.append(lesson)
        notes = course.faults[:_MOST_FAULTS]
        if course.shipped and not listed:
            notes.append("No lesson has those words.")
        self.note.setText("\n".join(notes))
        self.note.setVisible(bool(notes))
        self._thumbnails.draw(listed, picture_size() * self.devicePixelRatioF())

    def _open(self, item: QListWidgetItem | None) -> None:
        if item and item.data(PATH) and self.isVisible():
            self._course.open(item.data(PATH))
            self.accept()

    def _choose_folder(self) -> None:
        def chosen(folder: Path) -> None:
            self._workspace.settings.write(OWN_FOLDER, str(folder))
            self._course.read()

        settings = self._workspace.settings
        start = settings.chosen_folder(OWN_FOLDER) or settings.folder
        dialogs.choose_folder(self, "Your own folder of scenes", start, chosen)

"""The manual: the pages of docs/, in a window of the app's own, so that it needs no network."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QResizeEvent, QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QTextBrowser, QWidget

from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets.markdown import set_markdown
from orbitviz.app.widgets.style import em
from orbitviz.i18n import tr
from orbitviz.locations import DOCS
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, SCATTERING

_PARTS = ("guide", "reference")
# The README's order. The README itself is not among the installed files.
_ORDER = (
    *("installing", "classroom", "simple-view", "classes", "handouts", "lessons", "book-problems"),
    *(
        "the-working",
        "what-if",
        "bodies-and-burns",
        "newton-and-scattering",
        "orbit-to-force",
        "measurements",
        "plots",
    ),
    *(
        "export",
        "languages",
        "formulas",
        "tables",
        "overlays",
        "model",
        "scene-file",
        "command-line",
    ),
)
_BY_ACTIVITY = {
    CURVE: "orbit-to-force",
    MEASUREMENTS: "measurements",
    NEWTON: "newton-and-scattering",
    SCATTERING: "newton-and-scattering#scattering",
}


def page_for(workspace: Workspace, is_in_formula: bool) -> str:
    """The name of the page about what is on screen, with any heading after a #."""
    scene = workspace.document.scene
    if workspace.presentation.step or workspace.open_class.place is not None:
        return "classes"
    if workspace.view_mode.is_simple and not workspace.camera.plots.enlarged:
        return "simple-view"
    if workspace.camera.plots.enlarged:
        return "plots"
    if scene.view.working and not is_in_formula:
        return "the-working"
    if scene.activity in _BY_ACTIVITY:
        return _BY_ACTIVITY[scene.activity]
    if is_in_formula:
        return "formulas"
    if scene.particles or scene.changes:
        return "what-if"
    if scene.bodies or scene.burns:
        return "bodies-and-burns"
    return "classes" if workspace.open_class.origin else "classroom"


def pages() -> dict[str, Path]:
    """Those of the contents, by name. The developer's pages are reached only by links."""
    found = {it.stem: it for part in _PARTS for it in sorted((DOCS / part).glob("[!.]*.md"))}
    return {name: found[name] for name in (*_ORDER, *found) if name in found}


def _title(path: Path) -> str:
    with path.open(encoding="utf-8") as page:
        return page.readline().strip("# \n")


class PageView(QTextBrowser):
    """Shows one page, with its pictures shrunk to the width of the text."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._pictures: dict[str, QImage] = {}
        # A bar that came and went with the pictures' height would change their width again.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def show_page(self, path: Path) -> None:
        text = path.read_text(encoding="utf-8")
        names = re.findall(r"!\[[^]]*\]\(([^)]+)\)", text)
        self._pictures = {name: QImage(str(path.parent / name)) for name in names}
        set_markdown(self, text)
        self._fit_pictures()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def _fit_pictures(self) -> None:
        """Qt can limit a picture's width itself, but shrinks it too coarsely to be read."""
        document, ratio = self.document(), self.devicePixelRatioF()
        room = max(1, self.viewport().width() - 2 * document.documentMargin() - 2)
        for name, picture in self._pictures.items():
            if not picture.isNull():
                width = int(ratio * min(room, picture.width()))
                fitted = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                fitted.setDevicePixelRatio(ratio)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), fitted)
        document.markContentsDirty(0, document.characterCount())


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("orbitviz manual"))
        self._pages = pages()
        self.page = ""
        self.contents = QListWidget()
        self.contents.setObjectName("contents")
        self.contents.setAccessibleName(tr("Pages"))
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.setFixedWidth(min(em(22), parent.screen().availableSize().width() // 3))
        self.contents.addItems([_title(path) for path in self._pages.values()])
        # Qt lays the rows out without the style sheet's padding, but paints them with it.
        for row in range(self.contents.count()):
            self.contents.item(row).setSizeHint(QSize(0, em(2.1)))
        self.text = PageView()
        self.text.setAccessibleName(tr("Manual"))
        layout = QHBoxLayout(self)
        layout.addWidget(self.contents)
        layout.addWidget(self.text, 1)
        room = parent.screen().availableSize()
        self.resize(min(em(84), round(0.95 * room.width())), round(0.86 * room.height()))
        self.contents.currentRowChanged.connect(self._turn_to_row)
        self.text.anchorClicked.connect(self._follow_link)

    def turn_to(self, place: str) -> None:
        name, _, heading = place.partition("#")
        path = self._pages.get(name, DOCS / "developer" / f"{name}.md")
        if name != self.page and path.is_file():
            self.page = name
            self.contents.setCurrentRow([*self._pages].index(name) if name in self._pages else -1)
            self.text.show_page(path)
        if heading:
            self.text.scrollToAnchor(heading)

    def _turn_to_row(self, row: int) -> None:
        if row >= 0:
            self.turn_to(list(self._pages)[row])

    def _follow_link(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        else:
            self.turn_to(f"{Path(link.path()).stem or self.page}#{link.fragment()}")

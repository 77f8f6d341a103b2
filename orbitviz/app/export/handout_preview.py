"""The pages of a handout, one at a time, with buttons to turn them."""

from collections import deque
from itertools import islice

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.export.preview import ImagePreview
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.widgets.basics import button, label, row, tight
from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.painting import all_pages, page_image
from orbitviz.i18n import tr

_PIXELS_TO_A_POINT = 1.75


class HandoutPreview(QWidget):
    failed = Signal(object)  # the InputError

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._handout: Handout | None = None
        self._page = 0
        self.sheet, self.place = ImagePreview(), label(tone="muted")
        self.back = button("‹", lambda: self._draw(self._page - 1))
        self.onward = button("›", lambda: self._draw(self._page + 1))
        self.back.setAccessibleName(tr("Previous page"))
        self.onward.setAccessibleName(tr("Next page"))
        self._turner = row(self.back, self.place, self.onward)
        layout = tight(QVBoxLayout(self))
        layout.addWidget(self.sheet)
        layout.addWidget(self._turner, alignment=Qt.AlignmentFlag.AlignHCenter)

    def show_handout(self, handout: Handout) -> None:
        self._handout = handout
        self._draw(self._page)

    def _draw(self, wanted: int) -> None:
        """Show that page, or else the last. Pages are laid out only as far as the next one."""
        handout = self._handout
        assert handout

        def work(job: Job) -> tuple[QImage, int, bool]:
            pages = enumerate(page for page, _ in all_pages(handout, job.progress))
            [(number, page)] = deque(islice(pages, wanted + 1), maxlen=1)
            return page_image(page, _PIXELS_TO_A_POINT), number, next(pages, None) is not None

        def failed(error: InputError) -> None:
            self._show(QImage(), wanted, has_more=False)
            self.failed.emit(error)

        self.onward.setEnabled(False)
        self._worker.replace(Job(work, lambda found: self._show(*found), failed))

    def _show(self, image: QImage, page: int, has_more: bool) -> None:
        self._page = page
        self.sheet.show_image(image)
        self.back.setEnabled(page > 0)
        self.onward.setEnabled(has_more)
        self._turner.setVisible(page > 0 or has_more)
        self.place.setText(tr("Page {page}", page=page + 1))

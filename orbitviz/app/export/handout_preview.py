"""The pages of a handout, one at a time, with buttons to turn them."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QVBoxLayout, QWidget

from orbitviz.app.export.preview import ImagePreview
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.widgets.basics import button, label, row, tight
from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.handout import Handout
from orbitviz.figure.export.handouts.layouts import scene_pages
from orbitviz.figure.export.handouts.painting import page_image

_PIXELS_TO_A_POINT = 1.75


class HandoutPreview(QWidget):
    failed = Signal(object)  # the InputError

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._handout: Handout | None = None
        self._scene, self._page = 0, 0
        self._images: list[QImage] = []  # of the one scene
        self.sheet, self.place = ImagePreview(), label(tone="muted")
        self.back = button("‹", lambda: self._turn(-1))
        self.onward = button("›", lambda: self._turn(1))
        self.back.setAccessibleName("Previous page")
        self.onward.setAccessibleName("Next page")
        self._turner = row(self.back, self.place, self.onward)
        layout = tight(QVBoxLayout(self))
        layout.addWidget(self.sheet)
        layout.addWidget(self._turner, alignment=Qt.AlignmentFlag.AlignHCenter)

    def show_handout(self, handout: Handout) -> None:
        self._handout = handout
        self._draw(min(self._scene, len(handout.scenes) - 1), 0)

    def _turn(self, step: int) -> None:
        if 0 <= self._page + step < len(self._images):
            self._show(self._page + step)
        else:
            self._draw(self._scene + step, 0 if step > 0 else -1)

    def _draw(self, scene: int, page: int) -> None:
        handout = self._handout
        assert handout

        def work(job: Job) -> list[QImage]:
            pages = scene_pages(handout, scene, job.progress)
            return [page_image(each, _PIXELS_TO_A_POINT) for each in pages]

        def done(images: list[QImage]) -> None:
            self._images = images
            self._show(page % len(images))

        def failed(error: InputError) -> None:
            done([QImage()])
            self.failed.emit(error)

        self._scene, self._page, self._images = scene, 0, []
        self._show_place()
        self._worker.replace(Job(work, done, failed))

    def _show(self, page: int) -> None:
        self._page = page
        self.sheet.show_image(self._images[page])
        self._show_place()

    def _show_place(self) -> None:
        assert self._handout
        scenes, pages = len(self._handout.scenes), len(self._images)
        self.back.setEnabled(self._scene > 0 or self._page > 0)
        self.onward.setEnabled(self._scene < scenes - 1 or self._page < pages - 1)
        self._turner.setVisible(scenes > 1 or pages > 1)
        scene, page = f"Scene {self._scene + 1} of {scenes}", f"Page {self._page + 1} of {pages}"
        self.place.setText(scene if scenes > 1 else page)

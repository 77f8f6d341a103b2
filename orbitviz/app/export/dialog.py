"""The export dialog: settings beside a preview, then a file or a printout made on a worker."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QGridLayout, QProgressBar, QStackedWidget, QWidget

from orbitviz.app.export.choices import KINDS, TASKS, kind_for
from orbitviz.app.export.form import Form
from orbitviz.app.export.handout_preview import HandoutPreview
from orbitviz.app.export.preview import CsvPreview, PicturePreview
from orbitviz.app.state.worker import Job, Worker
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.app.widgets.basics import button, column, label, row, scrolling
from orbitviz.app.widgets.style import em
from orbitviz.errors import InputError
from orbitviz.figure.export.files import FORMATS
from orbitviz.figure.export.handouts.files import HANDOUT_FORMATS
from orbitviz.figure.export.handouts.handout import ANSWERS, WORKSHEET, Handout
from orbitviz.figure.export.request import Request
from orbitviz.figure.export.video import Plan
from orbitviz.i18n import tr, trn

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

_CANCELLED = tr("The export was cancelled. No file was changed.")
_CM_IN_AN_INCH = 2.54


class ExportDialog(QDialog):
    def __init__(self, workspace: Workspace, parent: QWidget | None, task: str = "export") -> None:
        super().__init__(parent)
        self._task = task
        self.setWindowTitle(TASKS[task].title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._workspace, self._is_open = workspace, True
        self._writer, self._previewer = _worker(workspace, "export"), _worker(workspace, "preview")
        self.form = Form(workspace, task)
        self.picture, self.table = PicturePreview(self._previewer), CsvPreview(self._previewer)
        self.pages = HandoutPreview(self._previewer)
        self.note, self.fault = label(tone="muted", wraps=True), label(tone="fault", wraps=True)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Export progress"))
        self.save_button = button(tr("&Save…"), self._ask_for_file, primary=True)
        self.print_button = button(
            tr("P&rint…"), self._ask_for_printer, primary=not TASKS[task].saves
        )
        self.cancel_button = button(tr("Cancel"), self._cancel)
        self._lay_out()
        self.save_button.setVisible(TASKS[task].saves)
        self.print_button.setVisible(TASKS[task].prints)
        (self.save_button if TASKS[task].saves else self.print_button).setDefault(True)
        self._ticker = QTimer(self, interval=100)
        self._ticker.timeout.connect(self._show_progress)
        for preview in (self.picture, self.table, self.pages):
            preview.failed.connect(self._complain)
        self.form.changed.connect(self._refresh)
        workspace.camera.changed.connect(self._refresh)  # a long solve may still be arriving
        self._set_writing(False)

    def _lay_out(self) -> None:
        self._previews = QStackedWidget()
        for preview in (self.picture, self.table, self.pages):
            self._previews.addWidget(preview)
        words = column(self.note, self.fault, self.progress)
        words.setMinimumHeight(em(4))  # so that a message does not move the preview
        grid = QGridLayout(self)
        grid.setContentsMargins(*[em(1.2)] * 4)
        grid.setSpacing(em(1.2))
        settings = scrolling(self.form)
        settings.setFixedWidth(self.form.minimumWidth() + em(0.8))
        grid.addWidget(settings, 0, 0)
        grid.addWidget(self._previews, 0, 1, 1, 2)
        grid.addWidget(words, 1, 0, 1, 2)
        self._outputs = row(self.print_button, self.save_button)
        buttons = row(self.cancel_button, self._outputs)
        grid.addWidget(buttons, 1, 2, Qt.AlignmentFlag.AlignBottom)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)
        dialogs.resize_within_screen(self, em(72), em(48))

    def save_to(self, path: Path) -> None:
        """Write the file. As on the command line, its ending has the last word on the format."""
        try:
            self.form.format.choose(kind_for(path, self.form.format.chosen))
            write = self.form.choices().writer(self._workspace)
        except InputError as error:
            self._complain(error)
            return
        work = Job(lambda job: write(path, job.progress), lambda _: self._saved(path), self._fail)
        self._workspace.settings.note_folder(path)
        self._writer.add(work)
        self._set_writing(True)
        self._say(tr("Writing {name}…", name=path.name))

    def print_on(self, printer: "QPrinter") -> None:
        from orbitviz.app.export.printing import print_on

        def printed(_: None) -> None:
            self._ticker.stop()
            name = printer.outputFileName()
            self._workspace.said.emit(
                tr("Saved {name}", name=name) if name else tr("Sent to the printer.")
            )
            self.accept()

        subject = self._subject()
        self._writer.add(
            Job(lambda job: print_on(printer, subject, job.progress), printed, self._fail)
        )
        self._set_writing(True)
        self._say(tr("Printing…"))

    def _subject(self) -> Handout | Request:
        choices = self.form.choices()
        if choices.ending in HANDOUT_FORMATS:
            return choices.handout(self._workspace)
        return choices.request(self._workspace)

    def _ask_for_printer(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog

        from orbitviz.app.export.printing import can_choose, new_printer

        printer = new_printer(self._subject(), self.form.choices().paper)
        if not can_choose(printer):
            self._say(tr("This computer has no printer. Add one, or save a PDF."), is_fault=True)
            return
        dialog = QPrintDialog(printer, self)
        dialog.accepted.connect(lambda: self.print_on(printer))
        dialogs.show(dialog)

    def done(self, result: int) -> None:
        if self._can_stop:
            self._workspace.said.emit(_CANCELLED)
        self._writer.cancel()
        self._previewer.cancel()
        self._ticker.stop()
        self._is_open = False
        self.form.last_sound.remember(self._workspace.settings, self._task)
        super().done(result)

    def _refresh(self) -> None:
        if self._ticker.isActive() or not self._is_open:
            return
        try:
            note = self._show_preview()
        except InputError as error:
            self._previewer.cancel()
            self._previews.setCurrentWidget(self.picture)
            self.picture.show_request(None)
            self._outputs.setEnabled(False)
            self._complain(error)
        else:
            self._outputs.setEnabled(True)
            self._say(note)

    def _show_preview(self) -> str:
        choices = self.form.choices()
        if choices.ending in HANDOUT_FORMATS:
            self.picture.show_request(None)
            self._previews.setCurrentWidget(self.pages)
            self.pages.show_handout(handout := choices.handout(self._workspace))
            return handout_summary(handout)
        kind, request = FORMATS.get(choices.ending), choices.request(self._workspace)
        if kind and "table" in kind.settings:
            self.picture.show_request(None)
            self._previews.setCurrentWidget(self.table)
            self.table.show_request(request)
            return tr("The file holds every digit, with commas between the columns.")
        if kind and kind.plan:
            plan = kind.plan(request)
            time = float(plan.times[len(plan.times) * 2 // 5])
            request, note = dataclasses.replace(plan.request, time=time), video_summary(plan)
        else:
            request.check()
            note = (
                picture_summary(request, choices.ending)
                if kind
                else tr("It fills one page, in colour.")
            )
        self._previews.setCurrentWidget(self.picture)
        self.picture.show_request(request)
        return note

    def _ask_for_file(self) -> None:
        choices, workspace = self.form.choices(), self._workspace
        if choices.ending in HANDOUT_FORMATS:
            name = f"{dialogs.file_stem(choices.handout(workspace).name)}-{choices.ending}"
        else:
            name = dialogs.file_stem(workspace.document.scene.title) + choices.ending
        kinds = f"{KINDS[choices.ending].title} (*{Path(name).suffix})"
        dialogs.choose_target(
            self, tr("Export"), workspace.settings.folder / name, kinds, self.save_to
        )

    def _cancel(self) -> None:
        if not self._ticker.isActive():
            self.reject()
        elif self._can_stop:
            self._writer.cancel()
            self._set_writing(False)
            self._say(_CANCELLED)

    @property
    def _can_stop(self) -> bool:
        """Whether a write is under way, and the new file has yet to take the old one's place."""
        return self._writer.busy and self._writer.fraction < 1

    def _saved(self, path: Path) -> None:
        self._ticker.stop()
        self._workspace.said.emit(tr("Saved {path}", path=path))
        self.accept()

    def _fail(self, error: InputError) -> None:
        self._set_writing(False)
        self._complain(error)

    def _set_writing(self, writing: bool) -> None:
        self._ticker.start() if writing else self._ticker.stop()
        self.cancel_button.setText(tr("Stop") if writing else tr("Cancel"))
        self.form.setEnabled(not writing)
        self._outputs.setEnabled(not writing)
        self.progress.setVisible(writing)
        self.progress.setValue(0)
        self._refresh()

    def _show_progress(self) -> None:
        self.progress.setValue(round(100 * self._writer.fraction))

    def _say(self, text: str, is_fault: bool = False) -> None:
        for place in (self.note, self.fault):
            is_used = (place is self.fault) == is_fault
            place.setText(text if is_used else "")
            place.setVisible(is_used)

    def _complain(self, error: InputError) -> None:
        self._say(str(error), is_fault=True)


def _worker(workspace: Workspace, name: str) -> Worker:
    """The workspace's worker of this name, so that closing the dialog never waits for it."""
    if not (worker := workspace.findChild(Worker, name)):
        worker = Worker(name, workspace)
        worker.setObjectName(name)
    return worker


def picture_summary(request: Request, ending: str) -> str:
    width, height = (
        side / request.dpi * _CM_IN_AN_INCH for side in (request.width, request.height)
    )
    if ending == ".png":
        return tr(
            "{width:.1f} × {height:.1f} cm on paper. Opening the picture in orbitviz "
            "brings this scene back.",
            width=width,
            height=height,
        )
    return tr(
        "{width:.1f} × {height:.1f} cm on paper, and sharp at any size.", width=width, height=height
    )


def handout_summary(handout: Handout) -> str:
    if handout.layout == WORKSHEET:
        unasked = sum(not scene.notes.question.strip() for scene in handout.scenes)
        usual = tr("In black and white, with each question's givens and no answers.")
        lack = trn(
            "{n} of these has no question yet.", "{n} of these have no question yet.", unasked
        )
        lack = lack if handout.scenes[1:] else tr("This scene has no question yet.")
        return f"{usual} {lack}" if unasked else usual
    if handout.layout == ANSWERS:
        return tr("Numbered as the worksheet is, with each answer and its whole figure.")
    usual = tr("Each question has a slide, and its answer has the next.")
    return usual + " " + tr("Each video takes a few seconds to make.") if handout.video else usual


def video_summary(plan: Plan) -> str:
    (width, height), count = plan.size, len(plan.times)
    course = tr("It loops.") if plan.loops else tr("It runs from the launch.")
    seconds = count / plan.fps
    size = tr(
        "{seconds:.4g} seconds: {count:,} frames of {width} × {height}.",
        seconds=seconds,
        count=count,
        width=width,
        height=height,
    )
    return f"{size} {course}"

"""What saving a scene and saving a class share: the name, and care for the file on disk."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.app.widgets import dialogs
from orbitviz.i18n import tr
from orbitviz.progress import Progress
from orbitviz.storage.atomic import write_text
from orbitviz.storage.origin import ClassOrigin, Origin, fingerprint


def suggested_path(origin: Origin | ClassOrigin, title: str, folder: Path, untitled: str) -> Path:
    """What Save As offers: the present file, unless the title has changed since it was named."""
    if origin.path and title in (origin.filed_title, ""):
        return origin.path
    folder = origin.path.parent if origin.path else folder
    return folder / f"{dialogs.file_stem(title or untitled)}.toml"


def save_file(
    workspace: Workspace,
    window: QWidget,
    origin: Origin | ClassOrigin,
    path: Path,
    text: Callable[[Progress], str],
    saved: Callable[[Path, str], None],
    overwrites: bool = False,
) -> None:
    """Write `text` on a worker, asking first if something else has changed the origin's file."""
    is_guarded = not overwrites and origin.path == path.absolute()

    def write(job: Job) -> str | None:
        content = text(job.progress)
        if is_guarded and fingerprint(path) not in (None, origin.fingerprint):
            return None
        write_text(path, content)
        origin.fingerprint = fingerprint(path)  # here, since a second save may be queued already
        return content

    def again(target: Path, overwrites: bool = False) -> None:
        save_file(workspace, window, origin, target, text, saved, overwrites)

    def save_copy() -> None:
        copy = path.with_stem(f"{path.stem}-copy")
        dialogs.choose_target(
            window, tr("Save a copy"), copy, tr("Scenes and classes") + " (*.toml)", again
        )

    def done(content: str | None) -> None:
        if content is not None:
            saved(path, content)
            return
        question = tr(
            "“{name}” has changed on disk since you opened or last saved it. Overwriting "
            "it would lose those changes.",
            name=path.name,
        )
        answers = {
            tr("Save a copy…"): save_copy,
            tr("Overwrite"): lambda: again(path, overwrites=True),
        }
        dialogs.ask(window, question, answers)

    workspace.settings.note_folder(path)
    workspace.files.add(Job(write, done, workspace.complain))

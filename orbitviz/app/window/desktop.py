"""An entry in the applications menu of a Linux desktop."""

import re
import sys

from PySide6.QtCore import QStandardPaths

from orbitviz.app.home import standard_folder
from orbitviz.app.state.worker import Job
from orbitviz.app.state.workspace import Workspace
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.locations import IS_BUNDLED, RESOURCES
from orbitviz.storage.atomic import write_text

HAS_ENTRIES = sys.platform not in ("win32", "darwin")
ICON = RESOURCES / "icons" / "orbitviz.svg"


def entry_text(program: str, is_bundled: bool = IS_BUNDLED) -> str:
    """The shipped entry, pointed at this installation, which need not be on the PATH."""
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", program).replace("\\", "\\\\").replace("%", "%%")
    arguments = "" if is_bundled else " -m orbitviz"
    text = (RESOURCES / "orbitviz.desktop").read_text(encoding="utf-8")
    text = text.replace("Exec=orbitviz-gui", f'Exec="{quoted}"{arguments}')
    return text.replace("Icon=orbitviz", f"Icon={ICON}")


def add_entry(workspace: Workspace) -> None:
    folder = standard_folder(QStandardPaths.StandardLocation.ApplicationsLocation)

    def write(job: Job) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                tr("Cannot write in {folder}: {strerror}.", folder=folder, strerror=error.strerror)
            ) from None
        write_text(folder / "orbitviz.desktop", entry_text(sys.executable))

    def done(_: None) -> None:
        workspace.said.emit(tr("orbitviz is now in the applications menu."))

    workspace.files.add(Job(write, done, workspace.complain))

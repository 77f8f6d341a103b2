"""View ▸ Language. The app starts again in the new language, with all that was open."""

import os
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu

from orbitviz.app.files.recovery import HANDED_OVER, Recovery
from orbitviz.app.language import SETTING, language_name
from orbitviz.app.state.workspace import Workspace
from orbitviz.i18n import language, languages, tr
from orbitviz.locations import IS_BUNDLED


class LanguageMenu(QMenu):
    def __init__(self, window: QMainWindow, workspace: Workspace, recovery: Recovery) -> None:
        super().__init__(tr("Lan&guage"), window)
        self._window, self._workspace, self._recovery = window, workspace, recovery
        self.aboutToShow.connect(self._list_languages)

    def _list_languages(self) -> None:
        self.clear()
        for code in languages():
            action = self.addAction(language_name(code))
            action.setCheckable(True)
            action.setChecked(code == language())
            action.triggered.connect(partial(self._choose, code))

    def _choose(self, code: str, *_: object) -> None:
        settings = self._workspace.settings
        settings.write(SETTING, code)
        settings.write("geometry", self._window.saveGeometry().toBase64().toStdString())
        settings.flush()
        if code != language():
            self._recovery.hand_over(partial(self._start_again, code))

    def _start_again(self, code: str, copy: Path) -> None:
        os.environ[HANDED_OVER] = str(copy)
        arguments = [*([] if IS_BUNDLED else ["-m", "orbitviz"]), "--language", code]
        has_started, _ = QProcess.startDetached(sys.executable, arguments)
        del os.environ[HANDED_OVER]
        if has_started:
            QApplication.exit()
        else:
            self._workspace.said.emit(tr("The language will change when orbitviz next starts."))

"""What other systems and other people's folders ask of the app, simulated."""

import json
import os
import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

from orbitviz.app.state.settings import Settings
from orbitviz.app.window.desktop import entry_text
from orbitviz.storage.lessons import locate
from tests.app.test_displays import LAPTOP, observed


@pytest.mark.parametrize(
    "name", ["物理\u3000授業", "Cours\u00a0: lundi", "می\u200cخواهم", "👩\u200d🏫"]
)
def test_a_folder_with_an_unusual_space_is_remembered(qapp, tmp_path, name):
    (folder := tmp_path / name).mkdir()
    Settings(qapp).remember(folder / "a.toml")
    settings = Settings(qapp)
    assert (settings.folder, settings.recent) == (folder, [folder / "a.toml"])


def test_a_name_that_no_file_can_have_is_dropped(qapp):
    (settings := Settings(qapp)).write("recent", ["a\0b", "\ud800", 3])
    assert settings.recent == []


def test_a_file_from_the_finder_is_opened(tmp_path):
    script = f"""
from PySide6.QtGui import QFileOpenEvent
app.sendEvent(app, QFileOpenEvent({json.dumps(str(locate("halleys-comet")))}))
while window.workspace.files.busy or window.workspace.document.worker.busy:
    app.processEvents()
found = window.workspace.document.scene.title
"""
    assert observed(tmp_path, [LAPTOP], script) == "Halley's comet"


def test_the_menu_entry_of_a_bundle_starts_the_program_itself():
    assert 'Exec="/stick/orbitviz" %f' in entry_text("/stick/orbitviz", is_bundled=True)


def test_a_snapshot_shows_the_window_and_closes_it(tmp_path):
    environment = os.environ | {"ORBITVIZ_SNAPSHOT": str(path := tmp_path / "window.png")}
    subprocess.run([sys.executable, "-m", "orbitviz"], env=environment, check=True, timeout=60)
    assert QImage(str(path)).width() >= 640

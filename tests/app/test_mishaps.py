"""Broken settings, unexpected errors, kills, and closing in the middle of things."""

import os
import subprocess
import sys
import textwrap
import time

import pytest
from PySide6.QtWidgets import QMessageBox

from orbitviz.app.state import document
from orbitviz.app.window import desktop
from orbitviz.app.window.faults import Faults, log_path


@pytest.mark.parametrize(
    "content",
    [
        bytes(range(256)) * 4,
        b'[General]\ntheme="\\"mauve\\""\ntext_size=1e999\nrecent="[1, null]"\ngeometry=x\n',
        b"[General]\ntheme=[1]\ntext_size=NaN\nlarge_pointer=7\nrecent=a, b\nfolder={}\n",
    ],
    ids=["binary", "wrong values", "wrong types"],
)
def test_broken_settings_give_the_defaults(launch, private_home, content):
    (private_home / "settings.ini").write_bytes(content)
    settings = launch().workspace.settings
    assert (settings.theme.name, settings.text_size, settings.recent) == ("dark", 1, [])
    assert not settings.large_pointer
    assert settings.folder.is_dir()


def test_an_unexpected_error_is_shown_and_logged_and_the_app_goes_on(user, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", Faults(user.workspace).report)
    with monkeypatch.context() as broken:
        broken.setattr(document, "solve_scene", lambda *_: 1 / 0)
        user.type("Speed", "1")
    user.wait(lambda: "ZeroDivisionError" in user.banner)
    assert "Traceback" in log_path().read_text()
    user.type("Speed", "1.1")
    assert (user.motion.h, user.banner) == (1.1, "")


def test_the_desktop_entry_quotes_its_path():
    entry = desktop.entry_text("/home/a b/100%/python")
    assert 'Exec="/home/a b/100%%/python" -m orbitviz %f' in entry
    assert f"Icon={desktop.ICON}" in entry


def start_app(script, *arguments):
    """The real command, in a process group of its own. `script` runs once the window is up."""
    program = textwrap.dedent("""
        import sys
        from PySide6.QtCore import QTimer
        from orbitviz.app import main
        from orbitviz.cli import main as command

        def when(condition, then):
            QTimer.singleShot(20, then if condition() else lambda: when(condition, then))

        def hooked(*arguments, open_window=main.open_window):
            window = open_window(*arguments)
            QTimer.singleShot(0, lambda: exec(sys.argv[1], {**globals(), "window": window}))
            return window

        main.open_window = hooked
        sys.exit(command(sys.argv[2:]))
    """)
    command = [sys.executable, "-c", program, textwrap.dedent(script), *map(str, arguments)]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True)


def assert_clean_exit(process):
    try:
        errors = process.communicate(timeout=120)[1]
    finally:
        process.kill()
    assert process.returncode == 0, errors
    assert [line for line in errors.splitlines() if "This plugin" not in line] == []
    if hasattr(os, "killpg"):
        with pytest.raises(ProcessLookupError):
            os.killpg(process.pid, 0)


LONG_SOLVE = """
    [force]
    radial = "-1/r^2"
    transverse = "1e-9*cos(theta)"
    [launch]
    r = 1
    v_theta = 1.2
    [run]
    duration = 1e9
"""


def test_closing_during_a_solve_exits_with_0(tmp_path):
    (path := tmp_path / "long.toml").write_text(LONG_SOLVE)
    script = "when(lambda: window.workspace.document.worker.fraction > 0, window.close)"
    assert_clean_exit(start_app(script, path))


def test_closing_during_algebra_leaves_no_child():
    script = """
        from orbitviz.algebra import process
        when(lambda: process._child, window.close)
    """
    assert_clean_exit(start_app(script, "cardioid"))


def test_closing_during_a_video_leaves_no_file(tmp_path):
    (folder := tmp_path / "videos").mkdir()
    script = f"""
        from pathlib import Path
        from orbitviz.app.export.dialog import ExportDialog
        window.export("export")
        dialog = window.findChild(ExportDialog)
        dialog.save_to(Path({str(folder / "orbit.mp4")!r}))
        when(lambda: dialog.progress.value() > 0, window.close)
    """
    assert_clean_exit(start_app(script))
    assert not list(folder.iterdir())


def test_unsaved_work_is_offered_back_after_a_kill(launch, private_home):
    process = start_app('window.workspace.document.edit("Radius", {"launch.r": 0.625})')
    deadline = time.monotonic() + 120
    while not list(private_home.glob("unsaved/[!.]*.json")) and time.monotonic() < deadline:
        time.sleep(0.05)
    user = launch()
    user.window.recovery.offer(user.window)
    user.settle()
    assert not user.window.findChild(QMessageBox)  # its owner is still alive

    process.kill()
    process.communicate()
    user.window.recovery.offer(user.window)
    user.settle()
    user.click("Restore")
    assert user.document.solution.scene.launch.r == 0.625
    user.press("Ctrl+Q")
    user.click("Discard")
    assert not list(private_home.glob("unsaved/*.json"))

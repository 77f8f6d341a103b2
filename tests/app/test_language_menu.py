"""View ▸ Language starts the app again, with all that was open."""

import os

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication

from orbitviz.app.files.recovery import HANDED_OVER
from orbitviz.app.language import preferred_language
from orbitviz.storage.lessons import locate


def choose(user, monkeypatch, name):
    """Returns the new process's arguments, and the file that it is handed."""
    started = []

    def start(program, arguments):
        started.extend([arguments, os.environ[HANDED_OVER]])
        return True, 1

    monkeypatch.setattr(QProcess, "startDetached", start)
    monkeypatch.setattr(QApplication, "exit", lambda: None)
    menu = user.window.languages
    menu.aboutToShow.emit()
    next(it for it in menu.actions() if it.text() == name).trigger()
    user.wait(lambda: started)
    return started


def restarted(launch, monkeypatch, copy):
    monkeypatch.setenv(HANDED_OVER, copy)
    user = launch()
    user.window.recovery.offer(user.window)
    user.settle()
    return user


def test_unsaved_work_is_handed_over_and_the_choice_is_remembered(user, launch, monkeypatch):
    user.type("Speed", "1.1")
    arguments, copy = choose(user, monkeypatch, "Deutsch")
    assert arguments[-2:] == ["--language", "de"] and preferred_language() == "de"
    again = restarted(launch, monkeypatch, copy)
    assert again.scene == user.scene and again.document.origin.is_modified


def test_a_class_goes_on_at_the_same_scene(user, launch, monkeypatch):
    user.open(locate("keplers-laws"))
    user.workspace.show_entry(2)
    user.settle()
    again = restarted(launch, monkeypatch, choose(user, monkeypatch, "Español")[1])
    assert (again.workspace.open_class.place, again.scene.title) == (2, user.scene.title)
    assert not again.workspace.open_class.is_modified

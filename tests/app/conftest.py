import gc
import threading

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from orbitviz.app.state.settings import Settings
from orbitviz.app.state.view_mode import FOR_SCHOOL
from orbitviz.app.window.window import Window
from tests.app.user import User


@pytest.fixture
def launch(qtbot):
    """Opens a window and returns its User. The test fails if a thread or a window outlives it."""
    threads, windows = set(threading.enumerate()), []
    gc.disable()  # as in the app, so that no widget is collected on a worker thread

    def open_window(origin=None, is_full=True):
        """Most tests work the Full view's controls, in school lessons too."""
        if is_full:
            settings = Settings(None)
            settings.write(FOR_SCHOOL, False)
            settings.flush()
        windows.append(window := Window(origin))
        window.showNormal()
        window.resize(1366, 768)
        user = User(qtbot, window)
        user.activate(window)
        user.settle()
        return user

    yield open_window
    for window in windows:
        window.presenter.stop()
        window.workspace.open_class.close()
        for origin in window.workspace.document.unsaved():
            origin.saved = origin.latest
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    gc.collect(1)
    assert set(threading.enumerate()) <= threads
    assert not [it for it in QApplication.topLevelWidgets() if it.isVisible()]


@pytest.fixture
def user(launch):
    """A window on the first scene, paused at the launch."""
    user = launch()
    user.clock.pause()
    user.clock.seek(0)
    return user

"""How the GUI thread and the workers share the interpreter."""

import gc
import sys
import threading
import weakref

from orbitviz.app.main import open_window
from orbitviz.app.state import gui_priority
from orbitviz.app.state.worker import Job


class Cycle:
    def __init__(self):
        self.itself = self


def test_garbage_is_collected_on_the_gui_thread_and_on_no_other(qtbot):
    interval, window, freed_on = sys.getswitchinterval(), open_window(), []
    try:
        window.workspace.clock.pause()

        def litter(job):
            weakref.finalize(Cycle(), lambda: freed_on.append(threading.current_thread()))
            return [Cycle() for _ in range(10 * gc.get_threshold()[0])]

        kept = []
        window.workspace.files.add(Job(litter, kept.append, kept.append))
        qtbot.waitUntil(lambda: bool(freed_on), timeout=30_000)
        assert freed_on == [threading.main_thread()]
    finally:
        window.close()
        window.deleteLater()
        gc.unfreeze()
        gc.enable()
        sys.setswitchinterval(interval)


def test_a_worker_waits_while_the_canvas_paints(user, monkeypatch):
    waited_on, finished = [], threading.Event()
    monkeypatch.setattr(
        gui_priority._clear, "wait", lambda timeout: waited_on.append(threading.current_thread())
    )

    def work(job):
        job.progress(0.5)
        finished.set()

    def run_job(*_):
        finished.clear()
        user.workspace.files.add(Job(work, lambda _: None, lambda _: None))
        assert finished.wait(30)

    run_job()
    assert not waited_on
    monkeypatch.setattr("orbitviz.figure.animation.Animation.paint", run_job)
    user.window.canvas.viewport().repaint()
    monkeypatch.undo()
    assert [thread.name for thread in waited_on] == ["files"]

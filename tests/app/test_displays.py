"""Displays that the offscreen platform must be told to have, so each test has its own process."""

import json
import os
import subprocess
import sys

LAPTOP = {"name": "laptop", "x": 0, "y": 0, "width": 1366, "height": 768}
PROJECTOR = {"name": "projector", "x": 1366, "y": 0, "width": 1024, "height": 768}

OPENING = """
import json, os
from orbitviz.app.main import application, open_window
app = application()
window = open_window()
window.workspace.clock.pause()
window.workspace.clock.seek(3.0)
app.processEvents()
"""


def observed(folder, screens, script, **environment):
    """What `script` leaves in `found`, with the window open on these screens."""
    (folder / "screens.json").write_text(json.dumps({"screens": screens}))
    ending = "\nprint(json.dumps(found), flush=True)\nos._exit(0)"
    environment["QT_QPA_PLATFORM"] = "offscreen:configfile=screens.json"
    command = [sys.executable, "-c", OPENING + script + ending]
    return json.loads(subprocess.check_output(command, cwd=folder, env=os.environ | environment))


def test_the_presentation_goes_to_the_second_display(tmp_path):
    script = """
window.presenter.start()
app.processEvents()
presenter = window.presenter
found = [presenter.screen().name(), presenter.geometry().getRect(), window.screen().name()]
"""
    found = observed(tmp_path, [LAPTOP, PROJECTOR], script)
    assert found == ["projector", [1366, 0, 1024, 768], "laptop"]


def test_a_dense_display_gets_every_one_of_its_pixels(tmp_path):
    """A picture drawn at half size and enlarged would be made of blocks of 2 by 2."""
    script = """
import numpy as np
image = window.canvas.grab().toImage()
pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1)
title = pixels[:120, :800]  # it stands still, so it comes from the cached image
inside, between = (int(np.sum(title[:, n:-2:2] != title[:, n + 1 : -1 : 2])) for n in (0, 1))
found = [image.width() / window.canvas.width(), inside, between]
"""
    screen = LAPTOP | {"width": 2732, "height": 1536}
    ratio, inside_blocks, between_blocks = observed(tmp_path, [screen], script, QT_SCALE_FACTOR="2")
    assert ratio == 2
    assert inside_blocks > 0.7 * between_blocks > 100


def test_the_first_screen_loads_only_what_it_needs(tmp_path):
    loaded = observed(tmp_path, [LAPTOP], "import sys; found = list(sys.modules)")
    libraries = ("scipy", "sympy", "av", "pint", "pptx", "python_calamine", "miniaudio")
    parts = ("physics.fit", "physics.inverse", "physics.scattering", "tables.read")
    assert not {*libraries, *(f"orbitviz.{part}" for part in parts)} & set(loaded)


def test_the_window_loads_one_icon_font(tmp_path):
    script = "from PySide6.QtGui import QFontDatabase; found = QFontDatabase.families()"
    families = observed(tmp_path, [LAPTOP], script)
    assert "Material Design Icons" in families
    assert not [name for name in families if "Awesome" in name]


def test_no_plot_or_layer_makes_the_gui_thread_load_scipy(tmp_path):
    script = """
import importlib, pkgutil, sys
from orbitviz.figure import layers, plots
for package in (layers, plots):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        importlib.import_module(module.name)
found = list(sys.modules)
"""
    loaded = observed(tmp_path, [LAPTOP], script)
    assert "orbitviz.figure.plots.cross_section" in loaded
    assert not {"scipy", "sympy"} & set(loaded)


def test_the_teachers_display_has_the_notes_the_answer_and_what_comes_next(tmp_path):
    script = """
from PySide6.QtTest import QTest
from orbitviz.storage.lessons import locate
from orbitviz.storage.origin import read_scene_or_class
window.workspace.show_class(read_scene_or_class(locate("keplers-laws")))
window.presenter.start()
notes, (first, second, *_) = window.central.notes, window.workspace.open_class.plan.scenes
for _ in range(3000):
    if window.workspace.document.origin.copy_of and not notes.picture.pixmap().isNull():
        break
    QTest.qWait(20)
found = [
    notes.isVisible() and not notes.picture.pixmap().isNull(),
    [notes.text.text(), notes.answer.text()] == [first.notes.text, first.notes.answer],
    second.title in notes.next_scene.text(),
    window.presenter.question.text == first.notes.question,
    notes.next_step.text(),
]
"""
    assert observed(tmp_path, [LAPTOP, PROJECTOR], script) == [*[True] * 4, "PageDown plays"]

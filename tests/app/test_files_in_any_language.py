"""The same work saves the same files, whatever the window's language."""

import os
import subprocess
import sys
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from orbitviz.i18n import CATALOGUES, tr
from orbitviz.solution.csv_files import TABLES, write_table
from orbitviz.storage.lessons import locate


def files_made_by(user, folder):
    """Build a scene and a class through the window, save them, and return each file's bytes."""

    def command(name):
        user.window.menus.actions[name].trigger()
        user.settle()

    def save_as(name, file):
        user.clock.pause()
        user.clock.seek(0)
        command(name)
        user.pick_file(folder / file)

    user.unfold(tr("Scene"))
    user.choose(tr("Centre"), tr("The Sun"))
    user.choose(tr("Times in"), tr("Days"))
    command("pin_ghost")
    user.click(tr("Simple"))
    user.click(tr("Add a planet"))
    user.click(tr("Choose the controls…"))
    name = user.visible(QLineEdit, lambda it: it.accessibleName() == tr("Its name") + " 1")
    QTest.keyClicks(name, "Mein Regler")
    user.click(tr("Use these"))
    assert (len(user.scene.ghosts), len(user.scene.particles)) == (1, 1)
    assert user.scene.view.simple[0].name == "Mein Regler"
    save_as("save_as", "scene.toml")
    for table, columns in TABLES.items():
        write_table(columns(user.document.solution), folder / f"{table}.csv")
    command("add_to_class")
    user.open(locate("light-and-heavy"))  # whose words are translated, even in the next dialog
    user.click(tr("Simple"))
    user.click(tr("Choose the controls…"))
    user.click(tr("Use these"))
    user.clock.pause()
    user.clock.seek(0)
    command("add_to_class")
    save_as("save_class", "class.toml")
    return {it.name: it.read_bytes() for it in folder.iterdir()}


def test_work_in_german_saves_the_files_that_it_would_in_english(user, tmp_path):
    assert len(files_made_by(user, tmp_path)) == 4
    # In a process of its own, since a process keeps one language.
    german = {"ORBITVIZ_CATALOGUE": str(CATALOGUES / "de.po"), "ENGLISH_FILES": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=short", "tests/app/in_german.py"],
        env=os.environ | german,
        capture_output=True,
        encoding="utf-8",
        cwd=Path(__file__).parents[2],
    )
    assert done.returncode == 0, done.stdout[-20_000:]

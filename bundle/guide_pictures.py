"""Makes the picture of each page of the guide with the app itself: `python3 run.py pictures`.

Name pages to make only theirs. No display is needed, and the user's settings play no part.
"""

import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageOps
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from orbitviz.app.main import application
from orbitviz.app.state.worker import Worker
from orbitviz.app.window.window import Window
from orbitviz.locations import DOCS
from orbitviz.storage.lessons import locate

FOLDER = DOCS / "guide" / "pictures"
WIDTH = 900
MOST_BYTES = 80_000
_WINDOW = (1200, 720)
_QUIET_SECONDS = 0.5  # longer than the rest after which a figure lays its labels out afresh
_SCREEN = '{"screens": [{"name": "guide", "width": 1280, "height": 800}]}'


class Studio:
    """A window to pose, and a folder for what is made on the way."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.window = Window()
        self.workspace = self.window.workspace
        self.window.showNormal()
        self.window.resize(*_WINDOW)

    def settle(self) -> None:
        busy_at = time.monotonic()
        while time.monotonic() - busy_at < _QUIET_SECONDS:
            QApplication.processEvents()
            time.sleep(0.01)
            if any(it.busy for it in self.window.findChildren(Worker)):
                busy_at = time.monotonic()

    def open(self, name: str | Path, share: float = 0.9) -> None:
        """Open a lesson, class or file, and pause at this share of its run."""
        self.window.files.open(locate(name) if isinstance(name, str) else name)
        self.settle()
        self.workspace.clock.pause()
        self.workspace.clock.seek(share * self.workspace.document.solution.motion.duration)

    def grab(self, widget: QWidget | None = None) -> Image.Image:
        self.settle()
        (widget or self.window).grab().save(str(path := self.scratch / "grab.png"))
        with Image.open(path) as picture:
            return picture.convert("RGB")

    def grab_dialog(self) -> Image.Image:
        self.settle()
        return self.grab(next(it for it in self.window.findChildren(QDialog) if it.isVisible()))

    def close(self) -> None:
        for dialog in self.window.findChildren(QDialog):
            dialog.reject()
        self.window.hide()
        self.workspace.close()


def _lesson(name: str, share: float = 0.9) -> Callable[[Studio], Image.Image]:
    def pose(studio: Studio) -> Image.Image:
        studio.open(name, share)
        return studio.grab()

    return pose


def _dialog(name: str, command: str) -> Callable[[Studio], Image.Image]:
    def pose(studio: Studio) -> Image.Image:
        studio.open(name)
        studio.window.menus.actions[command].trigger()
        return studio.grab_dialog()

    return pose


def _book_problem(studio: Studio) -> Image.Image:
    """The page's own example, so that the two cannot disagree."""
    page = (FOLDER.parent / "book-problems.md").read_text(encoding="utf-8")
    scene = studio.scratch / "satellite.toml"
    scene.write_text(page.split("```toml")[1].split("```")[0], encoding="utf-8")
    studio.open(scene)
    return studio.grab()


def _enlarged_plot(studio: Studio) -> Image.Image:
    studio.open("effective-potential", 0.2)
    studio.workspace.camera.enlarge("potential")
    return studio.grab(studio.window.canvas)


def _in_spanish(studio: Studio) -> Image.Image:
    """A process keeps one language, so this takes another."""
    path = studio.scratch / "spanish.png"
    export = ["export", "first-law", "-o", str(path), "--size", "1600x900", "--language", "es"]
    subprocess.run([sys.executable, "-m", "orbitviz", *export], check=True)
    with Image.open(path) as picture:
        return picture.convert("RGB")


def _first_screen(studio: Studio) -> Image.Image:
    studio.settle()
    studio.workspace.clock.pause()
    studio.workspace.clock.seek(0.9 * studio.workspace.document.solution.motion.duration)
    return studio.grab()


POSES: dict[str, Callable[[Studio], Image.Image]] = {
    "installing": _first_screen,
    "classroom": _lesson("effective-potential"),
    "simple-view": _lesson("newtons-cannon", 0.7),
    "classes": _lesson("keplers-laws"),
    "handouts": _dialog("keplers-laws", "worksheet"),
    "lessons": _dialog("second-law", "lessons"),
    "book-problems": _book_problem,
    "the-working": _lesson("problem-inverse-fifth", 0.5),
    "what-if": _lesson("lighter-sun", 0.7),
    "bodies-and-burns": _lesson("two-bodies"),
    "newton-and-scattering": _lesson("rutherford-scattering", 0.7),
    "orbit-to-force": _lesson("cardioid", 0.7),
    "measurements": _lesson("s2-areas-measured"),
    "plots": _enlarged_plot,
    "export": _dialog("second-law", "export"),
    "languages": _in_spanish,
}


def save(picture: Image.Image, path: Path) -> None:
    """With as large a palette as keeps the file small."""
    picture.thumbnail((WIDTH - 2, WIDTH), Image.Resampling.LANCZOS)
    picture = ImageOps.expand(picture, 1, "gray")  # or it would merge with the dark theme's page
    picture.info.clear()
    for colours in (256, 128, 64, 32):
        picture.quantize(colours, Image.Quantize.FASTOCTREE).save(path, optimize=True)
        if path.stat().st_size < MOST_BYTES:
            return
    sys.exit(f"{path.name} is still over {MOST_BYTES} bytes.")


def main(pages: list[str]) -> None:
    if unknown := set(pages) - set(POSES):
        sys.exit(f"There is no page called {min(unknown)}. There are: {', '.join(POSES)}.")
    gc.disable()  # as in the app: a widget must not be collected on a worker thread
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        screen = Path(folder, "screen.json")
        screen.write_text(_SCREEN)
        os.environ["QT_QPA_PLATFORM"] = f"offscreen:configfile={screen}"
        application()
        for page in pages or POSES:
            os.environ["ORBITVIZ_HOME"] = str(Path(folder, page))
            studio = Studio(Path(folder))
            try:
                save(POSES[page](studio), path := FOLDER / f"{page}.png")
            finally:
                studio.close()
            print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])

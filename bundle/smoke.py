"""Tries a bundle as a teacher gets it: unpacked elsewhere, with no Python on the PATH.

It needs only the standard library.
"""

import argparse
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Mapping
from pathlib import Path

from bundle import displays
from tests.tables.workbooks import xlsx

DIST = Path(__file__).resolve().parent.parent / "dist"

_PROGRAMS = {"win32": "orbitviz.exe", "darwin": "orbitviz.app/Contents/MacOS/orbitviz"}
_PATIENCE = 180  # seconds for one command
_WARM_STARTS = 5
# A low orbit in the units that people type. Its period is 2π√(r³/μ).
_SATELLITE = """units = "si"
force.radial = "-mu/r^2"
parameters.mu = 3.986e14
launch = { r = "6771 km", v_theta = "sqrt(mu/r)" }
"""
# This drag takes h down as exp(−0.1t).
_DRAGGED = """force = { radial = "-1/r^2", transverse = "-0.1 v_theta" }
launch = { r = 1, v_theta = 1 }
"""
_SIGNATURES = {"png": b"PNG", "svg": b"<svg", "pdf": b"%PDF", "mp4": b"avc1", "gif": b"GIF89a"}


class Trial:
    def __init__(self, program: list[str], folder: Path) -> None:
        self.program, self.folder = program, folder
        self.environment = {**os.environ, "ORBITVIZ_HOME": str(folder / "home")}

    def run(self, *words: str, extra: Mapping[str, str] = {}) -> str:
        done = subprocess.run(
            [*self.program, *words],
            cwd=self.folder,
            env=self.environment | dict(extra),
            capture_output=True,
            encoding="utf-8",
            timeout=_PATIENCE,
        )
        if done.returncode or "Traceback" in done.stderr:
            sys.exit(f"FAILED: orbitviz {' '.join(words)} ({done.returncode})\n{done.stderr}")
        return done.stdout

    def commands(self) -> None:
        (self.folder / "θ.toml").write_text(_SATELLITE, encoding="utf-8")
        period = json.loads(self.run("solve", "θ.toml", "--json"))["radial_period"]
        expect("solver and units", math.isclose(period, math.tau * math.sqrt(6771e3**3 / 3.986e14)))
        (self.folder / "drag.toml").write_text(_DRAGGED, encoding="utf-8")
        (end,) = json.loads(self.run("solve", "drag.toml", "--at", "2", "--json"))["states"]
        h = end["x"] * end["vy"] - end["y"] * end["vx"]
        expect("compiled stepper", math.isclose(h, math.exp(-0.2)))
        force = json.loads(self.run("inverse", "r = 1 + cos θ", "--json"))["force"]
        expect("algebra", force and "r^4" in force)
        expect("German", "Umlaufzeit" in self.run("solve", "θ.toml", "--language", "de"))
        self.run("export", "second-law", "-o", "track.csv")
        exponent = json.loads(self.run("fit", "track.csv", "--json"))["exponent"]
        expect("fit", math.isclose(exponent, -2, abs_tol=1e-3))
        lines = (self.folder / "track.csv").read_text().splitlines()
        rows = [lines[0].split(","), *([*map(float, it.split(","))] for it in lines[1::10])]
        (self.folder / "track.xlsx").write_bytes(xlsx({"Track": rows}))
        expect("workbook", json.loads(self.run("fit", "track.xlsx", "--json"))["points"] > 50)
        for ending, signature in _SIGNATURES.items():
            film = ("--seconds", "0.4") if ending in ("mp4", "gif") else ()
            self.run("export", "second-law", "-o", f"a.{ending}", "--size", "640x360", *film)
            expect(ending, signature in (self.folder / f"a.{ending}").read_bytes()[:2000])
        scenes = ("rutherford-scattering", "newtons-proof", "mars-measured", "a.png")
        self.run("export", *scenes, "-o", "sheet.pdf", "--layout", "answers", "--per-page", "1")
        expect("answer sheet", b"/Count 4" in (self.folder / "sheet.pdf").read_bytes())
        self.run("export", "second-law", "-o", "slides.pptx")
        with zipfile.ZipFile(self.folder / "slides.pptx") as slides:
            expect("slides", "ppt/notesSlides/notesSlide2.xml" in slides.namelist())

    def window(self, display: Mapping[str, str], starts: int) -> None:
        picture, seconds = self.folder / "window.png", []
        for _ in range(starts):
            picture.unlink(missing_ok=True)
            began = time.perf_counter()
            self.run(extra={**display, "ORBITVIZ_SNAPSHOT": str(picture)})
            seconds.append(time.perf_counter() - began)
        expect(f"window on {display.get('QT_QPA_PLATFORM', sys.platform)}", picture.is_file())
        DIST.mkdir(exist_ok=True)
        print(f"        its picture is {shutil.copy(picture, DIST)}")
        if warm := seconds[1:]:
            median = statistics.median(warm)
            print(
                f"        start, first orbit and exit: {median:.2f} s, median of {len(warm)} warm"
            )


def expect(what: str, holds: object) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok      {what}", flush=True)


def _unpacked(archive: Path, folder: Path) -> Path:
    if sys.platform == "darwin":
        subprocess.run(["ditto", "-x", "-k", archive, folder], check=True)
    else:
        shutil.unpack_archive(archive, folder)
    root = folder / "orbitviz"
    expect(
        "licence notices", all((root / "licences" / it).is_dir() for it in ("numpy", "wasmtime"))
    )
    expect("Qt's licence", (root / "licences" / "LGPL-3.0.txt").is_file())
    expect("Qt's translations", any(root.rglob("qtbase_de.qm")))
    expect("manual", any(root.rglob("installing.md")))
    return root / _PROGRAMS.get(sys.platform, "orbitviz")


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py smoke", description=__doc__)
    parser.add_argument("archive", nargs="?", type=Path, help="(default: the newest in dist/)")
    parser.add_argument("--installed", action="store_true", help="try this Python's orbitviz")
    parser.add_argument("--wayland", action="store_true", help="only the window, under weston")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="orbitviz smoke é ") as name:
        trial = Trial([sys.executable, "-m", "orbitviz"], folder := Path(name))
        if not options.installed:
            archives = [options.archive] if options.archive else list(DIST.glob("orbitviz-*"))
            if not (archives := [path for path in archives if path.is_file()]):
                sys.exit("There is no bundle to try. Run: python3 run.py bundle")
            trial.program = [str(_unpacked(max(archives, key=os.path.getmtime), folder))]
            kept = {k: v for k, v in trial.environment.items() if not k.startswith("PYTHON")}
            trial.environment = kept | {"PATH": str(folder / "nothing")}
        if not options.wayland:
            trial.commands()
        with displays.wayland() if options.wayland else displays.usual() as display:
            trial.window(display, 1 if options.wayland else 1 + _WARM_STARTS)


if __name__ == "__main__":
    main()

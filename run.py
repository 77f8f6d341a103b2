#!/usr/bin/env python3
"""Sets orbitviz up in a virtual environment beside this file, and runs it.

    python3 run.py [ARGUMENTS]     the app; arguments go to the `orbitviz` command
    python3 run.py test [...]      the tests; arguments go to pytest
    python3 run.py lint            ruff, mypy and import-linter
    python3 run.py bench [NAMES]   the benchmarks, or those named
    python3 run.py bundle          the stand-alone program for this system, into dist/
    python3 run.py smoke [...]     tries that program; see its --help
    python3 run.py wine TASK [...] test, bundle, smoke or app, with Windows' Python under Wine
    python3 run.py languages [CODE] updates the translations' catalogues, or starts one
    python3 run.py pictures [PAGES] makes the guide's pictures again

It needs only the standard library.
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)

# Debian's packages, by the library that Qt loads from each.
DRAWING_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
WINDOW_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
TEST_PROGRAMS = {"rsvg-convert": "librsvg2-bin", "pdftoppm": "poppler-utils"}
X11_PROGRAMS = {"Xvfb": "xvfb"}
WAYLAND_PROGRAMS = {"weston": "weston"}
WINE_PROGRAMS = {"wine": "wine", "wineserver": "wine64", "ld": "binutils", **X11_PROGRAMS}
BUNDLE_PROGRAMS = {"objdump": "binutils", "xz": "xz-utils"}


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("orbitviz needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    task, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if task == "test":
        prepare("video,test", TEST_PROGRAMS)
        return python("-m", "pytest", *(rest or ["-n", "auto", "--maxprocesses", "4"]))
    if task == "lint":
        prepare("video,lint", {})
        checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"])
        return max(abs(subprocess.call([BIN / name, *rest], cwd=ROOT)) for name, *rest in checks)
    if task == "bench":
        return benchmark(rest)
    if task == "bundle":
        prepare("video,bundle", BUNDLE_PROGRAMS)
        return python("-m", "bundle.build")
    if task == "smoke":
        prepare("video", WAYLAND_PROGRAMS if "--wayland" in rest else X11_PROGRAMS)
        return python("-m", "bundle.smoke", *rest)
    if task == "languages":
        prepare("video", {})
        return python("-m", "bundle.catalogues", *rest)
    if task == "pictures":
        prepare("video", {})
        return python("-m", "bundle.guide_pictures", *rest)
    if task == "wine":
        if sys.platform != "linux":
            sys.exit("Wine is set up on Debian only.")
        install_system_packages(WINE_PROGRAMS)
        return subprocess.call([sys.executable, "-m", "bundle.wine", *rest], cwd=ROOT)
    prepare("video", {})
    return subprocess.call([PYTHON, "-m", "orbitviz", *arguments])


def benchmark(names: list[str]) -> int:
    scripts = sorted((ROOT / "tests" / "benchmarks").glob("bench_*.py"))
    known = [script.stem.removeprefix("bench_") for script in scripts]
    if unknown := set(names) - set(known):
        sys.exit(f"There is no benchmark called {min(unknown)}. There are: {', '.join(known)}.")
    prepare("video,test", X11_PROGRAMS)
    if not install("bench", "--only-binary", "heyoka"):
        print("The peer integrators could not be installed here, and are left out.")
    return max(abs(python("-m", f"tests.benchmarks.bench_{name}")) for name in names or known)


def python(*arguments: str) -> int:
    return subprocess.call([PYTHON, *arguments], cwd=ROOT)


def prepare(extras: str, programs: dict[str, str]) -> None:
    if sys.platform == "linux":
        install_system_packages(programs)
    if not (PYTHON.exists() and any(BIN.glob("pip*"))):
        say(f"Making a virtual environment in {VENV}")
        if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV], stdout=sys.stderr):
            shutil.rmtree(VENV, ignore_errors=True)
            sys.exit("That failed. On Debian or Ubuntu, run: sudo apt-get install python3-venv")
    if not install(extras):
        sys.exit("orbitviz could not be installed; pip's message above says why.")


def install(extras: str, *options: str) -> bool:
    """Once for each state of pyproject.toml and each place that this folder is moved to."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = [VENV / f"orbitviz-{extra}.stamp" for extra in extras.split(",")]
    if all(stamp.exists() and stamp.read_text() == state for stamp in stamps):
        return True
    say("Installing orbitviz and its libraries. This takes a minute or two, once.")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *options]
    if subprocess.call([*pip, "--editable", f".[{extras}]"], cwd=ROOT, stdout=sys.stderr):
        return False
    for stamp in stamps:
        stamp.write_text(state)
    return True


def install_system_packages(programs: dict[str, str]) -> None:
    libraries = DRAWING_LIBRARIES | WINDOW_LIBRARIES
    missing = {name: package for name, package in libraries.items() if not loads(name)}
    missing |= {name: package for name, package in programs.items() if not shutil.which(name)}
    if not missing:
        return
    command = ["apt-get", "install", "-y", "--no-install-recommends", *missing.values()]
    if not shutil.which("apt-get"):
        say(f"Install these with your system's package manager: {' '.join(missing)}")
    elif os.geteuid():
        say(f"Some system packages are missing. Run:\n\n    sudo {' '.join(command)}\n")
    else:
        say(f"Installing {' '.join(missing.values())}")
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        for step in (["apt-get", "update"], command):
            subprocess.call([*step, "-qq"], env=quiet, stdout=subprocess.DEVNULL)
    if not all(map(loads, DRAWING_LIBRARIES)):
        sys.exit("Qt cannot start without them.")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)  # stdout is kept for the command's own output


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

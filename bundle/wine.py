"""Runs a task with Windows' Python and wheels under Wine, which it sets up in build/wine.

It needs only the standard library. The stand-ins suit Debian 12's Wine 8.0 and Qt 6.12.
"""

import contextlib
import hashlib
import os
import re
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from bundle import displays

ROOT = Path(__file__).resolve().parent.parent
HOME = Path(os.environ.get("ORBITVIZ_WINE", ROOT / "build" / "wine"))
PYTHON, PREFIX = HOME / "python", HOME / "prefix"
SYSTEM, SITE = PREFIX / "drive_c/windows/system32", PYTHON / "Lib/site-packages"

TASKS = {
    "test": ["-m", "pytest"],
    "bundle": ["-m", "bundle.build"],
    "smoke": ["-m", "bundle.smoke"],
    "app": ["-m", "orbitviz"],
}
_TOOLS = ("wine", "wineserver", "micromamba", "Xvfb", "as", "ld", "objcopy", "objdump")
_ICU = 78
_DESKTOP_START = 5  # seconds
_SILENT = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
# pip judges a requirement's markers as on Linux, so those for Windows alone are named.
_FOR_WINDOWS = ("colorama", "pefile", "pywin32-ctypes", "tzdata")


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in TASKS:
        sys.exit(f"Usage: python3 run.py wine {'|'.join(TASKS)} [ARGUMENTS]")
    if missing := [tool for tool in _TOOLS if not shutil.which(tool)]:
        sys.exit(f"These tools are missing: {', '.join(missing)}. See docs/developer/releasing.md.")
    with _screen() as environment:
        _set_up(environment)
        # A program that stays keeps Wine's desktop up, which each child would otherwise restart.
        subprocess.Popen(["wine", "winemine"], env=environment, **_SILENT)
        time.sleep(_DESKTOP_START)
        return _python([*TASKS[arguments[0]], *arguments[1:]], environment)


@contextlib.contextmanager
def _screen() -> Iterator[dict[str, str]]:
    """Wine's environment, on the user's display or else a virtual one."""
    settings = {name: it for name, it in os.environ.items() if not name.startswith("PYTHON")} | {
        "WINEPREFIX": str(PREFIX),
        "WINEDEBUG": "-all",
        # No offers to install Mono or Gecko, and no debugger for a crash to hang in.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=;ucrtbase,mscms=n,b",
        "WINEPATH": f"Z:{PYTHON};Z:{PYTHON}/Library/bin",
        "LANG": "C.UTF-8",
        "PYTHONUTF8": "1",
        "PYTHONPATH": f"Z:{ROOT}",
    }
    with contextlib.nullcontext({}) if settings.get("DISPLAY") else displays.usual() as display:
        yield settings | {name: it for name, it in display.items() if name == "DISPLAY"}


def _python(arguments: list[str], environment: dict[str, str]) -> int:
    """Through a pipe, since Windows' Python will not start with a Unix file as its output."""
    with subprocess.Popen(
        ["wine", PYTHON / "python.exe", *arguments],
        cwd=ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:

        def stop_wine() -> None:
            """Wine's services outlive the program that started them, and hold its pipe open."""
            process.wait()
            subprocess.call(["wineserver", "-k"], env=environment)

        threading.Thread(target=stop_wine, daemon=True).start()
        assert process.stdout
        while chunk := os.read(process.stdout.fileno(), 4096):
            sys.stdout.buffer.write(chunk)
            sys.stdout.flush()
    return process.returncode


def _set_up(environment: dict[str, str]) -> None:
    """Once for each state of pyproject.toml."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = HOME / "ready"
    if stamp.exists() and stamp.read_text() == state:
        return
    print(f"Setting up Wine in {HOME}. This takes a minute or two, and 2 GB.", file=sys.stderr)
    for folder in (PYTHON, PREFIX):
        shutil.rmtree(folder, ignore_errors=True)
    HOME.mkdir(parents=True, exist_ok=True)
    _install_python()
    for command in (["wine", "wineboot", "-i"], ["wine", "winecfg", "-v", "win10"]):
        subprocess.run(command, env=environment, check=True, **_SILENT)
    subprocess.run(["wineserver", "-w"], env=environment, check=True)
    _add_stand_ins()
    stamp.write_text(state)


def _install_python() -> None:
    create = ["micromamba", "create", "-qy", "--root-prefix", HOME / "mamba", "--prefix", PYTHON]
    packages = ["--platform", "win-64", "-c", "conda-forge", "python=3.11", f"icu={_ICU}"]
    subprocess.run([*create, *packages], check=True)
    for shadowing in ("lib", "bin"):  # to Wine, lib is the same folder as Lib
        shutil.rmtree(PYTHON / shadowing, ignore_errors=True)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", SITE]
    wheels = ["--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:"]
    subprocess.run([*pip, *wheels, f"{ROOT}[video,test,bundle]", *_FOR_WINDOWS], check=True)
    shutil.rmtree(SITE / "orbitviz")  # the checkout's own is the one to run


def _add_stand_ins() -> None:
    """What Windows has and Wine lacks. They go in its system folder, which no bundle takes from."""
    for name in ("ucrtbase.dll", "mscms.dll"):
        (SYSTEM / name).unlink(missing_ok=True)
    shutil.copy(PYTHON / "ucrtbase.dll", SYSTEM)  # numpy calls crealf
    for library in (PYTHON / "Library/bin").glob("icu*.dll"):
        if library.stem in (f"icuuc{_ICU}", f"icudt{_ICU}"):
            shutil.copy(library, SYSTEM)
        library.unlink()
    _link("bcryptprimitives", {"ProcessPrng": "advapi32.SystemFunction036"})  # for Rust's libraries
    _link("icuuc", {it: f"icuuc{_ICU}.{it}_{_ICU}" for it in _imports("Qt6Core.dll", "icuuc")})
    # Wine's colour management aborts, and Qt would find no screen. These functions all return 0.
    source = ".globl zero\nzero: xor %eax,%eax\nret\n"
    subprocess.run(["as", "-o", HOME / "zero.elf", "-"], input=source, text=True, check=True)
    convert = ["objcopy", "-O", "pe-x86-64", "-R", ".note.gnu.property"]
    subprocess.run([*convert, HOME / "zero.elf", HOME / "zero.o"], check=True)
    names = _imports("plugins/platforms/qwindows.dll", "mscms")
    _link("mscms", dict.fromkeys(names, "zero"), HOME / "zero.o")


def _imports(binary: str, library: str) -> list[str]:
    """The functions that one of Qt's binaries takes from a library."""
    dump = subprocess.check_output(["objdump", "-p", SITE / "PySide6" / binary], text=True)
    section = re.search(rf"DLL Name: {library}.*\n.*\n((?:.+\n)*)", dump, re.IGNORECASE)
    return [line.split()[-1] for line in section[1].splitlines()] if section else []


def _link(name: str, exports: dict[str, str], *objects: Path) -> None:
    """Make a DLL whose functions lead to others."""
    lines = [f"LIBRARY {name}.dll", "EXPORTS", *(f"{own}={to}" for own, to in exports.items())]
    (definition := HOME / f"{name}.def").write_text("\n".join(lines) + "\n")
    linker = ["ld", "-m", "i386pep", "--shared", "-e", "0", "-o", SYSTEM / f"{name}.dll"]
    subprocess.run([*linker, definition, *objects], check=True)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

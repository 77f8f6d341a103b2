"""What goes into the bundle, beyond or short of what PyInstaller finds for itself."""

import re
import sys
from collections import defaultdict
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, copy_metadata, get_package_paths

from orbitviz.i18n import languages

ROOT = Path(__file__).resolve().parent.parent

Entry = tuple[str, str, str]
"""A file's place in the bundle, where it comes from, and its kind."""

# The libraries import these only for features that orbitviz does not use.
UNUSED_MODULES = [
    *("IPython", "gmpy2", "hypothesis", "matplotlib", "mypy", "pandas", "pytest", "_pytest"),
    *("pip", "pkg_resources", "setuptools", "tkinter", "readline", "yaml", "cryptography"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "PIL._avif", "PIL._webp"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtSql"),
]

_UNUSED_BINARIES = re.compile(
    r"/plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations)/"
    r"|/plugins/wayland-graphics-integration"
    r"|q(eglfs|gtk3|linuxfb|minimal|pdf|tga|tiff|virtualkeyboard|vkkhrdisplay|vnc|wbmp|webp)[^/]*$"
    r"|opengl32sw\.dll$"
    # Every desktop has these, and its own must be used: they match its drivers and font settings.
    r"|^lib(stdc\+\+|gcc_s|mvec|X11|X11-xcb|fontconfig|freetype|png16|brotli\w+|expat|z)\.so"
    r"|^libcups\.so"  # likewise, to match its print server
)
_LANGUAGES = "|".join(languages())
_UNUSED_DATA = re.compile(
    r"^pyqtgraph/(examples|colors/maps)/|/direct_url\.json$"
    rf"|/translations/(?!qtbase_({_LANGUAGES})\.qm)|^babel/locale-data/(?!(root|{_LANGUAGES})\.dat)"
)


def data_files() -> list[tuple[str, str]]:
    """Each source, with its folder in the bundle."""
    own = [(str(ROOT / name), f"orbitviz/{name}") for name in ("resources", "docs")]
    libraries = ("pint", "pptx", "ziafont", "ziamath", "latex2mathml")
    data = [each for name in libraries for each in collect_data_files(name)]
    return own + data + copy_metadata("orbitviz") + copy_metadata("pint")


def loaded_libraries() -> list[tuple[str, str]]:
    """Those that are opened by their path, which PyInstaller cannot see: wasmtime's compiler."""
    packages, folder = get_package_paths("wasmtime")
    found = Path(folder).glob("*-*/_*wasmtime.*")
    return [(str(path), str(path.parent.relative_to(packages))) for path in found]


def needed_data(entries: list[Entry]) -> list[Entry]:
    """A Linux bundle has no links, which a USB stick's file system cannot hold."""
    kept = [entry for entry in entries if not _UNUSED_DATA.search(_place(entry))]
    return [entry for entry in kept if entry[2] != "SYMLINK" or sys.platform == "darwin"]


def needed_binaries(entries: list[Entry]) -> list[Entry]:
    kept = [entry for entry in entries if not _UNUSED_BINARIES.search(_place(entry))]
    return _in_use(kept) if sys.platform == "linux" else kept


def _in_use(entries: list[Entry]) -> list[Entry]:
    """Without the libraries that only the dropped plug-ins loaded, such as all of GTK."""
    by_name = defaultdict(set)
    for entry in entries:
        if entry[2] != "SYMLINK":
            by_name[Path(entry[0]).name].add(entry)
    waiting = [
        entry
        for entry in entries
        if entry[2] == "EXTENSION" or re.search("/plugins/|^libpython|^wasmtime/", _place(entry))
    ]
    used = set(waiting)
    while waiting:
        for name in _linked_to(waiting.pop()[1]):
            waiting += by_name[name] - used
            used |= by_name[name]
    return [entry for entry in entries if entry in used]


def _linked_to(path: str) -> list[str]:
    return [Path(name).name for name, _ in get_imports(path)]


def _place(entry: Entry) -> str:
    return Path(entry[0]).as_posix()

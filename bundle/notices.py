"""The licence notices of everything in the bundle, gathered from what is installed."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from bundle.contents import ROOT, Entry

FOLDER = "licences"

_NOTICE = re.compile(r"(LICEN[CS]E|COPYING|NOTICE|AUTHORS)[^/]*(?<!\.py)(?<!\.pyc)$|/sboms/.*json$")
_PYTHON_TEXTS = ("LICENSE.txt", "LICENSE_PYTHON.txt")  # the second is conda-forge's name
_DEBIAN_TEXTS = Path("/usr/share/common-licenses")


def write(folder: Path, entries: list[Entry]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    sources = {Path(source).resolve() for _, source, _ in entries if source}
    rows = [_copy_notices(it, folder) for it in _distributions(sources)]
    _copy(ROOT / "resources" / "fonts" / "OFL.txt", folder / "Inter" / "OFL.txt")
    for text in Path(__file__).with_name(FOLDER).iterdir():  # Qt's and FFmpeg's wheels have none
        _copy(text, folder / text.name)
    homes = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    for path in filter(Path.is_file, (home / name for home in homes for name in _PYTHON_TEXTS)):
        _copy(path, folder / "Python" / path.name)
    _copy_system_notices(sources, folder / "system")
    opening = Path(__file__).with_name("notices.txt").read_text(encoding="utf-8")
    (folder / "README.txt").write_text(opening + "".join(sorted(rows)), encoding="utf-8")


def _distributions(sources: set[Path]) -> list[metadata.Distribution]:
    """Those that have a file among `sources`, and PyInstaller, whose loader starts the program."""
    return [
        it
        for it in metadata.distributions()
        if it.name == "pyinstaller"
        or not sources.isdisjoint(Path(str(file.locate())).resolve() for file in it.files or ())
    ]


def _copy_notices(distribution: metadata.Distribution, folder: Path) -> str:
    """Returns its row of the list."""
    for file in distribution.files or ():
        if _NOTICE.search(file.as_posix()) and ".." not in file.parts:
            _copy(Path(str(file.locate())), folder.joinpath(distribution.name, *file.parts[1:]))
    about = distribution.metadata
    kinds = [it for it in about.get_all("Classifier", []) if it.startswith("License ::")]
    names = [about.get("License-Expression"), *(kind.rpartition(":: ")[2] for kind in kinds)]
    licence = next(filter(None, names), about.get("License", "").partition("\n")[0])
    return f"{distribution.name.lower():22}{distribution.version:12}{licence}\n"


def _copy_system_notices(sources: set[Path], folder: Path) -> None:
    """For the libraries that a build on Debian or Ubuntu takes from the system."""
    names = [f"*/{path.name}" for path in sources if path.parts[1:3] == ("usr", "lib")]
    if not shutil.which("dpkg-query"):
        return
    libraries = [name for name in names if ".so" in name]
    owners = subprocess.run(["dpkg-query", "-S", *libraries], capture_output=True, text=True)
    for package in {line.partition(":")[0] for line in owners.stdout.splitlines()}:
        if (path := Path("/usr/share/doc", package, "copyright")).is_file():
            _copy(path, folder / f"{package}.txt")
    for path in _DEBIAN_TEXTS.glob("*-[0-9]*"):
        _copy(path, folder / "common-licenses" / path.name)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)

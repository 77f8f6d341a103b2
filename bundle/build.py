"""Builds the stand-alone program for this system, and packs it into dist/."""

import platform
import shutil
import subprocess
import sys
import tarfile
from importlib.metadata import version
from pathlib import Path

from bundle import notices
from bundle.contents import ROOT

BUILD, DIST = ROOT / "build", ROOT / "dist"
MOST_BYTES = 145e6


def main() -> None:
    work, made = BUILD / "work", BUILD / "bundle"
    recipe = ["bundle/orbitviz.spec", "--workpath", work, "--distpath", made, "--noconfirm"]
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", "--log-level", "WARN", *recipe], cwd=ROOT, check=True
    )
    folder = made / "orbitviz"
    if sys.platform == "darwin":  # the notices go beside the app, which is signed and so sealed
        shutil.rmtree(folder)
        folder.mkdir()
        (made / "orbitviz.app").rename(folder / "orbitviz.app")
    shutil.copytree(work / "orbitviz" / notices.FOLDER, folder / notices.FOLDER)
    DIST.mkdir(exist_ok=True)
    size = (archive := _packed(folder)).stat().st_size
    print(f"Made {archive}, {size / 1e6:.0f} MB")
    if size > MOST_BYTES:
        print(f"Warning: that is over the {MOST_BYTES / 1e6:.0f} MB aimed at.", file=sys.stderr)


def _packed(folder: Path) -> Path:
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    name = f"orbitviz-{version('orbitviz')}-{system}-{platform.machine().lower()}"
    archive = DIST / f"{name}{'.tar.xz' if system == 'linux' else '.zip'}"
    for earlier in DIST.glob(f"orbitviz-*-{system}-{platform.machine().lower()}.*"):
        earlier.unlink()
    if system == "windows":
        shutil.make_archive(str(DIST / name), "zip", folder.parent, folder.name)
    elif system == "macos":  # ditto keeps the links and the signature, which zipfile would not
        subprocess.run(["ditto", "-c", "-k", "--keepParent", folder, archive], check=True)
    else:
        _pack_xz(folder, archive)
    return archive


def _pack_xz(folder: Path, archive: Path) -> None:
    """The xz program uses every core, and takes its level from XZ_OPT. Python's uses one."""
    has_program = bool(shutil.which("xz"))
    target = archive.with_suffix("") if has_program else archive
    with tarfile.open(target, "w" if has_program else "w:xz") as tar:
        tar.add(folder, folder.name, filter=_ownerless)
    if has_program:
        subprocess.run(["xz", "-f", "-T0", target], check=True)


def _ownerless(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member


if __name__ == "__main__":
    main()

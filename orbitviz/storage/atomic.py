"""Writing a file so that it is either whole or as it was."""

import contextlib
import errno
import os
import platform
import re
import secrets
import shutil
import sys
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.progress import Progress, unwatched

# A draft's name says which process on which computer is writing it.
_COMPUTER = f"{zlib.crc32(platform.node().encode(errors='replace')):08x}"
_DRAFT = re.compile(r"\.orbitviz-(?:([0-9a-f]{8})-([1-9][0-9]{0,8})-)?[0-9a-f]{8}(\.[^.]*)?")
_LONGEST_PAUSE = 3600  # seconds after which any draft that has not grown is abandoned
_STILL_ACTIVE = 259  # the exit code that Windows gives for a running process
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(\.|$)", re.IGNORECASE)
_WINDOWS_SIGN = re.compile(r'[<>:"|?*]')
_CAUSES = {
    errno.ENOSPC: tr("the disk is full"),
    errno.EDQUOT: tr("your share of the disk is full"),
    errno.EFBIG: tr("the file is too large for this disk"),
    errno.EACCES: tr("the folder or file is read-only, or another program has the file open"),
    errno.EPERM: tr("the folder or file is read-only"),
    errno.EROFS: tr("the disk is read-only"),
    errno.ENOENT: tr("its folder does not exist"),
    errno.ENOTDIR: tr("its folder does not exist"),
    errno.ENAMETOOLONG: tr("the name is too long"),
    errno.EISDIR: tr("that is a folder"),
}


@contextlib.contextmanager
def replacing(path: Path, progress: Progress = unwatched) -> Iterator[Path]:
    """Yield an empty file beside `path`, which takes its place if the block ends well.

    QSaveFile does the same, but `orbitviz solve` writes files without loading Qt.
    """
    if sys.platform == "win32" and (fault := windows_name_fault(path.name)):
        raise InputError(tr("Cannot write {path}. {fault}", path=path, fault=fault))
    target = Path(os.path.realpath(path))  # write through a link, not over it
    writer = f"{_COMPUTER}-{os.getpid()}"
    draft = target.parent / f".orbitviz-{writer}-{secrets.token_hex(4)}{target.suffix}"
    remove_abandoned_drafts(target.parent)
    try:
        if target.exists() and not target.is_file():
            raise OSError(
                errno.EISDIR if target.is_dir() else 0, tr("that is not an ordinary file")
            )
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "")
        draft.touch(exist_ok=False)
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        progress(1)  # the last chance to cancel
        draft.replace(target)
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
        if error.errno == errno.ENOENT and target.parent.is_dir():
            cause = tr("its folder takes no new files")
        raise InputError(tr("Cannot write {path}: {cause}.", path=path, cause=cause)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def windows_name_fault(name: str) -> str | None:
    """Why Windows allows no file of this name, if it does not."""
    if device := _WINDOWS_DEVICE.match(name):
        return tr(
            "Windows keeps the name “{device}” for a device. Choose another name.", device=device[1]
        )
    if sign := _WINDOWS_SIGN.search(name):
        return tr("Windows does not allow “{sign}” in a file's name.", sign=sign[0])
    return None


def remove_abandoned_drafts(folder: Path) -> None:
    """Delete the drafts that a killed program left in `folder`, and none that is being written."""
    with contextlib.suppress(OSError, ValueError):
        for draft in list(folder.glob(".orbitviz-*")):
            if name := _DRAFT.fullmatch(draft.name):
                with contextlib.suppress(OSError):
                    is_stale = time.time() - draft.stat().st_mtime > _LONGEST_PAUSE
                    if is_stale or (name[1] == _COMPUTER and not _is_running(int(name[2]))):
                        draft.unlink()


def _is_running(process: int) -> bool:
    if sys.platform == "win32":  # where os.kill cannot be used to ask
        import ctypes

        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        if not (handle := kernel.OpenProcess(0x1000, False, process)):  # only to query it
            return ctypes.get_last_error() == 5  # access denied: another user's
        # One that has ended can still be opened, for as long as anything holds its handle.
        status = ctypes.c_ulong(_STILL_ACTIVE)
        kernel.GetExitCodeProcess(handle, ctypes.byref(status))
        kernel.CloseHandle(handle)
        return status.value == _STILL_ACTIVE
    try:
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True


def write_bytes(path: Path, content: bytes, progress: Progress = unwatched) -> None:
    with replacing(path, progress) as draft:
        draft.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())

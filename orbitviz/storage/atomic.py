"""Writing a file so that it is either whole or as it was."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.progress import Progress, unwatched

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "your share of the disk is full",
    errno.EFBIG: "the file is too large for this disk",
    errno.EACCES: "the folder or file is read-only, or another program has the file open",
    errno.EPERM: "the folder or file is read-only",
    errno.EROFS: "the disk is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "its folder does not exist",
    errno.ENAMETOOLONG: "the name is too long",
    errno.EISDIR: "that is a folder",
}


@contextlib.contextmanager
def replacing(path: Path, progress: Progress = unwatched) -> Iterator[Path]:
    """Yield an empty file beside `path`, which takes its place if the block ends well.

    QSaveFile does the same, but `orbitviz solve` writes files without loading Qt.
    """
    target = Path(os.path.realpath(path))  # write through a link, not over it
    draft = target.parent / f".orbitviz-{secrets.token_hex(4)}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise OSError(errno.EISDIR if target.is_dir() else 0, "that is not an ordinary file")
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
            cause = "its folder takes no new files"
        raise InputError(f"Cannot write {path}: {cause}.") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_bytes(path: Path, content: bytes, progress: Progress = unwatched) -> None:
    with replacing(path, progress) as draft:
        draft.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())

"""Bytes to text, for files as editors and spreadsheets really save them."""

import codecs
import re
import stat
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from orbitviz.errors import InputError
from orbitviz.i18n import tr

Contents = TypeVar("Contents")

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
ARCHIVE_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SAMPLE_BYTES = 16_384
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")

# A statistical guess is poor on a few accents among numbers, so the Western code pages come first.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7fÀ-ÿŒœ\xa0°²³¹µ·±×½¼¾ºª§©®€£«»¿–—‘’“”„…•´]"  # a rare symbol
    r"|[À-ÖØ-öø-ÿ]{4}|[À-ÖØ-öø-ÿ]{3}\W+[À-ÖØ-öø-ÿ]{3}"  # words of another alphabet
    r"|[a-z][À-ÖØ-Þ][a-z]"  # a capital inside a word
)


def decode_text(data: bytes) -> str:
    """The text in `data`, with no byte-order mark and with "\\n" ending each line."""
    text = _decode(data).lstrip("\ufeff").rstrip("\x00\x1a")
    if data.startswith(ARCHIVE_MARKS):
        raise InputError(tr("This is a workbook or an archive, not text. Save it as CSV or text."))
    if data.startswith(b"%PDF-") or "\x00" in text or _CONTROL.search(text, 0, _SAMPLE_BYTES):
        raise InputError(tr("This is a binary file, not text."))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, max_bytes: int) -> str:
    """The decoded contents of an ordinary file of at most `max_bytes`."""
    return read_file(path, max_bytes, decode_text)


def read_file(path: Path, max_bytes: int, decode: Callable[[bytes], Contents]) -> Contents:
    """What `decode` makes of an ordinary file of at most `max_bytes`. An error names the file."""
    try:
        mode, size = (about := path.stat()).st_mode, about.st_size
        if stat.S_ISDIR(mode):
            raise InputError(tr("It is a folder, not a file."))
        if not stat.S_ISREG(mode):  # opening a pipe could wait for ever
            raise InputError(tr("It is a device or a pipe, not an ordinary file."))
        with path.open("rb") as file:
            data = file.read() if size <= max_bytes else b""
        if max(size, len(data)) > max_bytes:
            raise InputError(
                tr("It is too large: the limit is {size:.3g} MB.", size=max_bytes / 1e6)
            )
        return decode(data)
    except FileNotFoundError:
        raise InputError(tr("Cannot read {path}. There is no such file.", path=path)) from None
    except OSError as error:
        raise InputError(
            tr("Cannot read {path}. {strerror}.", path=path, strerror=error.strerror)
        ) from None
    except ValueError as error:  # an InputError from above, or a name that no file can have
        raise InputError(tr("Cannot read {path}. {error}", path=path, error=error)) from None


def _decode(data: bytes) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError:
            raise InputError(tr("This is a binary file, or UTF-16 text that is damaged.")) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode(_code_page(data), errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its mark or by the zero bytes in every other place."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data.rstrip(b"\x00")[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) / 8, 8 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(data: bytes) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start()) + 1 if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    if b"\x00" in sample:
        return _WESTERN[0]  # binary: refused by the caller
    for encoding in _WESTERN:
        if not _NOT_WESTERN.search(sample.decode(encoding, errors="replace")):
            return encoding

    from charset_normalizer import from_bytes

    lines = b"\n".join(line for line in sample.splitlines() if not line.isascii())
    guess = from_bytes(lines, cp_exclusion=["utf_16_le", "utf_16_be"]).best()
    return guess.encoding if guess else _WESTERN[0]

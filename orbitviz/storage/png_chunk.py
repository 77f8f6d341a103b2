"""The scene that a PNG carries as text. The chunks are those of the PNG specification, 11.3.3."""

import os
import re
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path

from orbitviz.errors import InputError
from orbitviz.i18n import tr

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_KEYWORD = re.compile(rb"orbitviz-scene(?:-(\d{1,4})-of-(\d{1,4}))?\0")
# After an iTXt chunk's keyword: whether it is compressed, how, its language and its translation.
_INTERNATIONAL = re.compile(rb"([\0\1]).[^\0]*\0[^\0]*\0", re.DOTALL)
_END_CHUNK_SIZE = 12
_MOST_CHUNKS = 200_000
_LARGEST_TEXT = 1_000_000  # bytes: Pillow refuses a picture with a chunk that inflates past 1 MiB
_LARGEST_CHARACTER = 4


def is_png(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(len(_SIGNATURE)) == _SIGNATURE
    except OSError:
        return False  # the text reader names the cause


def with_scene(png: bytes, source: str) -> bytes:
    """`png`, carrying the scene whose TOML text is `source`. A long one goes in numbered parts."""
    texts = {"orbitviz-scene": source}
    if len(source.encode()) > _LARGEST_TEXT:
        length = _LARGEST_TEXT // _LARGEST_CHARACTER
        parts = [source[start : start + length] for start in range(0, len(source), length)]
        texts = {f"orbitviz-scene-{n}-of-{len(parts)}": part for n, part in enumerate(parts, 1)}
    chunks = b"".join(_text_chunk(keyword, text) for keyword, text in texts.items())
    return png[:-_END_CHUNK_SIZE] + chunks + png[-_END_CHUNK_SIZE:]


def _text_chunk(keyword: str, text: str) -> bytes:
    body = b"iTXt" + keyword.encode() + b"\0\1\0\0\0" + zlib.compress(text.encode())
    return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))


def embedded_scene(path: Path, largest: int) -> str:
    """Another program may have moved the text, or put it in another kind of chunk."""
    parts: dict[int, str] = {}
    try:
        for kind, keyword, body in _scene_chunks(path, largest):
            text = _unpacked(kind, body, largest)
            largest -= len(text)
            parts[int(keyword[1] or 1)] = _decoded(kind, text)
            numbers = range(1, int(keyword[2] or 1) + 1)
            if parts.keys() == set(numbers):
                return "".join(parts[number] for number in numbers)
        if parts:
            raise ValueError(tr("part of it is missing"))
    except (OSError, zlib.error, ValueError) as error:
        raise InputError(
            tr("The scene inside {name} cannot be read: {error}", name=path.name, error=error)
        ) from None
    raise InputError(
        tr(
            "{name} carries no scene. Only a PNG saved by orbitviz does, and picture "
            "editors often drop it.",
            name=path.name,
        )
    )


def _scene_chunks(path: Path, largest: int) -> Iterator[tuple[bytes, re.Match[bytes], bytes]]:
    """Each one's kind, its keyword and the rest of it."""
    with path.open("rb") as file:
        file.seek(len(_SIGNATURE))
        for _ in range(_MOST_CHUNKS):
            if len(head := file.read(8)) < 8:
                break
            size, kind = struct.unpack(">I4s", head)
            body = file.read(min(size, largest)) if kind in (b"tEXt", b"zTXt", b"iTXt") else b""
            file.seek(size - len(body), os.SEEK_CUR)
            checksum = file.read(4)
            if keyword := _KEYWORD.match(body):
                if checksum != struct.pack(">I", zlib.crc32(kind + body)):
                    raise ValueError(tr("it is damaged, cut short or too large"))
                yield kind, keyword, body[keyword.end() :]


def _unpacked(kind: bytes, body: bytes, largest: int) -> bytes:
    is_packed = kind == b"zTXt"
    if is_packed:
        body = body[1:]
    elif kind == b"iTXt":
        if not (header := _INTERNATIONAL.match(body)):
            raise ValueError(tr("it is damaged"))
        is_packed, body = header[1] == b"\1", body[header.end() :]
    inflater = zlib.decompressobj()
    text = inflater.decompress(body, largest + 1) if is_packed else body
    if len(text) > largest or (is_packed and not inflater.eof):
        raise ValueError(tr("it is cut short or too large"))
    return text


def _decoded(kind: bytes, text: bytes) -> str:
    """The older chunks are meant to be Latin-1, but ImageMagick leaves UTF-8 in them."""
    try:
        return text.decode()
    except UnicodeDecodeError:
        if kind == b"iTXt":
            raise
        return text.decode("latin-1")

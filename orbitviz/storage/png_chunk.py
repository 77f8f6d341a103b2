"""The scene that a PNG carries, in a compressed iTXt chunk."""

import os
import struct
import zlib
from pathlib import Path

from orbitviz.errors import InputError

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
# The keyword, then: compressed, by zlib, with no language and no translated keyword.
_HEADER = b"orbitviz-scene\0\x01\0\0\0"
_END_CHUNK_SIZE = 12
_MOST_CHUNKS = 200_000


def is_png(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(len(_SIGNATURE)) == _SIGNATURE
    except OSError:
        return False  # the text reader names the cause


def with_scene(png: bytes, source: str) -> bytes:
    """`png`, carrying the scene whose TOML text is `source`."""
    body = b"iTXt" + _HEADER + zlib.compress(source.encode())
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return png[:-_END_CHUNK_SIZE] + chunk + png[-_END_CHUNK_SIZE:]


def embedded_scene(path: Path, largest: int) -> str:
    try:
        packed = _scene_chunk(path, largest)
        if packed is not None:
            inflater = zlib.decompressobj()
            source = inflater.decompress(packed, largest)
            if not inflater.eof:
                raise InputError(f"The scene inside {path.name} is cut short or too large.")
            return source.decode()
    except (OSError, zlib.error, UnicodeDecodeError) as error:
        raise InputError(f"The scene inside {path.name} cannot be read: {error}") from None
    raise InputError(
        f"{path.name} carries no scene. Only a PNG saved by orbitviz does, "
        "and picture editors often drop it."
    )


def _scene_chunk(path: Path, largest: int) -> bytes | None:
    with path.open("rb") as file:
        file.seek(len(_SIGNATURE))
        for _ in range(_MOST_CHUNKS):
            if len(head := file.read(8)) < 8:
                break
            size, kind = struct.unpack(">I4s", head)
            body = file.read(min(size, largest)) if kind == b"iTXt" else b""
            if body.startswith(_HEADER):
                return body[len(_HEADER) :]
            file.seek(size + 4 - len(body), os.SEEK_CUR)
    return None

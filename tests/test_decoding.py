import os
import random

import pytest

from orbitviz.decoding import decode_text, read_text
from orbitviz.errors import InputError

GREEK = 'title = "Comète"\nradial = "−μ/r²"\n'


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
def test_unicode_with_any_line_ending(encoding, newline):
    assert decode_text(GREEK.replace("\n", newline).encode(encoding)) == GREEK


@pytest.mark.parametrize(
    "text",
    ["é", "-µ/r²", "k·r", "(°)", "Comète d’été – 30°", "Größe ±1", "r³cos(t)", "r³exp(-r)"],
)
def test_short_western_text(text):
    assert decode_text(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("durée;angle (°)\n1;2", "mac_roman"),
        ("Движение планеты вокруг Солнца, измерения положения\nвремя;x;y\n1;2;3", "cp1251"),
        ("惑星の運動を測定した結果です。時間と位置の表\n時間,x,y\n1,2,3", "cp932"),
    ],
)
def test_other_code_pages(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"%PDF-1.7", random.Random(1).randbytes(5000)]
)
def test_binary_is_refused(data):
    with pytest.raises(InputError, match="binary"):
        decode_text(data)


def test_a_workbook_is_told_what_to_do():
    with pytest.raises(InputError, match="Save it as CSV"):
        decode_text(b"PK\x03\x04\x14\0\0\0")


def test_reads_up_to_the_limit(tmp_path):
    path = tmp_path / "a.csv"
    path.write_bytes(b"1,2\r\n")
    assert read_text(path, 5) == "1,2\n"
    with pytest.raises(InputError, match=r"a\.csv.*too large"):
        read_text(path, 4)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv.*no such file"):
        read_text(tmp_path / "gone.csv", 10)
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path, 10)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_not_opened(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="not an ordinary file"):
        read_text(tmp_path / "pipe", 10)


def test_permission_denied(tmp_path, monkeypatch):
    def refuse(*args):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "a.csv").write_text("1")
    monkeypatch.setattr(type(tmp_path), "open", refuse)
    with pytest.raises(InputError, match=r"a\.csv\. Permission denied"):
        read_text(tmp_path / "a.csv", 10)

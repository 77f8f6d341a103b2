import io
import sys

import pytest

from orbitviz.cli import main
from orbitviz.cli.streams import prepare_streams


def piped(monkeypatch, encoding, chosen=False):
    """Standard output as Windows sets it up for a pipe. Returns what gets the bytes."""
    monkeypatch.setenv("PYTHONIOENCODING", encoding if chosen else "")
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="", write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    return stream.buffer


def test_a_pipe_gets_greek_as_utf8(monkeypatch):
    pipe = piped(monkeypatch, "cp1252")
    assert main(["inverse", "r = 2 cos(theta)", "--at-r", "1"]) == 0
    text = pipe.getvalue().decode()
    assert "f(1) = -8" in text  # −2a²h²/r⁵
    assert "θ" in text and "\\u" not in text


@pytest.mark.parametrize(
    ("encoding", "text", "spelt"),
    [
        ("cp1252", "θ = −Δλ/r⁵, é²", "theta = -Deltalambda/r^5, é²"),
        ("ascii", "2×10⁻¹² ≤ “µ”", '2x10^-12 <= "mu"'),
        ("ascii", "ש\ud800", "\\u05e9\\ud800"),
    ],
)
def test_an_encoding_that_was_asked_for_is_kept(monkeypatch, encoding, text, spelt):
    pipe = piped(monkeypatch, encoding, chosen=True)
    prepare_streams()
    print(text, end="")
    assert pipe.getvalue().decode(encoding) == spelt

import io
import sys

from orbitviz.cli import main


def test_a_console_that_lacks_greek_still_gets_the_result(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["inverse", "r = 2 cos(theta)", "--at-r", "1"]) == 0
    console.seek(0)
    assert "f(1) = -8" in console.read()  # −2a²h²/r⁵

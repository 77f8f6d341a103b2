import os
import sys

import pytest

from orbitviz.locations import RESOURCES

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if sys.platform == "win32":  # where the offscreen plug-in has no fonts of its own, and warns
    os.environ["QT_QPA_FONTDIR"] = str(RESOURCES / "fonts")


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Settings, recovery files and logs go to a folder of the test's own."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("ORBITVIZ_HOME", str(home))
    return home


def pytest_addoption(parser):
    parser.addoption("--steps", type=int, default=150, help="how long the random user goes on")
    parser.addoption("--seed", type=int, default=1, help="which random user it is")

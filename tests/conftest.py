import os

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Settings, recovery files and logs go to a folder of the test's own."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("ORBITVIZ_HOME", str(home))
    return home


def pytest_addoption(parser):
    parser.addoption("--steps", type=int, default=150, help="how long the random user goes on")
    parser.addoption("--seed", type=int, default=1, help="which random user it is")

import subprocess
import sys
import threading

import pytest

from orbitviz.algebra import process
from orbitviz.physics.inverse.derive import derive, shutdown
from orbitviz.progress import Cancelled

# sympy takes minutes to multiply this out.
ENDLESS = "r = (a + b + c + cos θ + θ)^60/1e40"
VALUES = {"a": 1, "b": 1, "c": 1.5}


@pytest.fixture
def children(monkeypatch):
    started, popen = [], subprocess.Popen

    def recorded(*arguments, **options):
        started.append(popen(*arguments, **options))
        return started[-1]

    shutdown()
    monkeypatch.setattr(process, "_answers", {})
    monkeypatch.setattr(subprocess, "Popen", recorded)
    yield started
    shutdown()
    assert all(child.poll() is not None for child in started)
    assert "algebra" not in [thread.name for thread in threading.enumerate()]


def test_a_new_value_needs_no_new_algebra(children):
    derive("r = a cos θ", {"a": 1})
    assert "algebra" not in [thread.name for thread in threading.enumerate()]
    shutdown()
    assert derive("r = a cos θ", {"a": 3}, h=2).force_with_numbers == "-72/r^5"
    assert len(children) == 1


def test_past_the_deadline_the_force_is_numerical(children, monkeypatch):
    monkeypatch.setattr(process, "DEADLINE", 0.2)
    found = derive(ENDLESS, VALUES, theta_range=(0, 0.1))
    assert found.kind == "numerical"
    assert "did not finish in 0.2 s" in found.sentence
    assert children[0].poll() is not None


def test_cancelling_kills_the_child(children):
    def progress(done):
        if children:
            raise Cancelled

    with pytest.raises(Cancelled):
        derive("r = a cos θ", {"a": 1}, progress=progress)
    assert children[0].poll() is not None


def test_without_a_child_the_force_is_still_given(children, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    found = derive("r = 2cos θ", {})
    assert "could not be run" in found.sentence
    assert found.force_at(1) == pytest.approx(-8)


def test_a_busy_child_ends_with_its_killed_parent():
    # The child is given the parent's stderr, so that pipe closes only when both have ended.
    script = f"""
import subprocess, sys
subprocess.DEVNULL = None
from orbitviz.algebra import process
from orbitviz.physics.inverse.derive import derive
process.DEADLINE = 60
process._START_DEADLINE = 600  # so that progress begins only once the child is at work
def progress(done):
    if 0.101 < done < 0.8:
        print("sympy" in sys.modules, flush=True)
derive({ENDLESS!a}, {VALUES}, theta_range=(0, 0.1), progress=progress)
"""
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", script], stdout=pipe, stderr=pipe) as parent:
        assert parent.stdout.readline().strip() == b"False"
        parent.kill()
        assert parent.communicate(timeout=20)[1] == b""

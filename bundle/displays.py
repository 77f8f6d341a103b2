"""A screen for the smoke test's window. Each gives the environment variables that lead to it."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

_PATIENCE = 30  # seconds


@contextlib.contextmanager
def usual() -> Iterator[dict[str, str]]:
    """The desktop on Windows and macOS; on Linux, a virtual X11 screen."""
    if sys.platform != "linux":
        yield {}
        return
    with _running("Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24") as server:
        assert server.stdout
        yield {"DISPLAY": f":{int(server.stdout.readline())}", "QT_QPA_PLATFORM": "xcb"}


@contextlib.contextmanager
def wayland() -> Iterator[dict[str, str]]:
    """Weston, the reference compositor, with no hardware."""
    with tempfile.TemporaryDirectory() as folder:
        options = ("--backend=headless-backend.so", "--width=1366", "--height=768", "--no-config")
        with _running("weston", *options, "--socket=smoke", XDG_RUNTIME_DIR=folder):
            due = time.monotonic() + _PATIENCE
            while not Path(folder, "smoke").exists():
                if time.monotonic() > due:
                    sys.exit("weston did not start.")
                time.sleep(0.1)
            socket = {"XDG_RUNTIME_DIR": folder, "WAYLAND_DISPLAY": "smoke"}
            yield socket | {"QT_QPA_PLATFORM": "wayland", "DISPLAY": ""}


@contextlib.contextmanager
def _running(*command: str, **environment: str) -> Iterator[subprocess.Popen[bytes]]:
    try:
        server = subprocess.Popen(
            command, env=os.environ | environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
    except FileNotFoundError:
        sys.exit(f"{command[0]} is not installed.")
    with server:
        try:
            yield server
        finally:
            server.terminate()

import importlib.util
import math

import pytest

from orbitviz.errors import InputError
from orbitviz.figure.export.files import FORMATS, export
from orbitviz.figure.figure import Look
from orbitviz.progress import Cancelled
from tests.figure.export.exports import request_for

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture(params=FORMATS)
def earlier(request, tmp_path):
    """A file of each format, which must still be whole and alone when the test ends."""
    if FORMATS[request.param].plan and not importlib.util.find_spec("av"):
        pytest.skip("the video extra is not installed")
    (path := tmp_path / f"a{request.param}").write_text("earlier")
    yield path
    assert path.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [path]


def short():
    return request_for(size=(320, 180), seconds=0.2)


@pytest.mark.parametrize("when", [0.3, 1])
def test_cancelling_changes_nothing(earlier, when):
    def progress(fraction):
        if fraction >= when:
            raise Cancelled

    with pytest.raises(Cancelled):
        export(short(), earlier, progress)


def test_a_disk_that_fills_part_way_changes_nothing(earlier):
    resource = pytest.importorskip("resource", reason="file sizes cannot be capped here")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        with pytest.raises(InputError, match=r"Cannot write .* too large for this disk"):
            export(short(), earlier)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def test_a_missing_folder_is_named(earlier):
    with pytest.raises(InputError, match="folder does not exist"):
        export(short(), earlier.parent / "missing" / earlier.name)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"size": (100_000, 100_000)}, "too large"),
        ({"size": (8192, 8192)}, "too large"),
        ({"size": (640, 0)}, "too small"),
        ({"dpi": 0}, "DPI"),
        ({"time": -1}, "time"),
        ({"time": math.nan}, "time"),
    ],
)
@pytest.mark.parametrize("ending", [".png", ".svg", ".pdf"])
def test_absurd_settings_are_refused(tmp_path, ending, settings, cause):
    with pytest.raises(InputError, match=cause):
        export(request_for(**settings), tmp_path / f"a{ending}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("size", [(64, 64), (8192, 64), (64, 8192)])
@pytest.mark.parametrize("part", ["all", "areas"])
def test_the_most_extreme_shapes_still_make_a_picture(tmp_path, size, part):
    export(request_for(size=size, look=Look(part=part)), tmp_path / "a.png")
    header = (tmp_path / "a.png").read_bytes()[16:24]
    assert (int.from_bytes(header[:4]), int.from_bytes(header[4:])) == size


@pytest.mark.parametrize("name", ["a.jpg", "a", "a.png.txt"])
def test_an_unknown_ending_lists_the_known_ones(tmp_path, name):
    with pytest.raises(InputError, match=r"\.png, \.svg, \.pdf, \.mp4, \.gif, \.csv or \.pptx"):
        export(short(), tmp_path / name)

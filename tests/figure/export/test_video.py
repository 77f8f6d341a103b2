import math
import sys

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.export.files import export
from orbitviz.figure.export.raster import render
from orbitviz.figure.figure import Look
from tests.figure.export.exports import difference, request_for, rgba

av = pytest.importorskip("av", reason="the video extra is not installed")
pytestmark = pytest.mark.usefixtures("qapp")


def decoded(path):
    with av.open(str(path)) as container:
        return list(container.decode(video=0)), container.duration / av.time_base


@pytest.mark.parametrize("ending", [".mp4", ".gif"])
@pytest.mark.parametrize("theme", ["dark", "print"])
def test_each_frame_is_the_picture_of_its_moment(tmp_path, ending, theme):
    look, fractions = Look(THEMES[theme]), []
    export(request_for(look=look, seconds=0.5, fps=10), tmp_path / f"a{ending}", fractions.append)
    frames, seconds = decoded(tmp_path / f"a{ending}")
    assert [frame.time for frame in frames] == pytest.approx([0, 0.1, 0.2, 0.3, 0.4])
    assert seconds == pytest.approx(0.5)
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1
    for number, frame in enumerate(frames):
        picture = rgba(render(request_for(look=look, time=math.tau * (1 + number / 5))))
        mean, worst = difference(frame.to_ndarray(format="rgb24"), picture)
        assert mean < 2
        assert worst < 20


def test_an_mp4_is_h264_in_labelled_bt709_at_an_even_size(tmp_path):
    request = request_for(size=(643, 361), look=Look(transparent=True), seconds=0.1)
    export(request, path := tmp_path / "a.mp4")
    with av.open(str(path)) as container:
        codec = container.streams.video[0].codec_context
        assert (codec.name, codec.pix_fmt) == ("h264", "yuv420p")
        assert (codec.width, codec.height, codec.colorspace, codec.color_range) == (642, 360, 1, 1)
        luma = next(container.decode(video=0)).to_ndarray()[:360]
    picture = rgba(render(request_for(size=(642, 360), time=math.tau)))[..., :3]
    # BT.709's weights. Those of BT.601 miss the saturated sectors by several times as much.
    expected = 16 + 219 / 255 * picture @ [0.2126, 0.7152, 0.0722]
    saturated = np.ptp(picture, axis=2) > 100
    assert np.median(np.abs(luma - expected)[saturated]) < 1.2
    assert path.read_bytes().index(b"moov") < path.read_bytes().index(b"mdat")


@pytest.mark.parametrize("theme", THEMES)
def test_a_gif_loops_for_ever_at_any_size_and_keeps_its_flat_colours(tmp_path, theme):
    look = Look(THEMES[theme])
    export(request_for(size=(641, 361), look=look, seconds=0.1), path := tmp_path / "a.gif")
    assert b"NETSCAPE2.0\x03\x01\0\0" in path.read_bytes()
    picture = rgba(render(request_for(size=(641, 361), look=look, time=math.tau)))[..., :3]
    misses = np.abs(decoded(path)[0][0].to_ndarray(format="rgb24") - picture).max(axis=2)
    assert misses[0, 0] == 0
    assert (misses <= 1).mean() > 0.88


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        ("a.gif", {"fps": 30}, "25 or 50 frames"),
        ("a.mp4", {"fps": 0}, "1 to 120"),
        ("a.mp4", {"size": (7680, 4320)}, "limit is 4K"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(tmp_path, name, settings, cause):
    with pytest.raises(InputError, match=cause):
        export(request_for(**settings), tmp_path / name)


def test_without_pyav_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    with pytest.raises(InputError, match="pip install av"):
        export(request_for(), tmp_path / "a.mp4")

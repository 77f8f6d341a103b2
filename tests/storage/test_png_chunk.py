import contextlib
import random

import pytest
from PySide6.QtGui import QImage

from orbitviz.errors import InputError
from orbitviz.storage.png_chunk import embedded_scene, is_png, with_scene

SOURCE = 'title = "θ & 𝛑"\r\n' * 20


@pytest.fixture
def plain(tmp_path):
    image = QImage(5, 3, QImage.Format.Format_RGB32)
    image.fill(0x336699)
    image.setText("Comment", "another program's θ")
    image.save(str(path := tmp_path / "a.png"))
    return path


def test_the_scene_comes_back_and_other_programs_still_read_the_picture(plain):
    plain.write_bytes(with_scene(plain.read_bytes(), SOURCE))
    assert is_png(plain)
    assert embedded_scene(plain, 1000) == SOURCE
    image = QImage(str(plain))
    assert (image.pixel(4, 2), image.text("orbitviz-scene")) == (0xFF336699, SOURCE)


def test_a_picture_with_no_scene_says_so(plain):
    with pytest.raises(InputError, match="carries no scene"):
        embedded_scene(plain, 1000)


def test_a_scene_that_inflates_past_the_limit_is_refused(plain):
    plain.write_bytes(with_scene(plain.read_bytes(), " " * 100_000))
    with pytest.raises(InputError, match="too large"):
        embedded_scene(plain, 1000)


def test_a_damaged_picture_gives_the_true_scene_or_a_refusal(plain):
    whole, chance = with_scene(plain.read_bytes(), SOURCE), random.Random(1)
    for place in range(len(whole)):
        changed = whole[:place] + chance.randbytes(1) + whole[place + 1 :]
        for content in (whole[:place], changed):
            plain.write_bytes(content)
            with contextlib.suppress(InputError):
                assert embedded_scene(plain, 1000) == SOURCE

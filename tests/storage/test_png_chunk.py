import contextlib
import random

import pytest
from PIL import Image
from PIL.PngImagePlugin import PngInfo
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


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("source", ["title = 'plain'", "title = 'café'", SOURCE])
def test_a_chunk_that_another_program_has_rewritten_still_holds_the_scene(plain, source, packed):
    """Pillow chooses tEXt, zTXt or iTXt by the text, and puts it before the pixels."""
    plain.write_bytes(with_scene(plain.read_bytes(), source))
    with Image.open(plain) as image:
        notes = PngInfo()
        notes.add_text("orbitviz-scene", str(image.text["orbitviz-scene"]), zip=packed)
        image.copy().save(plain, pnginfo=notes)
    assert embedded_scene(plain, 1000) == source


def test_a_picture_saved_again_by_qt_still_holds_the_scene(plain):
    plain.write_bytes(with_scene(plain.read_bytes(), SOURCE))
    QImage(str(plain)).save(str(plain))
    assert embedded_scene(plain, 1000) == SOURCE


def test_a_picture_that_carries_a_long_table_opens_in_pillow(plain):
    table = "".join(f"{row},θ𝛑\n" for row in range(200_000))
    plain.write_bytes(with_scene(plain.read_bytes(), table))
    assert embedded_scene(plain, 10_000_000) == table
    with Image.open(plain) as image:
        notes = PngInfo()
        for keyword in [key for key in image.text if key.startswith("orbitviz")][1:]:
            notes.add_text(keyword, image.text[keyword])
        image.copy().save(plain, pnginfo=notes)
    with pytest.raises(InputError, match="part of it is missing"):
        embedded_scene(plain, 10_000_000)

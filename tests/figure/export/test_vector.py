import re
from xml.etree import ElementTree

import pytest

from orbitviz.figure.drawing.theme import THEMES
from orbitviz.figure.export.files import export
from orbitviz.figure.export.raster import render
from orbitviz.figure.figure import Look
from tests.figure.export.exports import difference, request_for, rgba, run, shrunk

pytestmark = pytest.mark.usefixtures("qapp")

SVG = "{http://www.w3.org/2000/svg}"
SIZE = (1280, 720)
# Sectors and grid run off every side of the orbit's panel, so only clipping keeps them in.
ZOOMED = {"view.camera": (-0.3, 0.2, -0.2, 0.2), "view.grid": "polar"}
CASES = {
    **{name: (None, Look(theme)) for name, theme in THEMES.items()},
    "zoomed": (ZOOMED, Look()),
    "orbit": (None, Look(part="orbit")),
    "plot": (None, Look(part="potential")),
}


def rendered(path):
    """By another program, at the size that the file itself asks for."""
    if path.suffix == ".svg":
        run("rsvg-convert", path, "-o", picture := path.with_suffix(".png"))
        return rgba(picture)
    # Poppler snaps thin lines to whole pixels, so it is given smaller ones.
    run("pdftoppm", "-r", "192", "-singlefile", path, path.with_suffix(""))
    return shrunk(rgba(path.with_suffix(".ppm")), 2)


@pytest.mark.parametrize("ending", [".svg", ".pdf"])
@pytest.mark.parametrize("case", CASES)
def test_other_programs_draw_what_the_png_shows(tmp_path, case, ending):
    changes, look = CASES[case]
    request = request_for(changes, SIZE, look)
    export(request, path := tmp_path / f"a{ending}")
    mean, worst = difference(rendered(path), rgba(render(request)))
    assert mean < 1.5
    assert worst < 50


def test_the_comparison_notices_one_missing_label():
    whole, untitled = (
        rgba(render(request_for({"title": it}, SIZE))) for it in ("An ellipse", "An")
    )
    assert difference(whole, untitled)[1] > 100


def test_an_svg_is_shapes_alone_and_keeps_a_title_as_typed(tmp_path):
    title = '<b>R & D</b> "θ" ]]> &amp;'
    export(request_for({"title": title}, dpi=192), tmp_path / "a.svg")
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert root.findtext(f"{SVG}title") == title
    assert root.findtext(f"{SVG}desc").startswith("Ellipse")
    assert not {it.tag.removeprefix(SVG) for it in root.iter()} & {"image", "text", "b"}
    assert [root.get(it) for it in ("width", "height", "viewBox")] == ["320", "180", "0 0 640 360"]


def test_a_control_character_in_the_title_does_not_break_an_svg(tmp_path):
    export(request_for({"title": "a\x0cb\uffffc"}), tmp_path / "a.svg")
    assert ElementTree.parse(tmp_path / "a.svg").findtext(f"{SVG}title") == "a b c"


def test_a_transparent_svg_has_no_background(tmp_path):
    export(request_for(look=Look(transparent=True)), tmp_path / "a.svg")
    assert rendered(tmp_path / "a.svg")[0, 0, 3] == 0


def test_a_pdf_is_one_a4_page_of_shapes_and_searchable_text(tmp_path):
    export(request_for({"title": "<b> & (x"}, (3508, 2480), dpi=300), path := tmp_path / "a.pdf")
    assert not re.search(rb"/Subtype\s*/Image", path.read_bytes())
    facts = run("pdfinfo", path)
    assert re.search(r"Pages: +1\n", facts)
    assert "842 x 595 pts" in facts
    assert "<b> & (x" in run("pdftotext", path, "-")

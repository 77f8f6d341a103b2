"""The manual's links lead somewhere, its pages have pictures, and its controls exist."""

import re
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
GUIDE = sorted((ROOT / "docs" / "guide").glob("*.md"))
# The rest of what the guide puts in bold, apart from whole sentences.
NOT_CONTROLS = {
    "symbols": {"A", "p", "L", "r̂", "T", "V", "h"},
    "the system's own controls": {
        *("actual size", "Extract All", "More info", "Run anyway", "Open Anyway"),
        *("System Settings", "Privacy & Security"),
    },
    "the opening words of a list's items": {
        *("The pen", "The tick", "Any other motion", "A run of over 16 laps"),
        *("Every line has been checked", "Assumptions are in yellow"),
        "Where no elementary form is found",
    },
}


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_has_its_page_and_heading(page):
    for link in re.findall(r"\]\((?!http)([^) ]+)\)", page.read_text(encoding="utf-8")):
        name, _, heading = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not heading or heading in anchors(target), link


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [it for it in PAGES[1:] if it.relative_to(ROOT).as_posix() not in readme] == []


@pytest.mark.parametrize("page", GUIDE, ids=lambda page: page.stem)
def test_each_page_of_the_guide_has_a_small_picture_with_alt_text(page):
    assert re.search(rf"!\[.+\]\(pictures/{page.stem}\.png\)", page.read_text(encoding="utf-8"))
    assert (page.parent / "pictures" / f"{page.stem}.png").stat().st_size < 80_000


def plain(name):
    return " ".join(re.sub("[&…]", "", name).split())


@pytest.fixture(scope="module")
def known_names():
    """Each English message, with μ standing for any parameter's symbol."""
    with (ROOT / "resources" / "languages" / "de.po").open("rb") as file:
        messages = [it.id for it in read_po(file) if isinstance(it.id, str)]
    names = set(messages).union(*NOT_CONTROLS.values())
    return {plain(it).replace("{symbol}", "μ") for it in names}


@pytest.mark.parametrize("page", GUIDE, ids=lambda page: page.stem)
def test_every_control_in_bold_is_named_as_in_the_window(page, known_names):
    bold = re.findall(r"\*\*(.+?)\*\*", page.read_text(encoding="utf-8"), re.DOTALL)
    names = {plain(name) for it in bold if not it.endswith(".") for name in it.split("▸")}
    assert names - known_names == set()

"""The manual's links lead somewhere."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
GUIDE = sorted((ROOT / "docs" / "guide").glob("*.md"))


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

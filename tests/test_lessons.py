"""Every shipped lesson loads, solves and makes a clean picture."""

from itertools import groupby
from pathlib import Path

import pytest

from orbitviz.editing.problems import AT_LAUNCH
from orbitviz.figure.catalogue import can_draw
from orbitviz.figure.drawing.fonts import BODY
from orbitviz.figure.plots.by_name import plot_type
from orbitviz.scene.numbers import NO_VALUE
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS, READOUTS
from orbitviz.solution.solve import solve_scene
from orbitviz.storage.lessons import LESSONS, read_lessons
from orbitviz.storage.reading import parse_scene
from tests.figure.pictures import leaves, lesson, paint

DOCS = Path(__file__).parent.parent / "docs"
NAMES = sorted(path.stem for path in LESSONS.glob("*.toml"))


def test_the_course_is_whole_and_in_order():
    lessons, faults = read_lessons()
    assert not faults
    assert len(lessons) >= 32
    assert len({it.scene.notes.order for it in lessons}) == len(lessons)
    assert len({it.title for it in lessons}) == len(lessons)
    headings = [it for it, _ in groupby((it.scene.notes.level, it.topic) for it in lessons)]
    assert len(headings) == len({it.topic for it in lessons})
    assert [it for it, _ in groupby(level for level, _ in headings)] == ["school", "university"]


def test_the_teachers_page_lists_every_lesson():
    page = (DOCS / "guide/lessons.md").read_text(encoding="utf-8")
    assert [name for name in NAMES if f"`{name}`" not in page] == []


@pytest.mark.parametrize("name", NAMES)
def test_lesson(qapp, name):
    solution = lesson(name)
    scene, notes = solution.scene, solution.scene.notes
    assert all((scene.title, notes.topic, notes.text, notes.question, notes.result))
    is_unstable = name == "circles-together"  # as every circle is, under an inverse cube
    assert len(solution.motion.warnings) == bool(solution.gaps or is_unstable)
    assert all(can_draw(it, solution) for it in scene.view.overlays)
    assert all(plot_type(it).applies(solution) for it in scene.view.plots)
    for parameter, (low, high) in scene.sliders.items():
        assert low <= scene.parameters[parameter] <= high
    slide = paint(solution, size=(1024, 768))
    window = paint(solution, 0.37 * solution.duration, (1086, 700), slide=False, interactive=True)
    for picture in (slide, window):
        assert not picture.faults()
        assert notes.result in picture.words
        assert not [words for words in picture.words if NO_VALUE in words or words.endswith("…")]
    sizes = [
        leaf.size for block, _ in slide.writing for leaf in leaves(block) if hasattr(leaf, "size")
    ]
    assert min(sizes) >= BODY


def test_the_manual_names_every_overlay_plot_and_quantity():
    page = (DOCS / "reference/overlays.md").read_text(encoding="utf-8")
    assert [
        name for name in (*OVERLAYS, *PLOTS, *READOUTS, *AT_LAUNCH) if f"`{name}`" not in page
    ] == []


def test_the_manuals_own_lesson_opens(qapp):
    source = (
        (DOCS / "guide/lessons.md").read_text(encoding="utf-8").split("```toml")[1].split("```")[0]
    )
    assert paint(solve_scene(parse_scene(source)), 0).words.count("1.440") == 2

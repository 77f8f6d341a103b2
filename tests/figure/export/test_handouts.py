"""Each handout is read back by other programs: poppler, pypdf and python-pptx."""

import io
import re

import numpy as np
import pptx
import pypdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orbitviz.errors import InputError
from orbitviz.figure.export.handouts.files import write_handout
from orbitviz.figure.export.handouts.handout import LAYOUTS, Handout
from orbitviz.figure.export.handouts.painting import all_pages
from orbitviz.progress import Cancelled, unwatched
from orbitviz.storage.class_file import parse_class
from orbitviz.storage.classes import read_scenes
from orbitviz.storage.reading import parse_scene
from tests.figure.export.exports import ELLIPSE, rgba, run, solved

QUESTION, ANSWER = "Where is it 4 times as fast?", "At the periapsis, by a factor of four."
WORDS = {"notes.question": QUESTION, "notes.answer": ANSWER, "notes.text": "Say this aloud."}
SCENE = parse_scene(ELLIPSE).changed(WORDS)
MEASURE = {"notes.question": "Measure its width.", "notes.path_given": True}
SCRIPTS = {
    "Latin": "Find the office's 12.5 km <b>ellipse</b> & its foci",
    "Greek": "Ποια είναι η ταχύτητα;",
    "Cyrillic": "Какова скорость планеты?",
    "Hebrew": "מה המהירות של כוכב הלכת",
    "Arabic": "ما هي سرعة الكوكب عند السلام",
    "Devanagari": "ग्रह की कक्षा का क्षेत्रफल कितना है",
    "Chinese": "行星一年扫过的面积是多少",
    "Korean": "행성의 속도는 얼마입니까",
}


@pytest.fixture
def write(qapp, tmp_path):
    def written(layout, scenes=(SCENE,), ending=".pdf", **more):
        path = tmp_path / f"{layout}{ending}"
        write_handout(Handout(tuple(scenes), layout, known=solved(), **more), path)
        return path

    return written


def text_of(path):
    text = run("pdftotext", "-enc", "UTF-8", path, "-")
    return " ".join(re.sub("[\u202a-\u202e]", "", text).split())


def pixels_of(path, dpi):
    run("pdftoppm", "-png", "-singlefile", "-r", str(dpi), path, path.with_suffix(""))
    return rgba(path.with_suffix(".png"))[..., :3]


def pages_of(scene, layout, **more):
    handout = Handout((scene,), layout, known=solved(), **more)
    return [page for page, _ in all_pages(handout, unwatched)]


@pytest.mark.parametrize(("paper", "size"), [("a4", [595, 842]), ("letter", [612, 792])])
def test_a_worksheet_has_the_question_and_no_answer_in_black_and_white(write, paper, size):
    path = write("worksheet", paper=paper)
    [page] = pypdf.PdfReader(path).pages
    assert list(page.mediabox)[2:] == size
    assert QUESTION in page.extract_text()
    assert "An ellipse" not in (text := text_of(path))  # a title often states the answer
    assert "periapsis" not in text and "aloud" not in text
    assert np.ptp(pixels_of(path, 40), axis=2).max() <= 1


def test_a_ruler_on_the_worksheet_measures_the_orbit(write):
    """The ellipse is 2 wide and 1.6 high. Only its outline is black."""
    scene = SCENE.changed({"view.overlays": [], **MEASURE})
    path = write("worksheet", [scene])
    length = float(re.search(r"1 cm to ([\d.]+) unit", text_of(path))[1])
    rect = pages_of(scene, "worksheet")[0].pictures[0].rect.adjusted(60, 4, -4, -24)
    left, top, right, bottom = (round(2 * edge) for edge in rect.getCoords())
    rows, _ = np.nonzero(pixels_of(path, 144)[top:bottom, left:right, 0] < 60)
    assert np.ptp(rows) / 144 * 2.54 * length == pytest.approx(1.6, rel=0.01)


def test_a_questions_figure_has_no_charts_and_hides_its_values(qapp):
    for layout in ("worksheet", "slides"):
        request = pages_of(SCENE, layout)[0].pictures[0].request
        assert request.solution.scene.view.predict
        assert request.figure().plots == []
    hidden = SCENE.changed({"view.predict": True})
    assert len(pages_of(hidden, "answers")[0].pictures[0].request.figure().plots) == 2


@pytest.mark.parametrize(
    ("changes", "path", "is_drawn"),
    [
        ({}, "auto", False),
        ({"notes.question": "Kommt die Sonde zurück?"}, "auto", False),
        ({"notes.question": ""}, "auto", True),
        (MEASURE, "auto", True),
        (MEASURE, "hidden", False),
        ({"notes.question": "", "view.predict": True}, "auto", False),
        ({"notes.question": "", "view.time": 0}, "auto", False),
        ({"notes.question": "Measure it, and compare."}, "auto", False),
        ({"notes.question": "Wird sie zurückkommen?", "notes.path_given": True}, "auto", True),
        ({"notes.question": "Sketch it."}, "drawn", True),
    ],
)
def test_the_path_is_left_out_where_it_is_the_answer(qapp, changes, path, is_drawn):
    scene = SCENE.changed(changes)
    for layout in ("worksheet", "slides") if scene.notes.question else ("worksheet",):
        time = pages_of(scene, layout, path=path)[0].pictures[0].request.time
        assert time == pytest.approx(2 * np.pi if is_drawn else 0)


def test_a_class_that_asks_a_question_of_its_own_says_afresh_whether_the_path_is_given():
    own = ["", 'question = "Sketch it."', 'question = "Measure it."\npath_given = true']
    plan = parse_class("".join(f'[[scenes]]\nlesson = "vis-viva"\n{it}\n' for it in own))
    assert list(map(Handout(plan.scenes).draws_path, plan.scenes)) == [True, False, True]


def test_a_long_answer_keeps_its_breaks_and_leaves_the_figure_its_height(qapp):
    answer = "It is a rosette. " * 27 + "Why?\nBertrand."
    for layout in ("answers", "slides"):
        page = pages_of(SCENE.changed({"notes.answer": answer}), layout)[-1]
        assert page.passages[-1].prose.lines[-1].text == "Bertrand."
        assert page.pictures[0].rect.height() > 440


def test_the_answer_sheet_is_numbered_as_the_worksheet_is(write):
    scenes = [SCENE.changed({"title": title}) for title in ("One", "Two")]
    marks = {"worksheet": ["Question 1", "Question 2"], "answers": ["1.  One", "2.  Two"]}
    for layout, titles in marks.items():
        reader = pypdf.PdfReader(write(layout, scenes, title="Tuesday"))
        assert [mark.title for mark in reader.outline] == titles
        assert reader.metadata.title == "Tuesday"
        assert [it.extract_text().count(ANSWER) for it in reader.pages] == [
            2 * (layout == "answers")
        ]


@pytest.mark.parametrize(
    ("options", "counts"),
    [
        ({}, [3, 2]),
        ({"per_page": 4}, [4, 1]),
        ({"per_page": 1}, [1] * 5),
        ({"large_print": True}, [1] * 5),
    ],
)
def test_questions_to_a_page(qapp, options, counts):
    handout = Handout((SCENE,) * 5, "worksheet", known=solved(), **options)
    pages = [page for page, _ in all_pages(handout, unwatched)]
    assert [len(page.pictures) for page in pages] == counts
    [size] = {it.prose.size for it in pages[0].passages if it.prose.text == QUESTION}
    assert size == (18 if "large_print" in options else 11)


def test_a_question_prints_its_givens_as_typed_and_nothing_that_follows_from_them(write):
    scene = parse_scene(
        'units = "km-s"\nforce = { radial = "-mu/r^2" }\nparameters = { mu = 398600 }\n'
        'launch = { r_min = 9600, r_max = "21000 km" }\n'
        'notes = { question = "How fast at perigee?" }'
    )
    text = text_of(write("worksheet", [scene]))
    assert all(it in text for it in ("= 9600 km", "= 21000 km", r"\mu = 398600"))
    assert "km/s" not in text and "7.5" not in text  # the speed at perigee is 7.549 km/s


def test_a_table_of_the_bodies_is_blank_for_pupils_and_worked_for_the_teacher(write):
    scene = parse_scene(
        'name = "Near"\nforce = { radial = "-4 pi^2/r^2" }\nlaunch = { r = 2, speed = "v_circ" }\n'
        'particles = [{ name = "Far", launch = { a = 4, e = 0.5 } }]'
    )
    blank, worked = (text_of(write(it, [scene], bodies=True)) for it in ("worksheet", "answers"))
    assert all(cell in blank for cell in ("Near", "2.828", "Far", "4.000", "8.000"))
    assert "64.0" not in blank and worked.count("64.0") == 2


def test_text_in_any_script_can_be_copied(write):
    question = "\n\n".join(SCRIPTS.values())
    scene = SCENE.changed({"notes.question": question})
    text = text_of(write("worksheet", [scene]))
    assert [name for name, words in SCRIPTS.items() if words not in text] == []


def test_the_longest_answer_goes_on_to_another_page_and_loses_nothing(write):
    numbers = [str(number) for number in range(100, 400)]
    scene = SCENE.changed({"notes.answer": "\n\n".join(numbers)})
    assert re.findall(r"\b\d{3}\b", text_of(write("answers", [scene]))) == numbers


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.text(max_size=200), st.text(max_size=100), st.integers(1, 10), st.sampled_from(LAYOUTS))
def test_no_text_leaves_its_page_or_covers_the_figure(qapp, title, words, repeats, layout):
    texts = {"title": title, "notes.question": words * repeats, "notes.answer": words * 2 * repeats}
    for page in pages_of(SCENE.changed(texts), layout):
        for passage in page.passages:
            for line, origin in passage.lines:
                assert 0 < origin.y() < page.size.height()
                assert 0 < origin.x() < page.size.width() - line.shaped.naturalTextWidth() / 8 + 1
                assert not any(it.rect.contains(origin) for it in page.pictures)


def test_slides_ask_and_then_answer(write):
    scenes = [SCENE, SCENE.changed({"title": "Just look", "notes.question": ""})]
    pages = pypdf.PdfReader(write("slides", scenes, title="Tuesday")).pages
    cover, asking, answering, looking = (" ".join(page.extract_text().split()) for page in pages)
    assert cover == "Tuesday"
    assert asking == f"Question 1 {QUESTION}"
    assert answering == f"An ellipse {ANSWER}"
    assert looking.startswith("Just look")


def test_powerpoint_gets_real_text_and_the_speakers_notes(write):
    scene = SCENE.changed({"title": "A <b>\x07", "notes.answer": SCRIPTS["Arabic"]})
    deck = pptx.Presentation(write("slides", [scene], ".pptx"))
    asking, answering = deck.slides
    assert [box.text for box in asking.placeholders] == ["Question", QUESTION]
    assert [box.text for box in answering.placeholders] == ["A <b>", SCRIPTS["Arabic"]]
    assert answering.element.xpath(".//a:pPr/@rtl") == ["1"]
    notes = asking.notes_slide.notes_text_frame.text
    assert "Say this aloud." in notes and SCRIPTS["Arabic"] in notes
    assert len(deck.element.xpath("p:notesMasterIdLst/p:notesMasterId")) == 1
    for shape in (*asking.shapes, *answering.shapes):
        assert 0 <= shape.left <= deck.slide_width - shape.width
        assert 0 <= shape.top <= deck.slide_height - shape.height


def test_powerpoint_gets_mathematics_typeset(write):
    scene = SCENE.changed({"notes.question": "Is $v^2 = 2/r$?"})
    asking, _ = pptx.Presentation(write("slides", [scene], ".pptx")).slides
    assert "Is $v^2 = 2/r$?" in asking.element.xpath(".//p:pic//p:cNvPr/@descr")


def test_an_answer_can_be_a_video(write, monkeypatch):
    av = pytest.importorskip("av", reason="the video extra is not installed")
    monkeypatch.setattr("orbitviz.figure.export.film.SECONDS_PER_LAP", 0.2)
    slide = pptx.Presentation(write("slides", ending=".pptx", video=True)).slides[1]
    [film] = {it.target_part for it in slide.part.rels.values() if it.reltype.endswith("video")}
    with av.open(io.BytesIO(film.blob)) as container:
        assert len(list(container.decode(video=0))) == 6
    assert slide.element.xpath(".//p:video//p:cTn/@repeatCount") == ["indefinite"]


def test_a_scene_that_cannot_be_solved_is_named_and_no_file_is_left(write, tmp_path):
    broken = SCENE.changed({"title": "Oops", "force.radial": "-q/r"})
    with pytest.raises(InputError, match=r"Scene 2, “Oops”.*“q”"):
        write("worksheet", [SCENE, broken])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["a.pdf", "a.pptx"])
def test_a_cancelled_handout_leaves_the_earlier_one(qapp, tmp_path, name):
    def progress(fraction):
        if fraction > 0.4:
            raise Cancelled

    (path := tmp_path / name).write_text("earlier")
    with pytest.raises(Cancelled):
        write_handout(Handout((SCENE, SCENE), known=solved()), path, progress)
    assert [it.read_text() for it in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(
    "lesson", ["newtons-proof", "rutherford-scattering", "cardioid", "mars-measured"]
)
def test_every_activity_makes_a_worksheet_of_one_page(write, lesson):
    [scene] = read_scenes(lesson).scenes
    [page] = pypdf.PdfReader(write("worksheet", [scene])).pages
    assert " ".join(scene.notes.question.split())[:30] in page.extract_text()


@pytest.mark.parametrize(("far", "tables"), [(4, 1), (2, 0)])
def test_the_table_keeps_back_the_period_asked_for_and_needs_two_sizes(write, far, tables):
    scene = parse_scene(
        'notes.question = "How long is its year?"\nforce = { radial = "-4 pi^2/r^2" }\n'
        f"launch = {{ a = {far}, e = 0.5 }}\nparticles = [{{ launch = {{ a = 2, e = 0 }} }}]"
    )
    blank, worked = (text_of(write(it, [scene], bodies=True)) for it in ("worksheet", "answers"))
    assert blank.count("Body") == worked.count("Body") == blank.count("2.828") == tables
    assert "8.000" not in blank and ("8.000" in worked or not tables)

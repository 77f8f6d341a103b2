import threading
from xml.etree.ElementTree import tostring

import pytest
from ziamath.nodes import Mnode, Mrow

import orbitviz
from orbitviz.figure.drawing import latex_svg, math_outlines
from orbitviz.figure.drawing.equations import pieces
from orbitviz.figure.precompute import precomputed
from orbitviz.solution.solve import solve_scene

NESTED = r"\left(\frac{\left(\frac{a}{b}\right)^2}{\sqrt{\left|\frac{1}{r}\right|}} + 1\right)^{3}"


def test_prepared_formulas_need_no_typesetting_on_another_thread(qapp, monkeypatch):
    solution = solve_scene(orbitviz.load("pedal-hyperbola"))
    worker = threading.Thread(target=precomputed, args=(solution,))
    worker.start()
    worker.join()
    monkeypatch.setattr(math_outlines, "svg_of", lambda *_: pytest.fail("typeset again"))
    sides = [side for step in solution.detail.steps for line in pieces(step.latex) for side in line]
    widths = [math_outlines.typeset(it).width for it in (*sides, solution.scene.notes.result)]
    assert sides and min(widths) > 0 and max(widths) > math_outlines.EM


def test_remembering_heights_changes_nothing(monkeypatch):
    remembered = tostring(latex_svg.svg_of(NESTED, 100))
    monkeypatch.setattr(latex_svg._Row, "_get_height_nostretch", Mrow._get_height_nostretch)
    assert tostring(latex_svg.svg_of(NESTED, 100)) == remembered


def test_the_work_does_not_double_with_each_level_of_nesting(monkeypatch):
    built, build = [], Mnode.__init__

    def counted(*arguments, **options):
        built.append(None)
        assert len(built) < 2**12
        build(*arguments, **options)

    monkeypatch.setattr(Mnode, "__init__", counted)
    assert latex_svg.svg_of(r"\left(1 + " * 14 + "r" + r"\right)" * 14, 100) is not None


def test_a_sign_is_set_closer_than_a_subtraction(qapp):
    assert math_outlines.typeset("f = -x").width < math_outlines.typeset("f = {}-x").width

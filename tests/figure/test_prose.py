"""Mathematics between $ signs, in questions and answers."""

import pytest

from orbitviz.figure.drawing.blocks import paragraph
from orbitviz.figure.drawing.prose import OVERSAMPLING, Prose, formulas_in


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        (r"Show that $T^2 \propto a^3$, if $a<b$.", [r"$T^2 \propto a^3$", "$a<b$"]),
        ("So $$v$$ is $r$.", ["$$v$$", "$r$"]),
        ("It costs $5, or $8.", []),
        ("From $5-$8, or 5$ to 8$.", []),
        ("It costs $5, and $x$ more.", ["$x$"]),
        (r"$\foo x$ and $x^{2$ and $x^$ and $a & b$", []),
    ],
)
def test_only_sound_mathematics_is_typeset(qapp, text, typeset):
    assert [text[start:end] for start, end, _ in formulas_in(text)] == typeset


def test_a_formula_takes_its_own_width_in_the_line(qapp):
    [plain] = Prose("If  then", 400, 12, "black").lines
    [line] = Prose(r"If $\frac{a+b}{c}=d$ then", 400, 12, "black").lines
    [(_, formula)] = line.formulas
    extra = line.shaped.naturalTextWidth() - plain.shaped.naturalTextWidth()
    assert extra == pytest.approx(formula.width, abs=2 * OVERSAMPLING)


def test_no_line_ends_within_a_unit(qapp):
    text = "It goes on at a steady 29.8 km/s and falls at 9.8 m/s² for ever."
    for width in range(60, 330, 3):
        assert " ".join(it.text for it in Prose(text, width, 11, "black").lines) == text


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Dezember-Sonnenwende", ["Dezember-", "Sonnenwende"]),
        ("semi-major axis", ["semi-major axis"]),
        ("Quelle est\u00a0sa\u00a0vitesse\u202f?", ["Quelle", "est\u00a0sa\u00a0vitesse\u202f?"]),
    ],
)
def test_a_label_breaks_at_a_hyphen_but_not_at_a_no_break_space(qapp, text, lines):
    assert [it.text for it in paragraph(text, "black", 140).parts] == lines

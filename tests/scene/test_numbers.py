import pytest

from orbitviz import InputError
from orbitviz.scene import numbers
from orbitviz.scene.numbers import editable, read_number, shown


@pytest.mark.parametrize(
    ("text", "value"),
    [("1,5", 1.5), (" −2 ", -2), (".5", 0.5), ("6.67×10⁻¹¹", 6.67e-11), ("3x10^8", 3e8)],
)
def test_numbers_as_people_type_them(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "6,371", "1 5", "1,2,3", "1_0", "two"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        read_number(text)


@pytest.mark.parametrize(
    ("value", "text"),
    [(1.5, "1.500"), (-0.0, "0.000"), (9.99996, "10.00"), (-1.5e-28, "−1.500×10⁻²⁸"), (None, "—")],
)
def test_shown_numbers_keep_their_digits(value, text):
    assert shown(value) == text


def test_a_scale_that_has_overflowed_is_ignored():
    assert shown(1.5, like=float("inf")) == "1.500"


def test_editable_numbers_are_short():
    assert [editable(it) for it in (1e20, 2.5e-7, -0.0, 12.0)] == ["1e20", "2.5e-7", "0", "12"]


def test_with_a_decimal_comma_what_a_field_shows_reads_back(monkeypatch):
    monkeypatch.setattr(numbers, "decimal_mark", lambda: ",")
    monkeypatch.setattr(numbers, "with_decimal_mark", lambda it: it.replace(".", ","))
    assert (editable(6.371), shown(1.5)) == ("6,371", "1,500")
    for value in (6.371, -1.125e-7, 123.456, 0.001, 384400):
        assert read_number(editable(value)) == value
    with pytest.raises(InputError, match="6371 or 6,371"):
        read_number("6.371")

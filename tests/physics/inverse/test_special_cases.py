"""A curve that is a circle or a line only for the present values says so."""

import pytest

from orbitviz.physics.inverse.derive import derive


@pytest.mark.parametrize(
    ("curve", "values", "is_special"),
    [
        ("x^2/a^2 + y^2/b^2 = 1", {"a": 1, "b": 1}, True),
        ("l/r = 1 + e cos θ", {"l": 2, "e": 0}, True),
        ("x = a cos t, y = b sin t", {"a": 2, "b": 2}, True),
        ("x^2 + y^2 = a^2", {"a": 1}, False),
        ("x^n + y^n = 1", {"n": 1}, True),
        ("r cos(θ - b) = a", {"a": 1, "b": 0}, False),
        ("r = 2", {}, False),
    ],
)
def test_a_special_case_is_not_passed_off_as_the_general_result(curve, values, is_special):
    found = derive(curve, values)
    assert ["special case" in it for it in found.warnings] == [True] * is_special
    assert ("special case" in found.sentence) == is_special
    assert (found.steps[1].kind == "assumption") == is_special
    assert not is_special or all(f"{n} = {it}" in found.steps[1].latex for n, it in values.items())

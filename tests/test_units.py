"""The vocabulary of units, against Pint's own definitions."""

import pint
import pytest

from orbitviz.units import UNITS, unit_named

# Those that Pint lacks, or knows by another name.
DEFINITIONS = {
    "Rmoon": "1737.4 km",
    "Re": "6371 km",
    "RJ": "71492 km",
    "DJ": "142984 km",
    "R☉": "695700 km",
    "M⊕": "5.972168e24 kg",
    "Mjup": "1.898125e27 kg",
    "M☉": "1.988410e30 kg",
    "μas": "1e-6 arcsec",
    "rev": "turn",
    "%": "percent",
    "thousand": "1e3 count",
    "million": "1e6 count",
    "billion": "1e9 count",
    "kmps": "km/s",
}


def test_every_unit_has_the_size_and_dimension_that_pint_gives_it():
    registry = pint.UnitRegistry()
    for name, unit in UNITS.items():
        theirs = registry.Quantity(DEFINITIONS.get(name, name))
        if not name.endswith("C"):
            powers = [theirs.dimensionality[f"[{it}]"] for it in ("mass", "length", "time")]
            assert powers == list(unit.dimension), name
        assert unit.size == pytest.approx(theirs.to_base_units().magnitude, rel=1e-6, abs=0), name


@pytest.mark.parametrize(
    ("spelling", "name"),
    [("Days", "day"), ("light-years", "ly"), ("rads", "rad"), ("µm", "μm"), ("Mm", "Mm")],
)
def test_a_spelling_gives_the_standard_name(spelling, name):
    assert unit_named(spelling).name == name


@pytest.mark.parametrize("word", ["a", "t", "mu", "GM", "kmh", "MM", "ton"])
def test_a_word_that_is_likelier_a_name_is_no_unit(word):
    assert unit_named(word) is None

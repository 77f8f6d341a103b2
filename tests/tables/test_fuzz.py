"""Whatever the bytes, there is a table or a clear refusal."""

import random

import numpy as np

from orbitviz.decoding import decode_text
from orbitviz.errors import InputError
from orbitviz.tables.read import read_table
from orbitviz.tables.table import TrackTable
from tests.tables import test_labs
from tests.tables.test_ephemerides import FILES
from tests.tables.test_horizons import CSV, LABELLED, OBSERVER, OBSERVER_CSV
from tests.tables.test_read import LAYOUTS
from tests.tables.test_sky import OFFSETS, POLAR

SAMPLES = [
    *LAYOUTS.values(),
    *test_labs.OFFSETS.values(),
    *test_labs.PERIODS.values(),
    CSV,
    LABELLED,
    OBSERVER,
    OBSERVER_CSV,
    *FILES.values(),
    *OFFSETS.values(),
    *POLAR.values(),
    "date,RA,Dec\n2001.5,17:45:40.00,-60:00:01\n2002.5,17h45m40.2s,-59°59′59″\n",
    "date,time,r,θ\n2024-01-01,12:00,1,30°\n13/01/2024,13:00:01.5,2,40°\n",
]
PIECES = [
    *',;\t |"\n\r#-+.e:/()[]<>&\\±0°″²٣\x00\x85',
    "$$SOE",
    "1e308",
    "nan",
    "x",
    "t",
    "r",
    "9" * 400,
]


def mutated(rng):
    text = rng.choice(SAMPLES)
    for _ in range(rng.randint(1, 6)):
        at = rng.randrange(len(text) + 1)
        piece = rng.choice([*PIECES, "", text[rng.randrange(at + 1) : at]])
        if rng.random() < 0.2:
            text = text.replace(text[at : at + 1] or ",", piece[:8])
        else:
            text = text[:at] + piece + text[at + rng.choice([0, 0, 1, 3, 20]) :]
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-16", "cp1252"]), errors="replace")


def is_read(data):
    try:
        text = decode_text(data)
        table = read_table(text)
    except InputError as error:
        assert str(error).endswith(".")
        return False
    if not isinstance(table, TrackTable):
        return read_table(text, table.columns).count == table.count > 0
    assert np.isfinite(table.positions).all()
    assert not table.uncertainties or (np.array(table.uncertainties[1:]) > 0).all()
    assert (np.diff(table.t) >= 0).all()
    assert len(table.t) == len(table.positions) > 0
    np.testing.assert_array_equal(read_table(text, table.columns).positions, table.positions)
    return True


def test_damaged_tables():
    rng = random.Random(0)
    outcomes = [is_read(mutated(rng)) for _ in range(1500)]
    assert 300 < sum(outcomes) < 1400

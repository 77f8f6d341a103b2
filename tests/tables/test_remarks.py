"""Units and declinations that are stated around a table."""

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.tables.read import read_table

ROWS = "2001,1,30\n2002,2,60\n2003,3,90\n2004,4,120\n"


@pytest.mark.parametrize(
    ("remark", "unit"),
    [
        ("# sep in mas, PA in deg", "mas"),
        ("# Separations are in milliarcseconds (mas), angles in degrees", "mas"),
        ("Table 2. Position angle [deg] and separation [mas]", "mas"),
        ("# units: mas", "mas"),
        ("# sep in arcsec, errors in mas", "arcsec"),
        ("# sep errors in mas", ""),
        ("# parallax in mas: 12; distance in pc: 80", ""),
        ("# proper motion offsets in mas/yr", ""),
        ("# exposure time in s", ""),
    ],
)
def test_a_unit_in_a_remark(remark, unit):
    table = read_table(f"{remark}\nEpoch,sep,PA\n{ROWS}")
    assert (table.length_unit, table.time_unit) == (unit or "arcsec", "year")
    assert ("r" in table.guessed) == (not unit)


def test_a_remark_below_serves_and_a_heading_overrules():
    table = read_table(f"t,x (cm),y (cm)\n{ROWS}# t in ms, x and y in m\n")
    assert (table.length_unit, table.time_unit) == ("cm", "ms")


@pytest.mark.parametrize(
    "text",
    [
        f"# Dec = -60\nEpoch,dRA (s),dDec (arcsec)\n{ROWS}",
        f"# RA 06 45 09, Dec +60 00 00\nEpoch,dRA (s),dDec (arcsec)\n{ROWS}",
        "Epoch,dRA (s),dDec (arcsec),Dec (deg)\n" + ROWS.replace("\n", ",60\n"),
    ],
)
def test_seconds_of_time_become_arc(text):
    table = read_table(text)
    np.testing.assert_allclose(table.positions[1], [15, 60])  # cos 60° is a half
    assert (table.is_on_the_sky, table.length_unit) == (True, "arcsec")


def test_seconds_of_time_need_a_declination():
    with pytest.raises(InputError, match=r'"dRA \(s\)" is in seconds of time'):
        read_table(f"Epoch,dRA (s),dDec (arcsec)\n{ROWS}")
    assert read_table(f"Epoch,dRA cos Dec (s),dDec (arcsec)\n{ROWS}").positions[0, 0] == 15

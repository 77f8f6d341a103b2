"""The replies here are made up, in the layouts that Horizons uses."""

import json

import pytest

from orbitviz.errors import InputError
from orbitviz.tables.read import read_table

TOP = "Output units    : KM-S\n   X= 9.0E+00  Y=-9.0E+00  Z=-9.0E+00\n*********\n"
CSV = """JDTDB, Calendar Date (TDB), X, Y, Z, VX, RG,
**********
$$SOE
2460000.500000000, A.D. 2023-Feb-25 00:00:00.0000, 1.0E+08, -2.0E+07, 3.0E+05, 9.0, 9.0,
2460001.500000000, A.D. 2023-Feb-26 00:00:00.0000, -4.0E+08, 5.0E+07, 6.0E+05, 9.0, 9.0,
$$EOE
1, 2, 3, 4, 5
"""
LABELLED = """JDTDB
   X     Y     Z
$$SOE
2460000.500000000 = A.D. 2023-Feb-25 00:00:00.0000 TDB
 X = 1.0E+08 Y =-2.0E+07 Z = 3.0E+05
 VX= 9.0E+00 VY= 9.0E+00 VZ= 9.0E+00
2460001.500000000 = A.D. 2023-Feb-26 00:00:00.0000 TDB
 X =-4.0E+08 Y = 5.0E+07 Z = 6.0E+05
 VX= 9.0E+00 VY= 9.0E+00 VZ= 9.0E+00
$$EOE
"""
UNLABELLED = LABELLED.replace("X =", "").replace("Y =", "").replace("Z =", "")


@pytest.mark.parametrize("body", [CSV, LABELLED, UNLABELLED])
def test_each_layout(body):
    table = read_table(TOP + body)
    assert table.t.tolist() == [2460000.5, 2460001.5]
    assert table.positions.tolist() == [[1e8, -2e7, 3e5], [-4e8, 5e7, 6e5]]
    assert table.units == {"t": "day", "x": "km", "y": "km", "z": "km"}
    assert table.skipped == ()


@pytest.mark.parametrize(
    "text",
    [json.dumps({"signature": {}, "result": TOP + CSV}), LABELLED.partition("$$SOE\n")[2]],
    ids=["from the API", "records alone"],
)
def test_wrapped_and_bare_replies(text):
    assert read_table(text).positions.tolist() == [[1e8, -2e7, 3e5], [-4e8, 5e7, 6e5]]


def test_a_reply_cut_short_reports_its_last_record():
    table = read_table(LABELLED[: LABELLED.index(" X =-4")])
    assert len(table.t) == 1
    assert [row.line for row in table.skipped] == [7]


@pytest.mark.parametrize(
    "body",
    [
        CSV.replace("X, Y, Z", "EC, QR, IN"),
        LABELLED.replace(" X =", "EC=").replace("Y =", "QR=").replace("Z =", "IN="),
    ],
)
def test_elements_are_not_positions(body):
    with pytest.raises(InputError, match="vector table"):
        read_table(body)


@pytest.mark.parametrize("padding", ["", ",,,", ";;"])
@pytest.mark.parametrize("body", [CSV, LABELLED])
def test_lines_that_a_spreadsheet_has_quoted(body, padding):
    text = "".join(f'"{line}"{padding}\n' for line in (TOP + body).splitlines())
    assert read_table(text).positions.tolist() == [[1e8, -2e7, 3e5], [-4e8, 5e7, 6e5]]


OBSERVER = """\
 Date__(UT)__HR:MN     R.A._____(ICRF)_____DEC  hEcl-Lon hEcl-Lat                r        rdot
$$SOE
 2031-Jan-01 00:00 *m  01 02 03.00 +04 05 06.0   90.0000  30.0000    2.00000000000   0.4314383
 2031-Jan-21 12:00     01 02 03.00 +04 05 06.0  180.0000 -30.0000    4.00000000000  -0.4314383
$$EOE
"""
OBSERVER_CSV = """ Date__(UT)__HR:MN, , , hEcl-Lon,hEcl-Lat,   r,  rdot,
$$SOE
 2031-Jan-01 00:00,*,m,  90.0000, 30.0000, 2.0,  0.43,
 2031-Jan-21 12:00, , , 180.0000,-30.0000, 4.0, -0.43,
$$EOE
"""


@pytest.mark.parametrize("text", [OBSERVER, OBSERVER_CSV])
def test_longitude_latitude_and_range(text):
    table = read_table(text)
    assert (table.t.tolist(), table.length_unit, table.guessed) == ([0, 20.5], "au", ("r",))
    assert table.positions.ravel() == pytest.approx([0, 3**0.5, 1, -(12**0.5), 0, -2])


@pytest.mark.parametrize("mark", ["", "@ ", "#"])
@pytest.mark.parametrize("unit", ["AU", "KM"])
def test_the_note_on_units_follows_the_rows_and_may_be_commented_out(mark, unit):
    lines = f"{OBSERVER} 'r  rdot' =\n the Sun.  Units: {unit} and KM/S".split("\n")
    table = read_table("\n".join(it if it.startswith(" 2031") else mark + it for it in lines))
    assert (table.count, table.length_unit, table.notes) == (2, unit.lower(), ())


def test_directions_alone_are_not_positions():
    with pytest.raises(InputError, match="heliocentric longitude"):
        read_table(OBSERVER.replace("hEcl", "Glx_"))

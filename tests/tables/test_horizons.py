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

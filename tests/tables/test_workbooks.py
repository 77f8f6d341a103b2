import datetime
import random

import pytest

from orbitviz.errors import InputError
from orbitviz.progress import Cancelled
from orbitviz.tables.files import read_tables
from orbitviz.tables.formats import workbook
from orbitviz.tables.read import read_table
from tests.tables.workbooks import ods, xlsx, xlsx_members, zipped

POSITIONS = [[1.234, 0], [1.125, 0.5], [0.75, 1e-7], [0.25, -1500.125]]
TRACK = [
    ["Week 4"],
    [""],
    ["t (s)", "x (m)", "y (m)"],
    *([n, *it] for n, it in enumerate(POSITIONS)),
]
MARKS = [["pupil", "test 1", "test 2", "test 3"], *(["A", 5, 6, n] for n in range(5))]


@pytest.fixture
def tables_in(tmp_path):
    def read(data, name="book.xlsx", **options):
        (tmp_path / name).write_bytes(data)
        return read_tables(tmp_path / name, **options)

    return read


@pytest.mark.parametrize("kind", [xlsx, ods])
def test_the_sheet_with_positions_is_found(kind, tables_in):
    sheets = {"Read me": [["See\tthe\nnext"]], "Marks": MARKS, "Run": [*TRACK, [4, "lost", 1]]}
    ((name, text),) = tables_in(kind(sheets)).items()
    table = read_table(text)
    assert (name, table.positions.tolist(), table.length_unit) == ("Run", POSITIONS, "m")
    assert [row.line for row in table.skipped] == [8]


def test_several_sheets_may_serve(tables_in):
    assert list(tables_in(xlsx({"One": TRACK, "Marks": MARKS, "Two": TRACK}))) == ["One", "Two"]


def test_dates_and_a_number_typed_with_a_comma(tables_in):
    days = [datetime.date(2031, 2, 1), datetime.datetime(2031, 3, 2, 12)]
    rows = [["date", "x", "y"], [days[0], 1.234, 2], [days[1], "1,5", 3]]
    table = read_table(tables_in(ods({"A": rows}))["A"])
    assert (table.t.tolist(), table.positions[:, 0].tolist()) == ([0, 29.5], [1.234, 1.5])


def test_text_under_a_workbooks_name_is_text(tables_in):
    assert tables_in(b"t,x,y\r\n0,1,2", "logger.xls") == {"": "t,x,y\n0,1,2"}


def far_corner(place):
    members = xlsx_members({"A": [[1], [2]]})
    return zipped({name: text.replace('"A2"', f'"{place}"') for name, text in members.items()})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (xlsx({"A": [["hello"]], "B": [["again"]]}), "No sheet"),
        (xlsx({str(n): [[1]] for n in range(201)}), "200 sheets"),
        (far_corner("Z200000"), "5,000,000 cells"),
        (far_corner("XFD1048576"), "too large"),
        (zipped({"word/document.xml": ""}), "another kind of archive"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    ],
    ids=range(6),
)
def test_refusals(data, cause, tables_in):
    with pytest.raises(InputError, match=f"book.xlsx.*{cause}"):
        tables_in(data)


def test_a_reading_can_be_cancelled_and_has_a_deadline(tables_in, monkeypatch):
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        tables_in(xlsx({"A": TRACK}), progress=cancel)
    monkeypatch.setattr(workbook, "DEADLINE", 0)
    with pytest.raises(InputError, match="too large"):
        tables_in(xlsx({"A": TRACK}))


def test_damaged_workbooks(tables_in):
    """Both the archive and the XML within it are damaged."""
    rng, refused = random.Random(0), 0
    for _ in range(24):
        members = xlsx_members({"A": TRACK})
        name = rng.choice([*members, *["xl/worksheets/1.xml"] * 4])
        at = rng.randrange(len(members[name]))
        members[name] = members[name][:at] + rng.choice(['"', "<", "9" * 9]) + members[name][at:]
        data = bytearray(rng.choice([zipped(members)] * 3 + [ods({"A": TRACK})]))
        if rng.random() < 0.4:
            data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert all(len(read_table(text).t) for text in tables_in(bytes(data)).values())
        except InputError:
            refused += 1
    assert 0 < refused < 24

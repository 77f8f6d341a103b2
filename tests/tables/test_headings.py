import pytest

from orbitviz.tables.read import read_table
from orbitviz.tables.table import ColumnChoiceError

ROWS = "0,1,2\n1,3,4\n2,5,6"


@pytest.mark.parametrize(
    ("header", "roles"),
    [
        ("t,Mars x,Mars y", "t x y"),
        ("time,y_A,x_A", "t y x"),
        ("t,r_x,r_y", "t x y"),
        ("t,horizontal position (m),vertical position (m)", "t x y"),
        ("Time (s) Run #1,x-Position Object #1 (m),y-Position Object #1 (m)", "t x y"),
        ("t,r,θ_{r}", "t r theta"),
        ("day,distance from Sun (AU),longitude (degrees)", "t r theta"),
    ],
)
def test_headings_that_name_the_body_too(header, roles):
    columns = read_table(f"{header}\n{ROWS}").columns
    assert columns == dict(zip(roles.split(), header.split(","), strict=True))


def test_a_loose_match_is_reported_and_never_beats_a_plain_one():
    assert '"Mars x" is taken as x.' in read_table(f"t,Mars x,Mars y\n{ROWS}").notes
    table = read_table("t,Sun x,Sun y,Sun z,x,y\n0,9,9,9,1,2\n1,9,9,9,3,4")
    assert table.positions.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    "header", ["t,v_x,v_y", "t,a_x,a_y", "t,x velocity,y velocity", "t,x error,y error"]
)
def test_other_quantities_are_not_taken_for_positions(header):
    with pytest.raises(ColumnChoiceError, match=r"recognised as x|hold velocities"):
        read_table(f"{header}\n{ROWS}")


def test_two_bodies_need_a_choice():
    with pytest.raises(ColumnChoiceError, match="could be x"):
        read_table("t,A x,A y,B x,B y\n0,1,2,3,4\n1,2,3,4,5")


def test_two_bodies_in_one_pair_of_columns_are_reported():
    assert "more than one body" in read_table(f"t,x,y\n{ROWS}\n0,9,9\n1,8,8").notes[-1]


def test_a_table_that_runs_across_is_turned():
    table = read_table("t,0,1,2,3\nx,1,2,?,4\ny,5,6,7,8")
    assert table.positions.tolist() == [[1, 5], [2, 6], [4, 8]]
    assert table.skipped_sentences[0].startswith("Column 4 was skipped")


def test_an_uncertainty_after_a_number():
    table = read_table("t,x,y\n0,1.5 ± 0.1,2±0.1\n1,-3 +/- 0.2,4 ± 1")
    assert table.positions.tolist() == [[1.5, 2], [-3, 4]]
    assert table.uncertainties.across.tolist() == [0.1, 1]


def test_a_heading_of_two_words_does_not_shift_the_columns():
    rows = "0 1 2 9\n1 3 4 9"
    with pytest.raises(ColumnChoiceError, match="more words"):
        read_table(f"lab time x y speed\n{rows}")
    for header in ("time stamp  x  y  speed", "t x y speed and notes", "#\xa0t\xa0x\xa0y\xa0v"):
        assert read_table(f"{header}\n{rows}").positions.tolist() == [[1, 2], [3, 4]]

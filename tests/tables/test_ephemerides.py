"""Spacecraft ephemerides and reports. They are made up, in the layouts of their programs."""

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.tables.read import read_table

POSITIONS = [[9000, 0, 10], [8000, 3500.5, 2900], [5800, -6400, 5400.25]]


def rows(pattern, which=range(3)):
    return "".join(pattern.format(*POSITIONS[n], hour=6 * n, s=21600 * n) + "\n" for n in which)


def segment(centre="EARTH", frame="EME2000"):
    return (
        f"META_START\nOBJECT_NAME = DEMO\nCENTER_NAME = {centre}\nREF_FRAME = {frame}\nMETA_STOP\n"
    )


STATE = "2031-03-04T{hour:02}:00:00.000 {} {} {} 1.0 2.0 3.0"
COVARIANCE = "COVARIANCE_START\nEPOCH = 2031-03-04T00:00:00\n1.0\n2.0 3.0\n4.0 5.0 6.0\n"
VERSION = "CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2031-063T00:00:00\n"
XML = (
    '<stateVector><EPOCH>2031-03-04T{hour:02}:00:00</EPOCH>\n<X units="km">{}</X>\n<Y>{}</Y>'
    "<Z>{}</Z><X_DOT>1</X_DOT><Z_DOT>1</Z_DOT></stateVector>"
)
GMAT = "Sat.UTCGregorian   Sat.Earth.ECC   @.X   @.Y   @.Z   @.VX\n".replace(
    "@", "Sat.EarthMJ2000Eq"
)
GMAT_ROW = "04 Mar 2031 {hour:02}:00:00.000   0.4   {}   {}   {}   1.5"
FILES = {
    "OEM": VERSION + segment() + "COMMENT 1 2 3\n" + rows(STATE),
    "OEM in segments": VERSION + segment() + rows(STATE, [0]) + COVARIANCE + "COVARIANCE_STOP\n"
    + segment() + rows(STATE, [1, 2]),
    "OEM by day of year": VERSION + segment() + rows(STATE.replace("03-04", "063")),
    "OEM as XML": '<oem id="CCSDS_OEM_VERS" version="2.0">\n' + rows(XML) + "</oem>",
    "GMAT": GMAT + rows(GMAT_ROW),
    "GMAT with its header repeated": GMAT + rows(GMAT_ROW, [0]) + GMAT + rows(GMAT_ROW, [1, 2]),
    "GMAT by elapsed time": "Sat.ElapsedSecs Sat.X Sat.Y Sat.Z Sat.VX\n" + rows("{s} {} {} {} 1"),
    "STK report": "        9 Feb 2031 12:53:33\nSatellite-Demo:  J2000 Position & Velocity\n\n"
    "      Time (UTCG)       x (km)   y (km)   z (km)   vx (km/sec)\n------   -----   -----\n"
    + rows(" 4 Mar 2031 {hour:02}:00:00.000    {}    {}    {}    1.5"),
    "STK as CSV": '"Time (UTCG)","x (km)","y (km)","z (km)"\n'
    + rows("4 Mar 2031 {hour:02}:00:00.000,{},{},{}"),
    "STK ephemeris": "stk.v.11.0\nBEGIN Ephemeris\nScenarioEpoch 4 Mar 2031 00:00:00\n"
    "DistanceUnit Kilometers\nEphemerisTimePosVel\n\n" + rows("{s} {} {} {} 1 2 3")
    + "END Ephemeris",
}  # fmt: skip


@pytest.mark.parametrize("name", FILES)
def test_each_kind(name):
    table = read_table(FILES[name])
    days = table.t / {"day": 1, "s": 86400}[table.time_unit]
    np.testing.assert_allclose(days, [0, 0.25, 0.5])
    assert table.positions.tolist() == POSITIONS
    assert (table.length_unit, table.skipped) == ("km", ())


def test_segments_about_another_centre_are_left_out():
    table = read_table(FILES["OEM"] + segment("MOON") + "2031-03-09T00:00:00 1 2 3 4 5 6\n")
    assert table.positions.tolist() == POSITIONS
    assert '"DEMO" about "EARTH"' in table.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        *(VERSION + segment(frame=it) + rows(STATE) for it in ("ITRF2000", "TDR", "GRC", "GTOD")),
        FILES["GMAT"].replace("MJ2000Eq", "Fixed"),
    ],
)
def test_a_frame_that_turns_is_warned_of(text):
    assert "inertial" in read_table(text).notes[0]


def test_a_message_with_no_states_is_refused():
    with pytest.raises(InputError, match="no positions"):
        read_table(VERSION + segment())

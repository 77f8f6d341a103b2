"""Positions on the sky. The tables are made up, in the layouts that catalogues and papers use."""

import numpy as np
import pytest

from orbitviz.errors import InputError
from orbitviz.tables.read import read_table
from orbitviz.tables.sexagesimal import read_sexagesimal

YEARS = [2001.25, 2002.5, 2004.75, 2005.5]
EAST, NORTH = [30.0, 40.0, 0.0, -60.0], [40.0, -30.0, -50.0, 80.0]
SEP, PA = [50.0, 50.0, 50.0, 100.0], [36.8699, 126.8699, 180.0, 323.1301]


def rows(pattern):
    columns = zip(YEARS, EAST, NORTH, SEP, PA, strict=True)
    return "".join(pattern.format(t=t, x=x, y=y, r=r, a=a) + "\n" for t, x, y, r, a in columns)


CDS = """Title: A star
Byte-by-byte Description of file: table2.dat
--------------------------------------------------------------------------------
   Bytes Format Units  Label  Explanations
--------------------------------------------------------------------------------
   1-  8 F8.3   yr     Date   Epoch
  10- 14 F5.1   mas    oRA    Offset in right ascension
  16- 18 F3.1   mas  e_oRA    Uncertainty in oRA
  20- 24 F5.1   mas    oDE    Offset in declination (1)
  26- 28 F3.1   mas  e_oDE    Uncertainty in oDE
      30 A1     ---    Flag   Camera
--------------------------------------------------------------------------------
Note (1): North is positive.
--------------------------------------------------------------------------------
"""
LATEX = r"""\begin{deluxetable}{lccc}
\tablehead{\colhead{UT Date} &
\colhead{$\Delta\alpha\cos\delta$} & \colhead{$\Delta\delta$} & \colhead{Ref.} \\
\colhead{(yr)} & \colhead{(mas)} & \colhead{(mas)} & \colhead{}}
\startdata
"""
OFFSETS = {
    "plain": "epoch,dRA (mas),dRA error,dDec (mas),dDec error\n" + rows("{t},{x},2,{y},3"),
    "errors last": "Year,RA offset [mas],Dec offset [mas],σ_RA,σ_Dec\n" + rows("{t},{x},{y},2,3"),
    "bare errors": "Epoch;ΔR.A. (mas);±;ΔDecl. (mas);±\n" + rows("{t};{x};2;{y};3"),
    "run together": "# date raoff raofferr decoff decofferr\n" + rows("{t} {x} 2 {y} 3"),
    "plain RA in mas": "Date,RA (mas),eRA,Dec (mas),eDec\n" + rows("{t},{x},2,{y},3"),
    "x and y": "t,x (mas),y (mas),xerr (arcsec),yerr (%)\n"
    + "".join(f"{t},{x},{y},0.002,{300 / y}\n" for t, x, y in zip(YEARS, EAST, NORTH, strict=True)),
    "in cells": "Epoch  Δα (mas)  Δδ (mas)\n" + rows("{t}  {x} ± 2  {y} ± 3"),
    "journal text": "Table 3\n\nEpoch\tDelta R.A.\tDelta Decl.\t\n\t(mas)\t(mas)\t\n"
    + rows("{t}\t{x} +or- 2.0\t{y} +or- 3.0\t"),
    "in brackets": "epoch,East (mas),North (mas)\n" + rows("{t},{x}(20),{y} (3.0)"),
    "units beneath": "Epoch     dRA   err    dDec   err\n        (mas) (mas)   (mas) (mas)\n"
    + rows("{t} {x:6} 2 {y:6} 3"),
    "VizieR": "#RESOURCE=yCat\n#Column\tDate\t(F8.3)\tEpoch\n\n"
    "recno\tDate\toRA-S2\te_oRA-S2\toDE-S2\te_oDE-S2"
    "\n \tyr\tmas\tmas\tmas\tmas\n-----\t----\t---\t---\t---\t---\n"
    + rows("7\t{t}\t{x}\t2\t{y}\t3"),
    "CDS": CDS + rows("{t:8.3f} {x:5.1f} 2.0 {y:5.1f} 3.0 N"),
    "LaTeX": LATEX + rows(r"{t} & ${x} \pm 2$ & {y}$\pm$3 & \citet{{a}} \\") + "\\enddata\n",
}  # fmt: skip
POLAR = {
    "plain": "epoch,sep,sep_err,pa,pa_err\n" + rows("{t},{r},2,{a},0.5"),
    "double stars": "Date theta e_theta rho e_rho Ref\n" + rows("{t} {a} 0.5 {r} 2 Hrt2001"),
    "in words": "Date  Position Angle (deg)  err  Separation (mas)  err\n"
    + rows("{t}  {a}  0.5  {r}  2"),
    "symbols": "Epoch (BY),θ (°),σθ (°),ρ (mas),σρ (mas)\n" + rows("{t},{a},0.5,{r},2"),
    "abbreviated": "Besselian Year\tP.A.\tSep.\n" + rows("{t}\t{a} ± 0.5\t{r} ± 2"),
    "beside the pair's place": "RA,Dec,Date,PA,PA err,Sep,Sep err\n"
    + rows("201.5,-11.25,{t},{a},0.5,{r},2"),
}


def assert_is_the_track(table):
    np.testing.assert_allclose(table.t, YEARS)
    np.testing.assert_allclose(table.positions.T, [EAST, NORTH], atol=1e-3)
    assert (table.length_unit, table.time_unit, table.skipped) == ("mas", "year", ())
    assert table.is_on_the_sky
    assert len(table.notes) == bool(table.guessed)


@pytest.mark.parametrize("layout", OFFSETS)
def test_offsets(layout):
    assert_is_the_track(table := read_table(OFFSETS[layout]))
    np.testing.assert_allclose(table.uncertainties[1:], [[2] * 4, [3] * 4])
    assert_is_the_track(read_table(OFFSETS[layout], table.columns))


@pytest.mark.parametrize("layout", POLAR)
def test_separation_and_position_angle(layout):
    assert_is_the_track(table := read_table(POLAR[layout]))
    axis, along, across = table.uncertainties
    np.testing.assert_allclose(axis * SEP, np.add(EAST, 1j * np.array(NORTH)), atol=1e-3)
    np.testing.assert_allclose([along, across], [[2] * 4, np.radians(0.5) * np.array(SEP)])


def test_a_compilation_of_offsets_separations_speeds_and_bodies():
    table = read_table(
        "epoch,object,raoff,raoff_err,decoff,decoff_err,sep,sep_err,pa,pa_err,rv\n"
        "55000,1,30,2,40,3,,,,,\n55100,1,,,,,50,4,90,1,\n55150,0,,,,,,,,,12.5\n"
        "55200,1,10,2,-40,3,,,,,\n55200,2,900,2,900,3,,,,,\n55300,1,,,,,60,4,180,1,\n"
    )
    np.testing.assert_allclose(table.positions, [[30, 40], [50, 0], [10, -40], [0, -60]], atol=1e-9)
    assert table.uncertainties.along.tolist() == [2, 4, 2, 4]
    assert (table.time_unit, [row.line for row in table.skipped]) == ("day", [4])
    assert (table.bodies, table.body) == (("1", "2"), "1")


def test_a_missing_uncertainty_is_trusted_least():
    table = read_table("t,x,y,error\n0,1,2,0.1\n1,2,3,\n2,3,4,0.5\n3,4,5,0")
    assert table.uncertainties.across.tolist() == [0.1, 0.5, 0.5, 0.5]
    assert not table.is_on_the_sky
    assert "2 rows have no uncertainty" in table.notes[0]


@pytest.mark.parametrize("header", ["t,rho,theta", "t (s),separation (cm),angle (rad)"])
def test_a_bench_experiment_is_not_on_the_sky(header):
    table = read_table(f"{header}\n0,2,0\n1,3,1.5")
    assert (table.is_on_the_sky, table.positions[0].tolist()) == (False, [2, 0])


@pytest.mark.parametrize(
    ("cell", "degrees"),
    [
        ("12°34′48″", 12.58),
        ("12° 34' 48\"", 12.58),
        ("12d34m48.0s", 12.58),
        ("12:34:48", 12.58),
        ("12 34 48", 12.58),
        ("-0 30 00", -0.5),
        ("300°15′", 300.25),
        ("12 61 00", np.nan),
        ("12.5", np.nan),
    ],
)
def test_degrees_minutes_and_seconds(cell, degrees):
    assert read_sexagesimal(cell) == pytest.approx(degrees, nan_ok=True)


@pytest.mark.parametrize(
    "text",
    [
        "t,r,longitude\n0,2,60°00′00″\n1,2,89°59′60″",
        "t r longitude\n0 2 60° 00′ 00″\n1 2 90° 00′",
        "t,r,longitude (deg),min,sec\n0,2,59,59,60\n1,2,89,60,0",
    ],
)
def test_such_angles_in_a_table(text):
    np.testing.assert_allclose(read_table(text).positions, [[1, 3**0.5], [0, 2]], atol=1e-12)


def test_coordinates_of_a_small_orbit_become_offsets():
    table = read_table("date,RA,Dec\n2001.5,17:45:40.00,-60:00:01\n2002.5,17:45:40.20,-59:59:59")
    np.testing.assert_allclose(table.positions, [[-0.75, -1], [0.75, 1]], atol=1e-6)
    assert (table.has_origin, table.length_unit) == (False, "arcsec")


def test_a_planets_way_across_the_sky_is_refused():
    with pytest.raises(InputError, match="not offsets"):
        read_table("JD,RA (deg),Dec (deg)\n2460000,70.1,24.5\n2460030,85.2,25.5")


@pytest.mark.parametrize("header", ["t,x,y,E", "t,x,y,e", "t,x_E,y_E,Ex", "t,x,y,energy error"])
def test_other_quantities_are_not_taken_for_uncertainties(header):
    table = read_table(f"{header}\n0,1,2,3\n1,2,3,4")
    assert (table.positions[0].tolist(), table.uncertainties) == ([1, 2], None)

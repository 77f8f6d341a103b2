"""The pictures of several bodies from a table."""

import numpy as np
import pytest

from orbitviz.editing.starters import scene_from_table
from orbitviz.scene.vocabulary import OVERLAYS, PLOTS
from orbitviz.solution.solve import solve_scene
from tests.figure.pictures import lesson, paint
from tests.physics.fit.tracks import as_csv

DAYS = np.arange(30) / 3
TABLES = {
    "one moon": as_csv("t,offset", DAYS, np.sin(DAYS)),
    "moons": as_csv("t,A offset,B offset", DAYS, np.sin(3 * DAYS), 2 * np.cos(DAYS)),
    "one body": "name,a,period\nA,1,1",
    "one size": "name,a,period\nA,1,1\nB,1,1.1",
    "a crowd": as_csv("a,period", sizes := np.geomspace(1e-9, 1e9, 500), sizes**1.5),
}


@pytest.mark.parametrize("name", TABLES)
def test_every_overlay_and_plot_can_be_asked_for(qapp, name):
    scene = scene_from_table(TABLES[name], name)
    views = [{"view.overlays": list(OVERLAYS)}]
    views += [{"view.plots": [it]} for it in PLOTS] if name == "moons" else []
    for view in views:
        assert paint(solve_scene(scene.changed(view)), size=(640, 480)).words
    question = paint(solve_scene(scene.changed({"view.predict": True})), size=(640, 480))
    assert not [words for words in question.words if "±" in words]


def test_each_moon_is_where_its_points_say():
    solution = lesson("jupiters-moons-measured")
    for motion, moon in zip(solution.motions, solution.detail.table.moons, strict=True):
        np.testing.assert_allclose(motion.at(moon.t).x, moon.x, atol=0.2)

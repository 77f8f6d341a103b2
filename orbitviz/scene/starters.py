"""New scenes made from what the user brings."""

from orbitviz.scene.activities import MEASUREMENTS
from orbitviz.scene.notes import Notes
from orbitviz.scene.scene import Scene
from orbitviz.tables.table import check_size


def scene_from_table(text: str, title: str) -> Scene:
    """The scene for a table that was opened or pasted. It is not read until it is solved."""
    check_size(text)
    scene = Scene(view=MEASUREMENTS.usual_view, notes=Notes(result=r"a_r = {-}k\,r^n"))
    return scene.changed({"title": title[:200], "measurements": {"data": text}})

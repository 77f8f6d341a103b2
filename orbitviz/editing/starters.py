"""New scenes made from what the user brings."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from orbitviz.errors import InputError
from orbitviz.scene.activities import MEASUREMENTS
from orbitviz.scene.notes import Notes
from orbitviz.scene.scene import Scene
from orbitviz.scene.schema import NOTHING
from orbitviz.scene.view import View
from orbitviz.tables.table import OffsetTable, PeriodTable, TrackTable, check_size

_RESULTS: dict[type, str] = {
    TrackTable: r"a_r = {-}k\,r^n",
    OffsetTable: r"M = 4\pi^2 a^3/G T^2",
    PeriodTable: r"T \propto a^p",
}


def scene_from_table(text: str, title: str, keys: Mapping[str, Any] = NOTHING) -> Scene:
    """The scene for a table that was opened or pasted, with any other `keys` of [measurements]."""
    check_size(text)
    given = {key: value for key, value in keys.items() if value is not None}
    scene = Scene().changed({"title": title[:200], "measurements": {"data": text, **given}})
    kind = _kind_of_table(scene)
    return dataclasses.replace(scene, view=_view(kind), notes=Notes(result=_RESULTS[kind]))


def usual_view_of_table(scene: Scene) -> View:
    """What suits the scene's kind of table."""
    return _view(_kind_of_table(scene))


def with_table_reread(scene: Scene, keys: Mapping[str, Any]) -> Scene:
    """With new `keys` of [measurements]. If they make another kind of table, the view follows."""
    changed = scene.changed({f"measurements.{key}": value for key, value in keys.items()})
    before, kind = _kind_of_table(scene), _kind_of_table(changed)
    if kind is before:
        return changed
    result = _RESULTS[kind] if scene.notes.result == _RESULTS[before] else scene.notes.result
    return changed.changed({"view": _view(kind), "notes.result": result})


def _kind_of_table(scene: Scene) -> type:
    """Only its opening is read. One that cannot be is refused later, when it is solved."""
    from orbitviz.tables.preview import opening_of
    from orbitviz.tables.read import read_table

    chosen = scene.measurements
    assert chosen
    try:
        return type(read_table(opening_of(chosen.data), chosen.columns, header=chosen.header))
    except InputError:
        return TrackTable


def _view(kind: type) -> View:
    if kind is TrackTable:
        return MEASUREMENTS.usual_view
    plots = ("offsets", "period_fit") if kind is OffsetTable else ("period_fit",)
    return dataclasses.replace(MEASUREMENTS.usual_view, overlays=(), plots=plots, readouts=())

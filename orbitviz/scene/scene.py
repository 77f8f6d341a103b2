"""The Scene: all that the user chose."""

import contextlib
import dataclasses
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from orbitviz.errors import InputError
from orbitviz.formula import canonical_name
from orbitviz.scene import schema
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.scene.activity_tables import Curve, Newton, Scattering
from orbitviz.scene.amount import amounts_in
from orbitviz.scene.bodies import CENTRE_OF_MASS, MOVING, RELATIVE
from orbitviz.scene.measurements import Measurements
from orbitviz.scene.notes import Notes
from orbitviz.scene.parts import MOST_PARAMETERS, Companion, Ghost, Particle, Sectors
from orbitviz.scene.plot_axes import PlotFraming
from orbitviz.scene.schema import NOTHING, entry, table
from orbitviz.scene.units import UNIT_SYSTEMS, Dimension
from orbitviz.scene.view import View

MOST_GHOSTS = MOST_PARTICLES = 12


@dataclass(frozen=True, kw_only=True)
class Scene(Particle):
    """Immutable. Saving, undo and lessons are all just scenes.

    Its own launch, burns and name are those of the chosen particle; `particles` are the rest.
    """

    title: str = entry(schema.text(200), "")
    units: str = entry(schema.choice(UNIT_SYSTEMS), "none")
    sectors: Sectors = entry(table(Sectors), Sectors())
    newton: Newton | None = entry(table(Newton), None)
    scattering: Scattering | None = entry(table(Scattering), None)
    curve: Curve | None = entry(table(Curve), None)
    sliders: Mapping[str, tuple[float, float]] = entry(
        schema.named(schema.span, MOST_PARAMETERS, canonical_name), NOTHING
    )
    view: View = entry(table(View), View())
    notes: Notes = entry(table(Notes), Notes())
    ghosts: tuple[Ghost, ...] = entry(schema.listed(table(Ghost), MOST_GHOSTS), ())
    measurements: Measurements | None = entry(table(Measurements), None)
    particles: tuple[Companion, ...] = entry(schema.tables(Companion, MOST_PARTICLES - 1), ())
    # Where the scene's own particle comes in the list of them all.
    particle_number: int = entry(schema.whole(1, MOST_PARTICLES), 1)

    @property
    def chosen(self) -> int:
        """The index of the scene's own particle among them all."""
        return min(self.particle_number - 1, len(self.particles))

    @property
    def activities(self) -> list[Activity]:
        """The activities whose table is present. A sound scene has one at most."""
        tables = {
            NEWTON: self.newton,
            SCATTERING: self.scattering,
            CURVE: self.curve,
            MEASUREMENTS: self.measurements,
        }
        return [activity for activity, present in tables.items() if present]

    @property
    def activity(self) -> Activity:
        return next(iter(self.activities), ORBIT)

    @property
    def takes_particles(self) -> bool:
        """Whether more particles can be added: it is a free flight round a fixed centre."""
        return self.activity.is_free_flight and self.has_fixed_centre

    @property
    def takes_changes(self) -> bool:
        """Whether its force can be changed in flight."""
        return self.takes_particles and bool(self.force)

    def __eq__(self, other: object) -> bool:
        """A formula differs from its value, which floats alone would not show."""
        if not isinstance(other, Scene) or schema.entries(self) != schema.entries(other):
            return False
        mine, theirs = ({(key, it.text) for key, it in amounts_in(one)} for one in (self, other))
        return mine == theirs

    def unit(self, dimension: Dimension) -> str:
        has_mass = not self.has_fixed_centre or self.value("force.mass") not in (None, 1)
        return UNIT_SYSTEMS[self.units].unit(dimension, has_mass)

    def value(self, key: str) -> Any:
        """What stands at a dotted key such as "launch.r"; None where its table is absent."""
        found: Any = self
        for name in key.split("."):
            found = found.get(name) if isinstance(found, Mapping) else getattr(found, name, None)
        return found

    def changed(self, changes: Mapping[str, Any]) -> "Scene":
        """A copy with new values at dotted keys, checked as a file's would be.

        What follows from them, such as the value of a formula, is as it was until `completed`.
        """
        scene = self
        for key, value in changes.items():
            scene = schema.replaced(scene, key, value)
        return scene

    def alone(self, particle: Particle) -> "Scene":
        """A scene of just that particle, in the same units."""
        return Scene(units=self.units, **particle.particle_keys)

    def seen(
        self, time: float | None, camera: Iterable[float] | None, plots: PlotFraming | None = None
    ) -> "Scene":
        """A copy that opens at this moment and view. One too extreme for a file is left out."""
        scene = self.changed({"view.time": None, "view.camera": None})
        if plots:
            scene = scene.changed(plots.changes)
        with contextlib.suppress(InputError):
            scene = scene.changed({"view.time": None if time is None else float(time)})
        with contextlib.suppress(InputError):
            scene = scene.changed({"view.camera": camera and [float(edge) for edge in camera]})
        return scene

    def moves_like(self, other: "Scene") -> bool:
        """Whether the two differ only in ways that need no new solve."""
        sectors = dataclasses.replace(self.sectors, movable=other.sectors.movable)
        looks = {name: getattr(other, name) for name in ("title", "sliders", "view", "notes")}
        return dataclasses.replace(self, sectors=sectors, **looks) == other


def frames_of(scene: Scene) -> tuple[str, ...]:
    """The frames that the orbit panel shows, side by side."""
    if not scene.bodies:
        return (RELATIVE,)
    drifts = scene.scattering or any(scene.bodies.drift)
    usual = (MOVING if drifts else CENTRE_OF_MASS, RELATIVE)
    return tuple(dict.fromkeys(scene.view.frames)) or usual


Changes = Mapping[str, Any] | Scene | Callable[[Scene], Scene]
"""An edit: new values at dotted keys, a whole new scene, or a function that is slow to give one."""

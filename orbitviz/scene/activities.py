"""The activities: the kinds of thing that a scene can be.

Each later part lists what it does for each of them once: solution/solve.py, figure/catalogue.py and
app/activities/panels.py.
"""

from dataclasses import dataclass

from orbitviz.scene.view import View


@dataclass(frozen=True, eq=False)
class Activity:
    name: str  # of its table in a scene, but for the plain orbit, which has none
    usual_view: View  # what it shows where the scene does not say
    has_law: bool = True  # the scene must give a law and a launch
    has_free_launch: bool = False  # the particle starts just as [launch] says
    is_free_flight: bool = False  # one particle, run for any time: it can be predicted
    can_pin: bool = False  # its particle's path can be kept as a ghost
    has_working: bool = False  # its motion can be derived in symbols


_OWN_GROUP = ("activity",)

ORBIT = Activity(
    "orbit", View(), has_free_launch=True, is_free_flight=True, can_pin=True, has_working=True
)
NEWTON = Activity("newton", View((), (), (), _OWN_GROUP), has_free_launch=True)
SCATTERING = Activity(
    "scattering",
    View((), ("deflection", "cross_section"), ("r", "v", "r_min"), _OWN_GROUP),
    can_pin=True,
    has_working=True,
)
CURVE = Activity(
    "curve",
    View(("sectors", "force"), ("derivation", "force_law"), ("t", "r", "v"), _OWN_GROUP),
    has_law=False,
    has_working=True,
)
MEASUREMENTS = Activity(
    "measurements",
    View(("sectors", "radius"), ("areas", "residuals"), ("t", "r"), _OWN_GROUP),
    has_law=False,
)

ACTIVITIES = (ORBIT, NEWTON, SCATTERING, CURVE, MEASUREMENTS)

"""Which layers draw a solution, and which motion each is handed."""

from collections.abc import Callable

from orbitviz.figure.layers.areas.movable_sector import MovableSector
from orbitviz.figure.layers.common.centre import Centre, CentreMark
from orbitviz.figure.layers.common.ground import Cannon
from orbitviz.figure.layers.common.notices import EndRing, Notices
from orbitviz.figure.layers.common.particle import ParticleMark
from orbitviz.figure.layers.common.path import OrbitPath
from orbitviz.figure.layers.constructions.marks import Marks
from orbitviz.figure.layers.events.burns import BurnArrows
from orbitviz.figure.layers.events.changes import ChangeMarks
from orbitviz.figure.layers.events.legs import LegOrbits
from orbitviz.figure.layers.orbit.launcher import Launcher
from orbitviz.figure.layers.orbit.walls import Walls
from orbitviz.figure.layers.overlays import OVERLAY_TYPES
from orbitviz.figure.layers.tools.ghosts import Ghosts
from orbitviz.figure.layers.tools.grid import GridLines
from orbitviz.figure.layers.tools.pen import PenStrokes
from orbitviz.figure.layers.tools.prediction import AnswerCurve, Prediction
from orbitviz.figure.layers.tools.tape import Stopwatch, Tape
from orbitviz.figure.page.layer import DrawnFor, Layer
from orbitviz.figure.page.legs import for_motion_of
from orbitviz.figure.page.question import shown_as
from orbitviz.figure.page.roles import Frame, FrameMotion, centre_frame
from orbitviz.figure.page.stage import Stage
from orbitviz.scene.activities import CURVE, MEASUREMENTS, NEWTON, ORBIT, SCATTERING, Activity
from orbitviz.solution.solution import Solution

Layers = tuple[type[Layer], ...]

_TOOLS: Layers = (GridLines, Ghosts, PenStrokes, Prediction, AnswerCurve, Stopwatch, Tape, Marks)
_IN_EVERY_ACTIVITY: Layers = (*_TOOLS, Centre, CentreMark, MovableSector, EndRing, Notices)


def _orbit() -> Layers:
    return LegOrbits, OrbitPath, Walls, Cannon, Launcher, BurnArrows, ChangeMarks, ParticleMark


def _newton() -> Layers:
    from orbitviz.figure.layers.newton.proof_caption import ProofCaption
    from orbitviz.figure.layers.newton.proof_step import FirstCorner, ProofStep
    from orbitviz.figure.layers.newton.triangles import Triangles, TrueOrbit

    return Triangles, TrueOrbit, ProofStep, FirstCorner, ProofCaption


def _scattering() -> Layers:
    from orbitviz.figure.layers.scattering.beam import BeamPaths, CrossSectionNumbers, Surfaces
    from orbitviz.figure.layers.scattering.highlighted_path import HighlightedPath
    from orbitviz.figure.layers.scattering.recoil import RecoilAngles, RecoilPath

    beam = Surfaces, BeamPaths, HighlightedPath, CrossSectionNumbers
    return *beam, RecoilPath, RecoilAngles, ParticleMark


def _curve() -> Layers:
    from orbitviz.figure.layers.curve.typed_curve import TypedCurve
    from orbitviz.figure.layers.curve.verdict import CurveVerdict

    return TypedCurve, CurveVerdict, OrbitPath, ParticleMark


def _measurements() -> Layers:
    from orbitviz.figure.layers.measurements.fitted_orbit import FittedOrbit
    from orbitviz.figure.layers.measurements.key import FitKey
    from orbitviz.figure.layers.measurements.measured_points import CentreHandle, MeasuredPoints
    from orbitviz.figure.layers.measurements.other_view import OtherView
    from orbitviz.figure.layers.measurements.system import BodyPath, EdgeOnView, SystemNumbers

    of_a_track = FitKey, MeasuredPoints, OtherView, FittedOrbit, CentreHandle
    return *of_a_track, SystemNumbers, BodyPath, EdgeOnView, ParticleMark


# Functions, so that the first screen does not wait for the other activities to be imported.
ACTIVITY_LAYERS: dict[Activity, Callable[[], Layers]] = {
    ORBIT: _orbit,
    NEWTON: _newton,
    SCATTERING: _scattering,
    CURVE: _curve,
    MEASUREMENTS: _measurements,
}


def frames(solution: Solution) -> list[Frame]:
    """The frames that the orbit panel shows, from left to right."""
    if solution.scene.has_fixed_centre:
        return [centre_frame(solution)]
    from orbitviz.figure.layers.pair.frames import pair_frames

    return pair_frames(solution)


def candidates(solution: Solution) -> list[type[Layer]]:
    """The layers that the scene calls for, the deepest first. Not all of them will apply."""
    scene = solution.scene
    overlays = (for_motion_of(solution, OVERLAY_TYPES[name]) for name in scene.view.overlays)
    kinds = [*_IN_EVERY_ACTIVITY, *ACTIVITY_LAYERS[scene.activity](), *overlays]
    kinds += [kind for frame in frames(solution) for kind in frame.own_layers]
    return sorted(dict.fromkeys(kinds), key=lambda kind: kind.depth)


def can_draw(overlay: str, solution: Solution) -> bool:
    """Whether an overlay would show, were it turned on."""
    kind = for_motion_of(solution, OVERLAY_TYPES[overlay])
    return any(frame.parts([kind]) for frame in frames(solution))


def layer_types(solution: Solution) -> list[type[Layer]]:
    """The layers that speak for the whole solution, in its numbers, banners and margins."""
    scopes = DrawnFor.PANEL
    for role in (role for frame in frames(solution) for role in frame.roles):
        scopes |= role.scopes if DrawnFor.FRAME in role.scopes else scopes
    return [it for it in candidates(solution) if it.scope in scopes and it.applies(solution)]


def built_layers(stage: Stage) -> list[Layer]:
    """The orbit panel's layers, each on a stage that holds its motion."""
    solution, kinds = stage.solution, candidates(stage.solution)

    def built(frame: Frame, view: Stage) -> list[Layer]:
        stages = {id(role): role.staged(view) for role in frame.roles}
        shown = ((shown_as(kind, solution.scene), role) for kind, role in frame.parts(kinds))
        return [kind(stages[id(role)]) for kind, role in shown if kind]

    shown, panel = frames(solution), FrameMotion(solution, DrawnFor.PANEL)
    if not shown[0].title:
        return built(Frame((*shown[0].roles, panel)), stage)
    from orbitviz.figure.layers.pair.frames import side_by_side

    return [*side_by_side(shown, stage, built), *built(Frame((panel,)), stage)]

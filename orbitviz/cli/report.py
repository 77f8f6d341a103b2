"""What `orbitviz solve` reports about a solution: its JSON keys, and the same as text."""

from typing import Any

from orbitviz.cli import scattering
from orbitviz.i18n import lesson_words, tr
from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.motion import Leg, Motion
from orbitviz.physics.sectors import measure_sectors
from orbitviz.scene.looks import displayed_name
from orbitviz.solution.description import describe
from orbitviz.solution.energy_level import launch_energy
from orbitviz.solution.solution import Solution

_FIGURES = ("h", "energy", "r_min", "r_max", "radial_period", "apsidal_angle", "deflection")
_OF_A_LEG = ("kind", "h", "energy", "r_min", "r_max", "radial_period")
_COORDINATES = ("x", "y", "vx", "vy")


def report(solution: Solution, times: list[float]) -> dict[str, Any]:
    """The keys of the scene's own particle, with those of each of [[particles]] under one key."""
    motion, scene = solution.motion, solution.scene
    first = motion.legs[0].motion
    conic, end = first.conic, motion.end
    sectors = measure_sectors(motion, solution.sector_count, solution.reported_interval)
    doubts = (motion.doubt_at(t) for t in times if not (end and t > end.time))
    found = {
        "kind": first.kind,
        **{name: getattr(first, name) for name in _FIGURES},
        "conic": conic and {name: getattr(conic, name) for name in ("e", "l", "a", "b")},
        "end": end and {"time": end.time, "reason": end.reason},
        "sectors": [{"t0": it.t0, "t1": it.t1, "area": it.area} for it in sectors],
        "states": [state_at(motion, t) | _bodies(motion, t) for t in times],
        "warnings": list(dict.fromkeys([*motion.warnings, *filter(None, doubts)])),
    }
    if scene.burns or scene.changes:
        found["legs"] = [_leg(it) for it in motion.legs]
    if solution.others:
        found["particles"] = [
            {"name": it.scene.name, **report(it, times)} for it in solution.others
        ]
    return found


def state_at(motion: Motion, t: float) -> dict[str, Any]:
    if not motion.reaches(t):
        return {"t": t, **dict.fromkeys(_COORDINATES)}
    state = motion.at([t])
    return {"t": t, **{name: float(getattr(state, name)[0]) for name in _COORDINATES}}


def _leg(leg: Leg) -> dict[str, Any]:
    figures = {name: getattr(leg.motion, name) for name in _OF_A_LEG}
    return {"t0": leg.t0, **figures, "delta_v": abs(leg.kick)}


def _bodies(motion: Motion, t: float) -> dict[str, list[dict[str, float]] | None]:
    """The key `bodies` of the state at `t`; nothing where there are not two."""
    if not (pair := motion.problem.pair):
        return {}
    if not motion.reaches(t):
        return {"bodies": None}
    state, entries = motion.at(t), []
    for body in (0, 1):
        place, velocity = (complex(of(pair, body, state)) for of in (body_place, body_velocity))
        entries.append({"x": place.real, "y": place.imag, "vx": velocity.real, "vy": velocity.imag})
    return {"bodies": entries}


def summary(solution: Solution, found: dict[str, Any]) -> list[str]:
    """A report as lines of text."""
    lines = [lesson_words(solution.scene.title)] if solution.scene.title else []
    if solution.others:
        lines.append(f"{displayed_name(solution.particles[solution.chosen].scene.name)}:")
    lines += _particle_summary(solution, found)
    for other, keys in zip(solution.others, found.get("particles", ()), strict=True):
        lines += ["", f"{displayed_name(other.scene.name)}:", *_particle_summary(other, keys)]
    return lines


def _row(values: dict[str, Any]) -> str:
    numbers = ((name, it) for name, it in values.items() if isinstance(it, int | float))
    return "  ".join(f"{name} = {it:.10g}" for name, it in numbers)


def _particle_summary(solution: Solution, found: dict[str, Any]) -> list[str]:
    lines = [describe(solution), ""]
    figures = found | {"energy": launch_energy(solution.motion.legs[0].motion)}
    lines += [f"{name:15}{figures[name]:.12g}" for name in _FIGURES if figures[name] is not None]
    if found["conic"]:
        lines.append(f"{'conic':15}{_row(found['conic'])}")
    lines += ["", f"{'sector':>6} {'from':>14} {'to':>14} {'area':>16}"]
    lines += [
        f"{number:6} {it['t0']:14.8g} {it['t1']:14.8g} {it['area']:16.10g}"
        for number, it in enumerate(found["sectors"], 1)
    ]
    if "found" in found:
        lines += ["", f"{'found':15}{found['found']:.12g}"]
    if found.get("when"):
        lines += ["", f"{'when':15}{_row(found['when'])}"]
    if found["states"]:
        lines.append("")
    lines += [
        tr("{time}  is out of reach", time=_row(it)) if it["x"] is None else _row(it)
        for it in found["states"]
    ]
    more = [
        tr("leg {number} ({kind})  {leg}", number=number, kind=leg["kind"], leg=_row(leg))
        for number, leg in enumerate(found.get("legs", ()), 1)
    ]
    for state in found["states"]:
        for number, body in enumerate(state.get("bodies") or (), 1):
            more.append(
                tr("body {number}  {state}", number=number, state=_row({"t": state["t"], **body}))
            )
    lines += (["", *more] if more else []) + scattering.summary(found)
    return lines + [tr("Warning: {warning}", warning=warning) for warning in found["warnings"]]

"""What `orbitviz solve` adds to its report for burns and for two bodies."""

from typing import Any

from orbitviz.physics.derived.bodies import body_place, body_velocity
from orbitviz.physics.flight.motion import Flight
from orbitviz.physics.motion import Motion


def legs(motion: Motion) -> dict[str, list[dict[str, Any]]]:
    """The key `legs`, with an entry for each coast; nothing where there are no burns."""
    if not isinstance(motion, Flight):
        return {}
    entries = [
        {
            "t0": coast.t0,
            "kind": coast.motion.kind,
            "h": coast.motion.h,
            "energy": coast.motion.energy,
            "r_min": coast.motion.r_min,
            "r_max": coast.motion.r_max,
            "radial_period": coast.motion.radial_period,
            "delta_v": abs(coast.kick),
        }
        for coast in motion.legs
    ]
    return {"legs": entries}


def bodies(motion: Motion, t: float) -> dict[str, list[dict[str, float]] | None]:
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


def summary(found: dict[str, Any]) -> list[str]:
    """Those keys of a report, as lines of text."""

    def row(values: dict[str, Any]) -> str:
        numbers = ((name, it) for name, it in values.items() if isinstance(it, float))
        return "  ".join(f"{name} = {value:.10g}" for name, value in numbers)

    lines = [
        f"coast {number} ({leg['kind']})  {row(leg)}"
        for number, leg in enumerate(found.get("legs", ()), 1)
    ]
    for state in found["states"]:
        for number, body in enumerate(state.get("bodies") or (), 1):
            lines.append(f"body {number}  {row({'t': state['t'], **body})}")
    return ["", *lines] if lines else []

"""What `orbitviz solve` adds to its report for a scattered beam."""

import argparse
import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from orbitviz.cli.output import finite_number
from orbitviz.errors import InputError
from orbitviz.i18n import tr
from orbitviz.scene.scene import Scene
from orbitviz.solution.solution import Solution

_NUMBERS = ("lab_deflection", "total_cross_section", "capture_cross_section")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--angles",
        nargs="+",
        action="extend",
        type=finite_number,
        default=[],
        metavar="DEGREES",
        help=tr("for scattering, report the differential cross-section at these angles"),
    )


def check_angles(degrees: list[float], scenes: Iterable[Scene]) -> None:
    if not degrees:
        return
    # Deferred here and below, so that an ordinary orbit does not wait for scipy.
    from orbitviz.physics.scattering.cross_section import LEAST_ANGLE

    if not any(scene.scattering for scene in scenes):
        raise InputError(tr("--angles needs a beam, and there is no [scattering] table."))
    least = math.degrees(LEAST_ANGLE)
    for angle in degrees:
        if angle and not least <= angle <= 180:
            raise InputError(
                tr(
                    "--angles takes 0, or degrees from {least:g} to 180, not {angle:g}.",
                    least=least,
                    angle=angle,
                )
            )


def report(solution: Solution, degrees: list[float]) -> dict[str, Any]:
    """Nothing for a scene with no beam. A cross-section with no bound is None."""
    if not solution.scene.scattering:
        return {}
    from orbitviz.solution.scattering import Scattered

    sigma, motion = solution.detail_as(Scattered).cross_sections, solution.motion
    turn, pair = motion.deflection, motion.problem.pair
    values = sigma.differential(np.radians(degrees)).tolist()
    return {
        "lab_deflection": pair.lab_deflection(turn) if pair and turn is not None else turn,
        "angles": degrees,
        "cross_sections": [value if math.isfinite(value) else None for value in values],
        "total_cross_section": sigma.total,
        "capture_cross_section": sigma.capture,
    }


def summary(found: dict[str, Any]) -> list[str]:
    """Those keys of a report, as lines of text."""
    if "cross_sections" not in found:
        return []
    lines = ["", *(f"{key:23}{found[key]:.10g}" for key in _NUMBERS if found[key] is not None)]
    if found["total_cross_section"] is None:
        lines.append(tr("The force has no edge, so there is no total cross-section."))
    for angle, value in zip(found["angles"], found["cross_sections"], strict=True):
        if value is None:
            lines.append(tr("dσ/dΩ at {angle:g}° has no bound", angle=angle))
        else:
            lines.append(tr("dσ/dΩ at {angle:g}° = {value:.4g}", angle=angle, value=value))
    return lines

"""`orbitviz inverse`: the force that makes a curve an orbit."""

import argparse
import math
import re

from orbitviz.cli.output import print_json
from orbitviz.errors import InputError
from orbitviz.formula import UnknownNameError, canonical_name, parse
from orbitviz.physics.inverse.derive import Derivation, derive


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-(\.?\d|pi|π)")  # else -pi/2 reads as a flag
    parser.add_argument(
        "curve",
        metavar="CURVE",
        help="an equation in r and theta, x and y, or p and r; or x = ..., y = ... in t",
    )
    parser.add_argument(
        "--set",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help="the value of a parameter",
    )
    parser.add_argument("--h", default="1", help="angular momentum per unit mass (default: 1)")
    parser.add_argument(
        "--theta",
        nargs=2,
        metavar=("FROM", "TO"),
        help="the range of theta, in radians (default: chosen to suit the curve)",
    )
    parser.add_argument(
        "--at-r",
        nargs="+",
        action="extend",
        default=[],
        metavar="R",
        help="radii at which to give the force",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(options: argparse.Namespace) -> None:
    parameters, h = _parameters(options.set), _number(options.h, "--h")
    radii = [_number(text, "--at-r") for text in options.at_r]
    span = [_number(text, "--theta") for text in options.theta or ()]
    if parameters.get("h", h) != h:
        raise InputError("h is the angular momentum: give it with --h, not --set.")
    try:
        derivation = derive(options.curve, parameters, h, (span[0], span[1]) if span else None)
    except UnknownNameError as error:
        raise InputError(f"{error} For example: --set {error.names[0]}=1") from None
    values = [_force(derivation, r) for r in radii]
    if options.json:
        print_json(
            {
                "force": derivation.force_with_numbers,
                "values": values,
                "summary": " ".join([derivation.sentence, *derivation.notes]),
                "warnings": list(derivation.warnings),
            }
        )
    else:
        print(_summary(derivation, dict(zip(radii, values, strict=True))))


def _parameters(settings: list[str]) -> dict[str, float]:
    parameters: dict[str, float] = {}
    for setting in settings:
        typed, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as a=2, not “{setting}”.")
        if (name := canonical_name(typed)) in parameters:
            raise InputError(f"--set gives {name} twice.")
        parameters[name] = _number(value, f"--set {typed}")
    return parameters


def _number(text: str, option: str) -> float:
    """A number, or a formula of numbers such as 1/2 or 2pi."""
    try:
        value = float(parse(text, variables=()).bind({})())
    except UnknownNameError:
        value = math.nan
    except InputError as error:
        raise InputError(f"{option}: {error}") from None
    if not math.isfinite(value):
        raise InputError(f"{option} needs a finite number, not “{text}”.")
    return value


def _force(derivation: Derivation, r: float) -> float:
    if r <= 0:
        raise InputError(f"--at-r is {r:g}, but a radius must be positive.")
    value = float(derivation.force_at(r))
    if math.isfinite(value):
        return value
    if derivation.kind == "circle":
        raise InputError(f"The force at r = {r:g} is not known. {derivation.sentence}")
    low, high = derivation.r_range
    raise InputError(
        f"The force at r = {r:g} is not known: the curve runs from r = {low:.6g} to {high:.6g}."
    )


def _summary(derivation: Derivation, values: dict[float, float]) -> str:
    lines = [derivation.sentence, *derivation.notes]
    if derivation.force is not None:
        forms = dict.fromkeys([derivation.force, derivation.force_with_numbers or ""])
        lines.append("f(r) = " + "\n     = ".join(forms))
    lines += [f"f({r:.10g}) = {value:.10g}" for r, value in values.items()]
    (first, last), (low, high) = derivation.theta_range, derivation.r_range
    first, last = round(first, 4) + 0, round(last, 4) + 0
    lines.append(f"θ runs from {first:g} to {last:g}, and r from {low:.4g} to {high:.4g}.")
    if derivation.gap is not None:
        lines.append(
            f"A particle launched under this force keeps within {derivation.gap:.1e} of the curve."
        )
    return "\n".join([*lines, *(f"Warning: {warning}" for warning in derivation.warnings)])

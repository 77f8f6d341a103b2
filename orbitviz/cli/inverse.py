"""`orbitviz inverse`: the force that makes a curve an orbit."""

import argparse
import math
import re

from orbitviz.cli.output import print_json
from orbitviz.errors import InputError
from orbitviz.formula import UnknownNameError, canonical_name, parse
from orbitviz.i18n import tr
from orbitviz.physics.inverse.derive import Derivation, derive


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-(\.?\d|pi|π)")  # else -pi/2 reads as a flag
    parser.add_argument(
        "curve",
        metavar="CURVE",
        help=tr("an equation in r and theta, x and y, or p and r; or x = ..., y = ... in t"),
    )
    parser.add_argument(
        "--set",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME=VALUE",
        help=tr("the value of a parameter"),
    )
    parser.add_argument("--h", default="1", help=tr("angular momentum per unit mass (default: 1)"))
    parser.add_argument(
        "--theta",
        nargs=2,
        metavar=("FROM", "TO"),
        help=tr("the range of theta, in radians (default: chosen to suit the curve)"),
    )
    parser.add_argument(
        "--at-r",
        nargs="+",
        action="extend",
        default=[],
        metavar="R",
        help=tr("radii at which to give the force"),
    )
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))


def run(options: argparse.Namespace) -> None:
    parameters, h = _parameters(options.set), _number(options.h, "--h")
    radii = [_number(text, "--at-r") for text in options.at_r]
    span = [_number(text, "--theta") for text in options.theta or ()]
    if parameters.get("h", h) != h:
        raise InputError(tr("h is the angular momentum: give it with --h, not --set."))
    try:
        derivation = derive(options.curve, parameters, h, (span[0], span[1]) if span else None)
    except UnknownNameError as error:
        raise InputError(
            tr("{error} For example: --set {name}=1", error=error, name=error.names[0])
        ) from None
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
            raise InputError(
                tr("--set takes NAME=VALUE, such as a=2, not “{setting}”.", setting=setting)
            )
        if (name := canonical_name(typed)) in parameters:
            raise InputError(tr("--set gives {name} twice.", name=name))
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
        raise InputError(
            tr("{option} needs a finite number, not “{text}”.", option=option, text=text)
        )
    return value


def _force(derivation: Derivation, r: float) -> float:
    if r <= 0:
        raise InputError(tr("--at-r is {r:g}, but a radius must be positive.", r=r))
    value = float(derivation.force_at(r))
    if math.isfinite(value):
        return value
    if derivation.kind == "circle":
        raise InputError(
            tr("The force at r = {r:g} is not known. {sentence}", r=r, sentence=derivation.sentence)
        )
    low, high = derivation.r_range
    raise InputError(
        tr(
            "The force at r = {r:g} is not known: the curve runs from r = {low:.6g} to {high:.6g}.",
            r=r,
            low=low,
            high=high,
        )
    )


def _summary(derivation: Derivation, values: dict[float, float]) -> str:
    lines = [derivation.sentence, *derivation.notes]
    if derivation.force is not None:
        forms = dict.fromkeys([derivation.force, derivation.force_with_numbers or ""])
        lines.append("f(r) = " + "\n     = ".join(forms))
    lines += [f"f({r:.10g}) = {value:.10g}" for r, value in values.items()]
    (first, last), (low, high) = derivation.theta_range, derivation.r_range
    first, last = round(first, 4) + 0, round(last, 4) + 0
    lines.append(
        tr(
            "θ runs from {first:g} to {last:g}, and r from {low:.4g} to {high:.4g}.",
            first=first,
            last=last,
            low=low,
            high=high,
        )
    )
    if derivation.gap is not None:
        lines.append(
            tr(
                "A particle launched under this force keeps within {gap:.1e} of the curve.",
                gap=derivation.gap,
            )
        )
    return "\n".join(
        [*lines, *(tr("Warning: {warning}", warning=warning) for warning in derivation.warnings)]
    )

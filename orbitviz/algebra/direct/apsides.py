"""The radii at which a sum of powers of r is zero, and the apsidal distances among them."""

import math

import sympy

from orbitviz.algebra.conversion import Expr, NoFormula
from orbitviz.algebra.direct.board import Board, Side
from orbitviz.algebra.direct.case import Case
from orbitviz.algebra.direct.oscillator import Powers, common_measure
from orbitviz.i18n import tr

_HIGHEST_DEGREE = 12
_APSIDES = {
    "r_min": (tr("The nearest distance is a root of ṙ = 0."), r"r_{\mathrm{min}}"),
    "r_max": (tr("The greatest distance is a root of ṙ = 0."), r"r_{\mathrm{max}}"),
}


def as_polynomial(powers: Powers, w: Expr) -> tuple[Expr, Expr] | None:
    """k, and the polynomial in w = rᵏ that the sum is, apart from a power of r."""
    first = next(iter(powers), None)
    spans = [sympy.expand(e - first) for e in powers if e != first]
    if not spans:
        return None
    ratios = [sympy.cancel(span / spans[0]) for span in spans]
    if not all(ratio.is_Rational for ratio in ratios):
        return None
    k = spans[0] * common_measure(ratios)
    k = -k if k.could_extract_minus_sign() else k
    degrees = {sympy.cancel((e - first) / k): c for e, c in powers.items()}
    if max(degrees) - min(degrees) > _HIGHEST_DEGREE:
        return None
    return k, sympy.Add(*(c * w ** (n - min(degrees)) for n, c in degrees.items()))


def radii_where_zero(case: Case, powers: Powers, known: Expr | None = None) -> list[Expr]:
    """The positive roots that need no more than a quadratic, once the `known` one is taken out."""
    w = sympy.Dummy("w", positive=True)
    if not (found := as_polynomial(powers, w)):
        return []
    k, polynomial = found
    coefficients = [polynomial.coeff(w, n) for n in range(sympy.degree(polynomial, w), -1, -1)]
    if known is not None:
        quotient = [coefficients[0]]
        for c in coefficients[1:-1]:
            quotient.append(case.neat(c + quotient[-1] * known**k))
        coefficients = quotient
    factors = [coefficients]
    if len(coefficients) > 3:
        whole = sympy.numer(sympy.factor(case.expanded(sympy.Poly(coefficients, w).as_expr())))
        bases = (it.as_base_exp()[0] for it in sympy.Mul.make_args(whole))
        factors = [sympy.Poly(it, w).all_coeffs() for it in bases if it.has(w)]
    roots = [root for factor in factors for root in _roots(case, factor)]
    return [case.power(root, 1 / k) for root in roots if case.peek(root) == 1]


def _roots(case: Case, coefficients: list[Expr]) -> list[Expr]:
    match coefficients:
        case [b, c]:
            return [-c / b]
        case [a, b, c] if case.peek(b**2 - 4 * a * c) in (0, 1):
            root = case.sqrt(b**2 - 4 * a * c)
            return [(root - b) / (2 * a), (-root - b) / (2 * a)]
    return []


def find_apsides(board: Board, powers: Powers | None, apse: Expr | None) -> dict[str, Expr]:
    """r_min and r_max, where they have a formula. `powers` are those of ṙ², and `apse` a root."""
    radii = [] if apse is None else [apse]
    if powers and (board.has("r_min") or board.has("r_max")):
        with board.attempt():
            radii += radii_where_zero(board, powers, apse)
    found: dict[str, Expr] = {}
    for key in filter(board.has, _APSIDES):
        for radius in radii:
            if math.isclose(board.value(radius), board.outcome.values[key], rel_tol=1e-7):
                found.setdefault(key, radius)
    if len(found) == 2 and not board.peek(found["r_max"] - found["r_min"]):
        raise NoFormula
    return found


def state_apsides(
    board: Board, apsides: dict[str, Expr], apse: Expr | None, forms: dict[str, Expr | Side]
) -> None:
    """`forms` has another way to write some of them, such as l/(1 + e)."""
    for key, radius in apsides.items():
        text, name = _APSIDES[key]
        if radius == apse:
            text = tr("One apse is the launch point.")
        board.result(text, key, name, radius, *([forms[key]] if key in forms else []))

"""What to type in place of something that formulas do not have."""

from orbitviz.formula.functions import FUNCTIONS
from orbitviz.i18n import tr

FUNCTION_NAMES = ", ".join(name for name in FUNCTIONS if not name.startswith("arc"))

_RATE = tr(
    "“{what}” at character {at} is a rate of change. Write v_r for dr/dt, and v_theta/r for dθ/dt."
)
_DIRECTION = tr(
    "“{what}” at character {at} marks a vector. Leave it out, and type only the component's size "
    "and sign."
)
_ROOT = tr("“{what}” at character {at} is not a square root. Write a power, as in r^(1/3).")
_STEP = tr(
    "“{what}” at character {at} is not a function here. A step at r = 1 is (0 if r < 1 else 1)."
)
_MISSING = tr("“{what}” at character {at} is not a function here. The functions are {functions}.")

_BY_CHARACTERS = {
    "\"“”„‘’'`´«»′″": tr(
        "“{what}” at character {at} is a quotation mark or a prime. Leave quotes out; dr/dt is v_r."
    ),
    "=": tr("“{what}” at character {at} is one equals sign too many."),
    "?≠": tr(
        "“{what}” at character {at} is not understood. A piecewise formula is A if r < 1 else B."
    ),
    "∞": tr(
        "“{what}” at character {at} can only be a wall in a piecewise potential, as in ∞ if r < 1 "
        "else 0."
    ),
    ";": tr("“{what}” at character {at} is not understood. Separate arguments with a comma."),
    "_": tr(
        "“{what}” at character {at} needs a name before it and a subscript after it, as in r_0."
    ),
    "±∓": tr("“{what}” at character {at} stands for two formulas. Choose one sign."),
    "ṙ\u0307": _RATE,
    "\u0302\u20d7": _DIRECTION,
    "∛∜": _ROOT,
}
CHARACTERS = {sign: words for signs, words in _BY_CHARACTERS.items() for sign in signs}

COMMANDS = {"dot": _RATE, "hat": _DIRECTION, "vec": _DIRECTION, "mathbf": _DIRECTION}
"""Of LaTeX."""

CALLS = (
    dict.fromkeys(["step", "heaviside"], _STEP)
    | dict.fromkeys(["erf", "erfc", "floor", "ceil", "round", "mod", "atan2"], _MISSING)
    | dict.fromkeys(
        ["pow", "power"],
        tr("“{what}” at character {at} is not a function here. Write a power as r^2."),
    )
    | {
        "cbrt": _ROOT,
        "log2": tr("“{what}” at character {at} is not a function here. Write ln(r)/ln(2)."),
    }
)

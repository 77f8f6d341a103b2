"""LaTeX to SVG, by ziamath."""

import re
import threading
from itertools import accumulate
from typing import Any
from xml.etree.ElementTree import Element, tostring

import ziamath
from latex2mathml.converter import convert
from ziamath.nodes import Mrow

from orbitviz.i18n import decimal_mark

_LONGEST = 2000  # characters; a longer formula would stall the window and be unreadable
_TYPESETTER = threading.Lock()  # ziamath's font reads from one shared buffer
_SIGN = re.compile(r"(?<==)\s*-")
_POINT = re.compile(r"(?<=\d)\.(?=\d)(?!\d+(?:em|ex|pt|mu))")  # not in the size of a space
_BRACE = re.compile(r"(?<!\\)[{}]")
_STRETCH = ("rowymin", "rowymax", "nostretch")

ziamath.config.svg2 = False
ziamath.config.minsizefraction = 0.7  # keeps nested scripts legible from the back row

_heights: dict[object, tuple[float, float]] = {}


class _Row(Mrow, tag="mrow"):
    """Takes the place of ziamath's row, whose cost doubles with each level of nesting.

    That one is laid out twice, first to learn its height. This one remembers the height.
    """

    def _get_height_nostretch(self, line: list[Element], **options: Any) -> tuple[float, float]:
        settings = {name: value for name, value in options.items() if name not in _STRETCH}
        key = (*map(tostring, line), repr((self.style, self.size, settings)))
        if key not in _heights:
            _heights[key] = super()._get_height_nostretch(line, **options)
        return _heights[key]


def is_well_formed(latex: str) -> bool:
    """Whether its braces pair up and its commands are known. ziamath would draw it regardless."""
    depths = list(accumulate(1 if it == "{" else -1 for it in _BRACE.findall(latex)))
    if len(latex) > _LONGEST or min(depths, default=0) < 0 or any(depths[-1:]):
        return False
    try:
        return ">\\" not in convert(latex)
    except Exception:  # faulty LaTeX raises errors of a dozen kinds
        return False


def svg_of(latex: str, size: float) -> Element | None:
    """None where the LaTeX is faulty or too long."""
    if len(latex) > _LONGEST:
        return None
    with _TYPESETTER:
        ziamath.config.decimal_separator = decimal_mark()
        latex = _POINT.sub(decimal_mark(), latex)
        try:
            # ziamath would space the minus of "= -x" as if it were a subtraction.
            return ziamath.Latex(_SIGN.sub(r" \\text{−}", latex), size=size).svgxml()
        except Exception:  # faulty LaTeX raises errors of a dozen kinds
            return None
        finally:
            _heights.clear()

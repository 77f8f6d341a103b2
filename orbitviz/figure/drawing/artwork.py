"""The picture of each look, as flat shapes about 0 in units of its radius, with y down."""

from typing import NamedTuple

import numpy as np

from orbitviz.figure.drawing.coastlines import ICE, LAND, from_above_the_pole
from orbitviz.figure.drawing.geometry import Points, as_points


class Patch(NamedTuple):
    colour: str
    points: Points
    is_edged: bool = False  # outlined, so that it stands out from any background
    opacity: float = 1


class Artwork(NamedTuple):
    radius: float  # on the page, where the body's true size is too small to see
    shapes: tuple[Patch, ...]  # the first is the body, which a particle's own colour replaces
    is_globe: bool = False  # the first shape is the unit disc
    points: str = ""  # "outward" or "onward": where its +x is turned to
    reach: float = 1  # in radii, of what labels must keep off
    behind: tuple[Patch, ...] = ()


_TURN = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_STEEL, _WHITE, _PANEL, _FOIL, _NAVY = "#aab3c5", "#f4f6fb", "#3d7be0", "#f2b93b", "#1c2747"


def _oval(centre: complex, semi_major: complex, flatness: float = 1) -> Points:
    return centre + semi_major * (np.cos(_TURN) + 1j * flatness * np.sin(_TURN))


def _blot(centre: complex, semi_major: complex, flatness: float = 1) -> Points:
    ragged = 1 + 0.12 * np.sin(3 * _TURN) + 0.07 * np.sin(5 * _TURN + 1)
    return centre + ragged * _oval(0, semi_major, flatness)


def _band(top: float, bottom: float) -> Points:
    """The part of the unit disc between two heights."""
    right = 0.975 * np.exp(1j * np.linspace(np.arcsin(top), np.arcsin(bottom), 8))
    return np.concatenate([right, -right[::-1].conj()])


def _bar(start: complex, end: complex, width: float) -> Points:
    side = 0.5j * width * (end - start) / abs(end - start)
    return as_points([start + side, end + side, end - side, start - side])


def _rod(start: complex, end: complex, width: float) -> Points:
    """A bar with round ends."""
    cap = 0.5j * width * (end - start) / abs(end - start) * np.exp(1j * np.linspace(0, np.pi, 9))
    return np.concatenate([start + cap, end - cap])


def _mirrored(*upper: complex) -> Points:
    """An outline that is symmetric about the x axis."""
    return as_points([*upper, *(it.conjugate() for it in reversed(upper))])


def _parts(colour: str, *outlines: Points) -> tuple[Patch, ...]:
    return tuple(Patch(colour, it, is_edged=True) for it in outlines)


def _marks(colour: str, *outlines: Points) -> tuple[Patch, ...]:
    return tuple(Patch(colour, it) for it in outlines)


def _globe(radius: float, colour: str, *markings: tuple[Patch, ...]) -> Artwork:
    return Artwork(radius, sum(markings, _parts(colour, _oval(0, 1))), is_globe=True)


def _craters(colour: str) -> tuple[Patch, ...]:
    spots = ((-0.36 - 0.32j, 0.27), (0.42 + 0.1j, 0.2), (-0.14 + 0.52j, 0.15), (0.3 - 0.54j, 0.11))
    return _marks(colour, *(_oval(*it) for it in spots))


def _ring(half: int) -> tuple[Patch, ...]:
    """Saturn's, behind the globe (-1) or before it (1)."""
    angles = half * np.linspace(0, np.pi, 25)
    edge = np.exp(-0.35j) * (np.cos(angles) + 0.33j * np.sin(angles))
    return _parts("#c9a96b", np.concatenate([2.0 * edge, 1.35 * edge[::-1]]))


def _tail(length: float, width: float, opacity: float) -> Patch:
    along = np.linspace(0, 1, 17)[1:] ** 2
    side = -1.3 + length * along + 3.1j * width * np.sqrt(along) * (1 - along) ** 0.9
    return Patch("#6cc8f5", _mirrored(-1.3, *side.tolist()), opacity=opacity)


def _rays() -> Points:
    tips = np.arange(32)
    return np.asarray(np.where(tips % 2, 1.1, 1.42) * np.exp(2j * np.pi * tips / 32))


_WINGS = [
    _bar(0.12 * s + 1j * y, 0.95 * s + 1j * y, 0.24)
    for s in (-1, 1)
    for y in (-1.25, -0.9, 0.9, 1.25)
]
_LIMBS = [
    (-0.3 - 0.15j, -0.85 - 0.45j),
    (0.3 - 0.15j, 0.85 + 0.1j),
    (-0.17 + 0.4j, -0.42 + 1.05j),
    (0.17 + 0.4j, 0.5 + 0.98j),
]
_DIMPLE = np.exp(-8 * (_TURN - 1.5 * np.pi) ** 2) + 0.4 * np.exp(-10 * (_TURN - 0.5 * np.pi) ** 2)

ARTWORK = {
    "dot": _globe(9, _WHITE),
    "sun": _globe(16, "#ffc933", _marks("#ffe27a", _oval(0, 0.74)))._replace(
        behind=_parts("#ff9f1c", _rays()), reach=1.3
    ),
    "mercury": _globe(10, "#b5a99c", _craters("#857a70")),
    "venus": _globe(14, "#f3dca0", _marks("#d9ad5f", _band(-0.55, -0.33), _band(0.1, 0.38))),
    "earth": _globe(
        16,
        "#2f7fe0",
        _marks("#74cf78", *map(from_above_the_pole, LAND)),
        _marks(_WHITE, *map(from_above_the_pole, ICE)),
    ),
    "moon": _globe(13, "#d3d6de", _craters("#9499a6")),
    "mars": _globe(
        13,
        "#e2683c",
        _marks("#9c3f24", _blot(-0.25 + 0.15j, 0.5 + 0.1j, 0.45), _blot(0.5 - 0.15j, 0.22)),
        _marks(_WHITE, _band(-1, -0.72)),
    ),
    "jupiter": _globe(
        21,
        "#ecd3ab",
        _marks("#b9794e", _band(-0.45, -0.2), _band(0.1, 0.3)),
        _marks("#d0a878", _band(-1, -0.7), _band(0.72, 1)),
        _marks("#cc4b2e", _oval(0.3 + 0.47j, 0.24, 0.62)),
    ),
    "io": _globe(
        10, "#f2dc55", _marks("#d9772b", _blot(-0.3 + 0.3j, 0.34), _blot(0.4 - 0.3j, 0.22j))
    ),
    "europa": _globe(
        10,
        "#efe8da",
        _marks(
            "#b57a50", _rod(-0.7 - 0.4j, 0.75 + 0.3j, 0.15), _rod(-0.5 + 0.6j, 0.4 - 0.7j, 0.13)
        ),
    ),
    "ganymede": _globe(
        14, "#bdb09e", _marks("#7d705f", _blot(0.25 - 0.3j, 0.48, 0.8), _blot(-0.4 + 0.4j, 0.28))
    ),
    "callisto": _globe(13, "#7a6f66", _craters("#cfc6b8")),
    "saturn": _globe(
        16, "#f0dba6", _marks("#d4b26f", _band(-0.5, -0.28) * np.exp(-0.35j)), _ring(1)
    )._replace(behind=_ring(-1), reach=1.5),
    "uranus": _globe(13, "#a6e6ea", _marks("#7cc9d4", 1j * _band(-0.2, 0.15))),
    "neptune": _globe(
        13,
        "#4a74e8",
        _marks("#8fb0fa", _band(0.3, 0.46)),
        _marks("#2a48a8", _oval(-0.25 - 0.2j, 0.3, 0.6)),
    ),
    "pluto": _globe(
        10,
        "#c9a483",
        _marks("#7a4a34", _blot(-0.45 + 0.3j, 0.36, 0.7)),
        _marks("#f7ecdc", _blot(0.3 + 0.25j, 0.4j)),
    ),
    "planet": _globe(
        13, "#6fa3e8", tuple(Patch(_WHITE, _band(y, y + 0.22), opacity=0.4) for y in (-0.5, 0.15))
    ),
    "asteroid": Artwork(
        11, _parts("#a89f94", _blot(0, 1.05 + 0.35j, 0.8)) + _craters("#6e665e")[:3]
    ),
    "comet": Artwork(
        7,
        _parts("#eaf8ff", _oval(0, 0.85)),
        points="outward",
        behind=(_tail(12, 1.5, 0.25), _tail(8.5, 1.15, 0.35), _tail(5, 0.9, 0.6)),
    ),
    "satellite": Artwork(
        14,
        _parts(_FOIL, _bar(-0.35, 0.5, 0.7))
        + _parts(_WHITE, _mirrored(-0.35, -0.5 + 0.25j, -0.8 + 0.42j))
        + _parts(
            _PANEL,
            *(
                _bar(0.08 + s * y, 0.08 + s * (y + 0.5), 0.7)
                for s in (-1j, 1j)
                for y in (0.52, 1.08)
            ),
        ),
        points="outward",
        reach=1.3,
        behind=_marks(_STEEL, _bar(0.08 - 0.6j, 0.08 + 0.6j, 0.16)),
    ),
    "station": Artwork(
        20,
        _parts(_WHITE, _rod(-0.6, 0.6, 0.28), _rod(0.36 - 0.3j, 0.36 + 0.3j, 0.22))
        + _parts("#e39a3b", *_WINGS),
        points="outward",
        reach=1.3,
        behind=_parts(_STEEL, _bar(-1.35j, 1.35j, 0.14)),
    ),
    "probe": Artwork(
        14,
        _parts(_WHITE, _mirrored(1.3, 0.95 + 0.27j, 0.45 + 0.42j, -0.2 + 0.42j, -0.85 + 0.28j))
        + _marks(_PANEL, _oval(0.35, 0.21)),
        points="onward",
        behind=_parts("#e8553d", _mirrored(0.1 + 0.3j, -0.6 + 0.8j, -1.15 + 0.85j, -0.75 + 0.25j)),
    ),
    "astronaut": Artwork(
        16,
        _parts(_WHITE, _rod(-0.08j, 0.25j, 0.72), _oval(-0.68j, 0.43))
        + _marks(_NAVY, _oval(0.03 - 0.68j, 0.3, 0.72))
        + _marks("#e8553d", _bar(-0.15 + 0.08j, 0.15 + 0.08j, 0.2)),
        behind=_parts(_WHITE, *(_rod(*ends, 0.32) for ends in _LIMBS)),
    ),
    "apple": Artwork(
        10,
        _parts("#e5383b", _oval(0, 1) * (1 - 0.3 * _DIMPLE))
        + _parts("#5cb85c", _oval(0.42 - 1.08j, 0.42 - 0.2j, 0.45)),
        behind=_parts("#8a5a33", _bar(-0.5j, -0.14 - 1.3j, 0.16)),
    ),
    "cannonball": _globe(9, "#4a5163", _marks("#c3c9d6", _oval(-0.33 - 0.33j, 0.26))),
}

CANNON = Artwork(
    17,
    _parts(
        "#59617a",
        _mirrored(0.3j, -0.25 + 0.3j, -0.25 + 0.22j, -1.9 + 0.38j, -2.2 + 0.26j, -2.3 + 0.05j),
    )
    + _parts("#a8713d", _oval(-1.4 + 0.45j, 0.55))
    + _marks(_NAVY, _oval(-1.4 + 0.45j, 0.16)),
)
"""Its muzzle is at 0, and it fires along +x."""
CANNON_FOOT = -1.4 + 1j

MOUNTAIN = _parts(
    "#8d7b6a",
    as_points([-0.14, 0.14, 0.27 + 0.33j, 0.4 + 0.45j, 0.72 + 1.1j, -0.8 + 1.1j, -0.36 + 0.4j]),
) + _marks(
    _WHITE,
    as_points([-0.13, 0.13, 0.21 + 0.2j, 0.07 + 0.14j, -0.03 + 0.26j, -0.12 + 0.14j, -0.24 + 0.2j]),
)
"""Its peak is at 0, and its foot is below 1j."""

TOWN = Artwork(
    13,
    _parts("#fff3d6", _bar(-0.1, 0.8, 1.2))
    + _parts("#e8553d", _mirrored(1.55, 0.8 + 0.85j))
    + _marks(_NAVY, _bar(-0.05, 0.5, 0.34)),
)
"""A house that stands at 0, with +x for up."""

"""A freehand sketch of the northern hemisphere's land, as (latitude, longitude) in degrees."""

import numpy as np

from orbitviz.figure.drawing.geometry import Points

# fmt: off
LAND = (
    (  # North America
        (71, -157), (66, -167), (60, -165), (55, -163), (60, -148), (58, -136), (49, -124),
        (39, -124), (33, -117), (23, -110), (30, -113), (20, -105), (16, -96), (13, -88), (8, -81),
        (10, -83), (15, -84), (16, -88), (21, -87), (19, -95), (27, -97), (30, -90), (30, -84),
        (25, -80), (31, -81), (36, -76), (42, -70), (46, -60), (49, -66), (53, -56), (61, -66),
        (62, -77), (53, -80), (59, -94), (66, -86), (64, -66), (73, -80), (72, -118), (69, -132),
    ),
    (  # South America
        (0, -80), (8, -77), (12, -72), (10, -62), (5, -52), (0, -49),
    ),
    (  # Eurasia
        (37, -9), (43, -9), (44, -1), (48, -4), (54, 8), (55, 20), (60, 27), (65, 24), (56, 15),
        (59, 6), (64, 10), (71, 26), (67, 42), (70, 66), (77, 103), (72, 130), (70, 165),
        (66, 190), (60, 166), (51, 157), (60, 159), (59, 143), (53, 140), (43, 134), (35, 129),
        (39, 120), (30, 122), (23, 117), (20, 106), (13, 109), (9, 105), (13, 100), (2, 104),
        (9, 98), (17, 97), (22, 90), (16, 81), (8, 77), (21, 72), (25, 66), (26, 57), (30, 49),
        (24, 53), (22, 60), (17, 55), (13, 44), (22, 39), (30, 34), (36, 36), (37, 27), (41, 25),
        (37, 22), (45, 13), (39, 17), (44, 9), (43, 3), (37, -2),
    ),
    (  # Africa
        (35, -6), (37, 10), (31, 19), (33, 22), (31, 31), (20, 37), (11, 43), (12, 51), (5, 48),
        (0, 43), (0, 9), (5, 8), (6, 2), (4, -8), (14, -17), (22, -17), (29, -11),
    ),
    ((50, -5), (51, 1), (58, -3), (57, -7), (53, -4)),  # Britain
    ((31, 131), (35, 140), (44, 145), (44, 141), (37, 137)),  # Japan
    ((0, 109), (7, 117), (0, 118)),  # Borneo
)
ICE = (
    ((60, -44), (66, -53), (77, -68), (83, -35), (76, -19), (69, -24), (65, -39)),  # Greenland
    (  # the Arctic Ocean
        (82, 0), (83, 45), (83, 95), (79, 135), (77, 170), (78, -155), (79, -125), (84, -80),
    ),
)
# fmt: on

_PIECES = 4  # to each side, so that one along the equator follows the rim


def from_above_the_pole(outline: tuple[tuple[int, int], ...]) -> Points:
    """On a disc of radius 1 whose rim is the equator, by Lambert's equal-area projection.

    Greenwich lies along +x, and east is anticlockwise on the page.
    """
    latitude, longitude = np.radians([*outline, outline[0]]).T
    corners = np.arange(len(latitude))
    steps = np.linspace(0, corners[-1], _PIECES * corners[-1], endpoint=False)
    latitude, longitude = (np.interp(steps, corners, it) for it in (latitude, np.unwrap(longitude)))
    return np.asarray(np.sqrt(1 - np.sin(latitude)) * np.exp(-1j * longitude))

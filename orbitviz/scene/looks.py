"""What a body can be drawn as. figure/drawing/artwork.py holds the picture of each."""

LOOKS = {
    "dot": "A dot",
    "planet": "A planet",
    "asteroid": "An asteroid",
    "comet": "A comet",
    "satellite": "A satellite",
    "station": "The space station",
    "probe": "A spacecraft",
    "astronaut": "An astronaut",
    "apple": "An apple",
    "cannonball": "A cannonball",
    "sun": "The Sun",
    "mercury": "Mercury",
    "venus": "Venus",
    "earth": "The Earth",
    "moon": "The Moon",
    "mars": "Mars",
    "jupiter": "Jupiter",
    "io": "Io",
    "europa": "Europa",
    "ganymede": "Ganymede",
    "callisto": "Callisto",
    "saturn": "Saturn",
    "uranus": "Uranus",
    "neptune": "Neptune",
    "pluto": "Pluto",
}

COLOURS = {
    name: name.capitalize()
    for name in "blue orange green purple red teal pink brown gold navy olive grey".split()  # noqa: SIM905
}
"""A particle's colour. Each theme has its own shade for each."""


def look_of(name: str) -> str | None:
    """The look that a body has by its name alone, such as “Mars” or “the Moon”."""
    key = name.strip().casefold().removeprefix("the ")
    return key if key in LOOKS else None

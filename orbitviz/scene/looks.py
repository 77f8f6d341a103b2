"""What a body can be drawn as. figure/drawing/artwork.py holds the picture of each."""

from orbitviz.i18n import lesson_words, tr, trc

LOOKS = {
    "dot": tr("A dot"),
    "planet": tr("A planet"),
    "asteroid": tr("An asteroid"),
    "comet": tr("A comet"),
    "satellite": tr("A satellite"),
    "station": tr("The space station"),
    "probe": tr("A spacecraft"),
    "astronaut": tr("An astronaut"),
    "apple": tr("An apple"),
    "cannonball": tr("A cannonball"),
    "sun": tr("The Sun"),
    "mercury": tr("Mercury"),
    "venus": tr("Venus"),
    "earth": tr("The Earth"),
    "moon": tr("The Moon"),
    "mars": tr("Mars"),
    "jupiter": tr("Jupiter"),
    "io": tr("Io"),
    "europa": tr("Europa"),
    "ganymede": tr("Ganymede"),
    "callisto": tr("Callisto"),
    "saturn": tr("Saturn"),
    "uranus": tr("Uranus"),
    "neptune": tr("Neptune"),
    "pluto": tr("Pluto"),
}

NUMBERED_NAMES = (
    "Planet {n}",
    "Satellite {n}",
    "Moon {n}",
    "Particle {n}",
    "body {n}",
    "Orbit {n}",
)

COLOURS = {
    "blue": trc("colour", "Blue"),
    "orange": trc("colour", "Orange"),
    "green": trc("colour", "Green"),
    "purple": trc("colour", "Purple"),
    "red": trc("colour", "Red"),
    "teal": trc("colour", "Teal"),
    "pink": trc("colour", "Pink"),
    "brown": trc("colour", "Brown"),
    "gold": trc("colour", "Gold"),
    "navy": trc("colour", "Navy"),
    "olive": trc("colour", "Olive"),
    "grey": trc("colour", "Grey"),
}
"""A particle's colour. Each theme has its own shade for each."""


def displayed_name(name: str) -> str:
    """A body's name in the user's language, if the app or a lesson gave it, as in “Planet 2”."""
    kind, _, number = name.rpartition(" ")
    if number.isdecimal() and (template := f"{kind} {{n}}") in NUMBERED_NAMES:
        return lesson_words(template).replace("{n}", number)
    return lesson_words(name)


def look_of(name: str) -> str | None:
    """The look that a body has by its name alone, such as “Mars” or “the Moon”."""
    key = name.strip().casefold().removeprefix("the ")
    return key if key in LOOKS else None

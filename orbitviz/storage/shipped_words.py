"""The words in shipped scenes that are translated for display. Files keep them in English."""

from collections.abc import Iterator

from orbitviz.scene.looks import LOOKS, NUMBERED_NAMES
from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import read_class
from orbitviz.storage.lessons import CLASSES, FIRST_SCENE, read_lessons, toml_files
from orbitviz.storage.reading import read_scene

_NOT_NAMES = ("dot", "asteroid", "comet", "satellite", "station", "probe", "cannonball")
_UNITS_IN_WORDS = ("days", "yr", "au", "times", "Earths", "suns")
_GIVEN_BY_THE_APP = (
    "Whole classes",
    "The solar system",
    "Jupiter's moons",
    "Pasted positions",
    "Orbit to force",
)


def shipped_words() -> list[str]:
    """Each text once, exactly as `lesson_words` is handed it.

    They are those of the school lessons and classes and the first scene, the gallery's headings,
    and the names that the app gives to bodies and scenes.
    """
    lessons = read_lessons()[0]
    scenes = [read_scene(FIRST_SCENE)[0], *(it.scene for it in lessons if it.suits("school"))]
    words = [*NUMBERED_NAMES, *_GIVEN_BY_THE_APP, *(it.topic for it in lessons)]
    words += [look.capitalize() for look in LOOKS if look not in _NOT_NAMES]
    for plan in filter(None, map(read_class, toml_files(CLASSES))):
        if all(scene.notes.level == "school" for scene in plan.scenes):
            words.append(plan.title)
            scenes += plan.scenes
    words += [text for scene in scenes for text in _words_of(scene)]
    return list(dict.fromkeys(filter(None, words)))


def _words_of(scene: Scene) -> Iterator[str]:
    notes = scene.notes
    yield from (scene.title, notes.summary, notes.text, notes.question, notes.answer)
    yield from notes.keywords
    if r"\text" in notes.result:
        yield notes.result
    for number in notes.numbers:
        yield number.label
        if number.unit in _UNITS_IN_WORDS:
            yield number.unit
    for mark in notes.marks:
        yield from (mark.label, mark.stretch)
    yield from (control.name.strip() for control in scene.view.simple)
    yield from (scene.name, *(it.name for it in scene.particles))
    yield from (ghost.label for ghost in scene.ghosts)
    if scene.bodies:
        yield from (*scene.bodies.names, scene.bodies.observer)

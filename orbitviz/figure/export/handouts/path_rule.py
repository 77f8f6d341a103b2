"""Whether a question's figure shows the path. It may be the answer, so it takes a reason to."""

import functools
import re

from orbitviz.scene.scene import Scene
from orbitviz.storage.classes import read_scenes
from orbitviz.storage.lessons import CLASSES, toml_files

_ASKS_FOR_PATH = re.compile(
    r"\b(sketch|draw|predict|guess|path|shape|trajectory|escapes?|will|what happens"
    r"|comes? back|returns?|gets? away|closed?|closes|bound|hits?|crash)\b",
    re.IGNORECASE,
)
_NEEDS_PATH = re.compile(r"\b(measure|compare|ruler|protractor|shaded)\b", re.IGNORECASE)


def needs_path(scene: Scene) -> bool:
    question = _words(scene)
    if scene.view.predict or scene.view.time == 0 or _ASKS_FOR_PATH.search(question):
        return False
    is_given = scene.curve or scene.measurements  # there the force is what is sought
    if is_given or not question or _NEEDS_PATH.search(question):
        return True
    return question in _shipped_questions()


def _words(scene: Scene) -> str:
    return " ".join(scene.notes.question.split())


@functools.cache
def _shipped_questions() -> frozenset[str]:
    """They were written for their figures. One that is reworded no longer counts."""
    classes = map(read_scenes, toml_files(CLASSES))
    return frozenset(_words(scene) for each in classes for scene in each.scenes)

"""What a figure may show during a question. No layer or plot asks whether there is one.

All that is drawn counts as an answer, and is left out, unless it is declared a given. The window,
the presenter and handouts each ask a question in the same way, by setting `view.predict`.
"""

from dataclasses import dataclass
from typing import TypeVar

from orbitviz.figure.page.layer import Layer
from orbitviz.i18n import lesson_words
from orbitviz.scene.scene import Scene
from orbitviz.solution.description import title_of
from orbitviz.solution.solution import Solution

Kind = TypeVar("Kind", bound=type[Layer])

CONCLUSION = {"title": "", "notes.result": "", "notes.numbers": ()}
"""The keys that a presented proof keeps back until its end, with their blank values."""

_GIVEN_READOUTS = ("t",)


def given(kind: Kind) -> Kind:
    """Declare that a layer or plot gives no answer away.

    What a subclass adds is an answer again: during a question, this class is drawn in its place.
    """
    kind.stand_in = kind
    return kind


def is_asked(scene: Scene) -> bool:
    """Whether the scene is being shown as a question."""
    return scene.view.predict


def shown_as(kind: type[Layer], scene: Scene) -> type[Layer] | None:
    """The layer itself; or during a question its stand-in, if it has one."""
    return _stand_in(kind, scene) if is_asked(scene) else kind


def _stand_in(kind: type[Layer], scene: Scene) -> type[Layer] | None:
    return kind if kind.is_path and scene.notes.path_given else kind.stand_in


def answer(scene: Scene, words: str, blank: str = "?") -> str:
    """A worked-out value that a given layer writes. During a question it is left blank."""
    return blank if is_asked(scene) else words


@dataclass(frozen=True)
class Contents:
    """All that a figure shows, besides its plots."""

    layers: tuple[type[Layer], ...]
    title: str
    has_law: bool
    readouts: tuple[str, ...]
    has_results: bool = True  # the lesson's result, and the numbers of the lesson and the layers
    has_launch: bool = False  # its values as they were typed, among the readouts

    @classmethod
    def whole(cls, solution: Solution, layers: list[type[Layer]]) -> "Contents":
        """With every answer. A lesson's result takes the place of its law."""
        scene = solution.scene
        has_law = scene.activity.has_law and not scene.notes.result
        return cls(tuple(layers), title_of(solution), has_law, scene.view.readouts)

    def givens(self, scene: Scene) -> "Contents":
        """What is left of it during a question."""
        notes, stand_ins = scene.notes, (_stand_in(kind, scene) for kind in self.layers)
        return Contents(
            tuple(filter(None, stand_ins)),
            ""
            if notes.question or notes.result
            else lesson_words(scene.title),  # it often states the answer
            scene.activity.has_law,
            tuple(name for name in self.readouts if name in _GIVEN_READOUTS),
            has_results=False,
            has_launch=scene.activity.has_free_launch and bool(self.readouts),
        )

"""Writing that an activity puts between the heading and the orbit, which makes room for it."""

from PySide6.QtCore import QSizeF

from orbitviz.figure.drawing.blocks import Block
from orbitviz.figure.drawing.theme import Theme
from orbitviz.figure.page.layer import Layer
from orbitviz.solution.solution import Solution


class Banner(Layer):
    @classmethod
    def block(cls, solution: Solution, theme: Theme, room: QSizeF) -> Block:
        raise NotImplementedError

"""Former path."""

from orbitviz.editing.typed_law import *  # noqa: F403

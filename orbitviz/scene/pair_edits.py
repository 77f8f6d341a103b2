"""Former path."""

from orbitviz.editing.pair_edits import *  # noqa: F403

"""Former path."""

from orbitviz.editing.starters import *  # noqa: F403

"""Former path."""

from orbitviz.editing.laws import *  # noqa: F403

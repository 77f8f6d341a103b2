"""Former path."""

from orbitviz.editing.forces import *  # noqa: F403

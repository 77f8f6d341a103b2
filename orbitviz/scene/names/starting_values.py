"""Former path."""

from orbitviz.editing.names.starting_values import *  # noqa: F403

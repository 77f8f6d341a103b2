"""Former path."""

from orbitviz.editing.names.typed import *  # noqa: F403

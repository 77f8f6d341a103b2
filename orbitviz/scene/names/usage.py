"""Former path."""

from orbitviz.editing.names.usage import *  # noqa: F403

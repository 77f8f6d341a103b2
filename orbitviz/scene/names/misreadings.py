"""Former path."""

from orbitviz.editing.names.misreadings import *  # noqa: F403

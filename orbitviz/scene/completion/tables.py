"""Former path."""

from orbitviz.editing.completion import *  # noqa: F403

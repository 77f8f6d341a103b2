"""Former path."""

from orbitviz.editing.launches import *  # noqa: F403

"""Former path."""

from orbitviz.editing.masses import *  # noqa: F403

"""Former path."""

from orbitviz.editing.real_units.centre import *  # noqa: F403

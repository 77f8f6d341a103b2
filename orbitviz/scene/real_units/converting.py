"""Former path."""

from orbitviz.editing.real_units.converting import *  # noqa: F403

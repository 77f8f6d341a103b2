"""Former path."""

from orbitviz.editing.real_units.rescaling import *  # noqa: F403

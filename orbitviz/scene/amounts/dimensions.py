"""Former path."""

from orbitviz.editing.amounts.dimensions import *  # noqa: F403

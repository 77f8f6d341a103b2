"""Former path."""

from orbitviz.editing.amounts.measures import *  # noqa: F403

"""Former path."""

from orbitviz.editing.amounts.resolving import *  # noqa: F403

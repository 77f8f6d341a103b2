"""Former path."""

from orbitviz.editing.amounts.constants import *  # noqa: F403

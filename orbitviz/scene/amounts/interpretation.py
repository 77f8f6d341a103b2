"""Former path."""

from orbitviz.editing.amounts.interpretation import *  # noqa: F403

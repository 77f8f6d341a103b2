"""Former path."""

from orbitviz.editing.amounts.scope import *  # noqa: F403

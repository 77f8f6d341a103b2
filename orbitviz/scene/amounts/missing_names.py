"""Former path."""

from orbitviz.editing.amounts.missing_names import *  # noqa: F403

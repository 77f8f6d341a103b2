"""Former path."""

from orbitviz.editing.amounts.unit_text import *  # noqa: F403

"""Former path."""

from orbitviz.editing.problems import *  # noqa: F403

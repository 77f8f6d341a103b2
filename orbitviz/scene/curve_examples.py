"""Former path."""

from orbitviz.editing.curve_examples import *  # noqa: F403

"""Former path."""

from orbitviz.editing.particles import *  # noqa: F403

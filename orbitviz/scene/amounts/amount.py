"""Former path."""

from orbitviz.scene.amount import *  # noqa: F403

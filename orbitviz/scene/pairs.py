"""Former path."""

from orbitviz.scene.scene import *  # noqa: F403

"""Former path."""

from orbitviz.scene.activity_tables import *  # noqa: F403

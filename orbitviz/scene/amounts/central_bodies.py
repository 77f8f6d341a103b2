"""Former path."""

from orbitviz.scene.central_bodies import *  # noqa: F403

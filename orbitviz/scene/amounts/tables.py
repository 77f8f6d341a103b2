"""Moved to scene/completion."""

from orbitviz.scene.completion.tables import resolved_ghosts, with_amounts_resolved

__all__ = ["resolved_ghosts", "with_amounts_resolved"]

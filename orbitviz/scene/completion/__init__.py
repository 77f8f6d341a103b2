"""Former paths."""

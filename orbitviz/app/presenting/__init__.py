"""The picture on the projector."""

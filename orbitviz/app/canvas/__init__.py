"""The live picture, and the messages that float over it."""

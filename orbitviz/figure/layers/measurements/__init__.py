"""The layers of measured positions."""

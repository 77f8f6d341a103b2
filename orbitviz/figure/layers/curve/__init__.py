"""The layers of a typed curve."""

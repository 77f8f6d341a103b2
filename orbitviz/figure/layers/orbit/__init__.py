"""The layers of force to orbit."""

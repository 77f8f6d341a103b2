"""The export dialog, and the quick ways to a picture."""

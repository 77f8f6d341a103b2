"""The Scene: all that the user chose, as immutable data, and the edits to it."""

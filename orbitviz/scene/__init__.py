"""The Scene: all that the user chose, as immutable data with its schema."""

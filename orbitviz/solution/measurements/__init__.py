"""From a table of measured positions to its track, its areas and its force law."""

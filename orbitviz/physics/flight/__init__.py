"""Flights: legs of unpowered motion, joined by events (burns, and changes of the law)."""

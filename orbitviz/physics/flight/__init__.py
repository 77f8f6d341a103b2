"""Flights with burns: instant changes of velocity, with a leg between each and the next."""

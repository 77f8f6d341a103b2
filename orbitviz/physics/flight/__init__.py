"""Flights with burns: instant changes of velocity, with a coast between each and the next."""

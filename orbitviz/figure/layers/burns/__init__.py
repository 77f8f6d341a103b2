"""Burns: their arrows, and the orbits before and after."""

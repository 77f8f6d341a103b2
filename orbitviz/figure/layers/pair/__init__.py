"""Two bodies, in the centre-of-mass frame, a moving frame and as their relative orbit."""

"""Arithmetic to about 30 digits from pairs of doubles, for the few sums that cancel."""

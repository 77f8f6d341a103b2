"""Filling in the values that follow from what a scene gives: its formulas, and its launch."""

"""The swept areas."""

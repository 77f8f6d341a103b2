"""Arrows at the particle."""

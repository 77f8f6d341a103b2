"""Putting a class together."""

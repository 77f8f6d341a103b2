"""Aids for measuring and comparing."""

"""The side plots."""

"""Numbers that may be written as a formula, or with a unit."""

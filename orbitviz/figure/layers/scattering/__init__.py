"""The layers of a scattered beam."""

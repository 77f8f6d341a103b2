"""From a curve to its force."""

"""The path through measured points, which assumes no law, and the area that it sweeps."""

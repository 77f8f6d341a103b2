"""Pens, text, typesetting, geometry and themes. Nothing here knows of orbits."""

"""Geometry that holds for any law: apsides, tangents, the plane."""

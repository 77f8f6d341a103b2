"""Curves in the plane, as numbers: an equation in r and θ, or a parametric pair."""

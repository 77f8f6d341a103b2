"""Worksheets, answer sheets and slides, for one scene or many."""

"""Scenes on disk: their files, the copy inside a PNG, the lessons, and atomic writes."""

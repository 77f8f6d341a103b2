"""Edits that come with real units: choosing the central body, and converting a scene."""

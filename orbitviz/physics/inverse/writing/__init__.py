"""Puts a derivation into words and typeset lines, as a book would."""

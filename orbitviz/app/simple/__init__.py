"""The Simple view: a few of the same controls, named in words."""

"""Building the stand-alone program, and trying it. `run.py` is the way in."""

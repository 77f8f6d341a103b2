"""Scenes written briefly, for the tests of what a file may say."""

from orbitviz.solution.solve import solve_scene
from orbitviz.storage.reading import parse_scene


def scene(force, launch, parameters="", units="none", more=""):
    """Each table is the inside of a TOML inline table."""
    return parse_scene(
        f'units = "{units}"\nforce = {{{force}}}\nlaunch = {{{launch}}}\n'
        f"parameters = {{{parameters}}}\n{more}"
    )


def solved(*tables, **named):
    return solve_scene(scene(*tables, **named))


def motion(*tables, **named):
    return solved(*tables, **named).motion

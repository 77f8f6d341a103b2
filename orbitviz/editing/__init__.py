"""Reading what was typed into a scene, and working out what follows from it and from edits."""

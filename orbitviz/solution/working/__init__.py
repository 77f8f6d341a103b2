"""The working for a scene, and the check of a typed answer. Both are judged by the solver."""

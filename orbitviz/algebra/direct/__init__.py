"""From a law and a launch to the path, and to the results that have a closed form."""

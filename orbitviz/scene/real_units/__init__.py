"""What comes with real units: constants, central bodies, and converting a scene."""

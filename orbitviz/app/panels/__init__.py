"""The side panel's groups of controls."""

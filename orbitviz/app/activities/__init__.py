"""The side panel of each activity."""

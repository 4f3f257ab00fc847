"""Guided experiments: their list, and the manual beside the live rig."""

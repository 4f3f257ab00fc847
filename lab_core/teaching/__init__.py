"""Guided experiments and classes, parted by who uses them."""

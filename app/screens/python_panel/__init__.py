"""The Python panel."""

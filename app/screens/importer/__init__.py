"""Bringing in a table: its preview, corrections and results."""

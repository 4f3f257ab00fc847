"""Doing an experiment: its steps, readings, answers and help, and the hand-in."""

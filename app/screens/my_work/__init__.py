"""The screen for kept scenarios, the history, and the file with everything."""

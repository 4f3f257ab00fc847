"""The notebook's screen. What the rigs use of the notebook is in `app/notebook`."""

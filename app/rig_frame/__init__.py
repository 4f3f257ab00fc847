"""The one screen of every rig: its regions, panel, console, player and lecture."""

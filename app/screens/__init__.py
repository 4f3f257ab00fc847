"""The screens that are no rig's, a folder each, and what only they share."""

"""The lab in a course page or another app: the ways to put it there, and the ways out."""

"""What teacher and student share: an experiment, its file, its numbers, and an assignment."""

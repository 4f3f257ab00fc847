"""The guides for students and teachers."""

"""The editor in which a teacher writes an experiment."""

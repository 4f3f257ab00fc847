"""Writing experiments, and marking a class's hand-ins."""

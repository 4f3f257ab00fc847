"""The way in: work in progress, the rigs and the experiments."""

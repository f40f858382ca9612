"""The Experiments page: one module an experiment, which turns its results into a deck."""

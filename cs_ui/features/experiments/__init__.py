"""The Experiments page: each module turns one experiment's results into a deck."""

"""The Expansion page: whether a graph is good enough, and for which k."""

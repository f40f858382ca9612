"""The Proof page: both theorems, with this run's numbers."""

"""The Debug page: why a run stalled, and what would mend it."""

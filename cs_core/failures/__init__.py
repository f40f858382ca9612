"""Failing sets: find them, shrink them, and explain the stalls they cause."""

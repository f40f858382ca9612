"""Figures, each a pure function of data."""

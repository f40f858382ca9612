"""Cures for a stall: move a few edges, or take a few more measurements."""

"""Measurement graphs, and the families that generate them."""

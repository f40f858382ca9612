"""Measurements over many random signals."""

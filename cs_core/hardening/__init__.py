"""Cure a matrix for every sparse signal, by removing its smallest failing sets."""

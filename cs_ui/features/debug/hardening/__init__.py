"""Harden, on the Debug page: cure the matrix for every sparse signal."""

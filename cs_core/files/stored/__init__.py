"""Formats that state an array's name and shape, for matrices and vectors alike."""

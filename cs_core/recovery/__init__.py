"""The recovery algorithm: start with algorithm.py."""

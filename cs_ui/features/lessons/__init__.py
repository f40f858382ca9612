"""Guided lessons: one file each, behind the interface in base.py."""

"""Awkward scenarios and their brute-force answers, for each feature's test_gallery.py."""

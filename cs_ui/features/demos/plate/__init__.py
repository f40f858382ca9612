"""The pooled-test demo: a plate of samples, a rack of pools, and one pool spoiled."""

"""Side-by-side speed measurements; run one with ``python -m benchmarks.NAME``."""

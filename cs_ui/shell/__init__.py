"""Streamlit widgets, and each visitor's state."""

import os

# Set before any page loads SciPy's BLAS. Its idle threads spin, which for our tiny problems
# only takes the processor from other visitors and their searches.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

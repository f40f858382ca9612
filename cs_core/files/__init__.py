"""Reading and writing files: matrices, vectors and scenarios."""

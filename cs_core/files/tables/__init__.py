"""Text and worksheets as one table of cells, for matrices and vectors alike."""

"""Matrix files: reading them by their content, and writing them."""

from cs_core.files.matrices.reading import FORMATS, MatrixFile, parse_matrix, read_matrix
from cs_core.files.matrices.writing import matrix_bytes, write_matrix

__all__ = ["FORMATS", "MatrixFile", "matrix_bytes", "parse_matrix", "read_matrix", "write_matrix"]

"""What a matrix must be to make a graph: zeros and ones, within the limits."""

from typing import Any

import numpy as np
from scipy import sparse

from cs_core.errors import InputError
from cs_core.graphs.names import Names, called

MAX_NODES = 20_000_000
MAX_EDGES = 100_000_000


def zero_one_columns(A: Any, variables: Names | None, checks: Names | None) -> sparse.csc_array:
    try:
        given = A if sparse.issparse(A) else np.asarray(A)
    except ValueError:
        raise InputError("The matrix's rows differ in length. Give every row n entries.") from None
    if given.ndim != 2 or 0 in given.shape:
        raise InputError(
            f"The matrix has shape {given.shape}. It needs at least one row and one column."
        )
    if given.dtype.kind not in "biuf":
        raise InputError(f"The matrix holds {given.dtype} values. Use the numbers 0 and 1.")
    if max(given.shape) > MAX_NODES:
        raise InputError(
            f"The matrix is {given.shape[0]:,} × {given.shape[1]:,}. "
            f"Use at most {MAX_NODES:,} rows and columns."
        )
    # SciPy has no sparse float16, and no support for a foreign byte order.
    if given.dtype == np.float16 or not given.dtype.isnative:
        given = given.astype(np.float64)
    columns = sparse.csc_array(given, copy=True)
    columns.sum_duplicates()
    columns.eliminate_zeros()
    if columns.nnz > MAX_EDGES:
        raise InputError(f"The matrix has {columns.nnz:,} ones. Use at most {MAX_EDGES:,}.")
    wrong = np.flatnonzero(columns.data != 1)
    if wrong.size:
        column = int(np.searchsorted(columns.indptr, wrong[0], side="right")) - 1
        row, entry = columns.indices[wrong[0]], columns.data[wrong[0]]
        # NaN != 0 too, which would make an edge of every gap.
        cure = (
            "fill the gaps, with 0 for no edge" if np.isnan(entry) else "A != 0 keeps the pattern"
        )
        raise InputError(
            f"The entry in row {called(row, checks)}, column {called(column, variables)} is "
            f"{entry:g}. Use only 0 and 1; {cure}."
        )
    return columns

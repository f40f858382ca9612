"""A graph to a matrix file."""

import io
from collections.abc import Callable
from pathlib import PurePath

import numpy as np
from scipy import sparse

from cs_core.errors import InputError, one_of
from cs_core.files.disk import FilePath, write_whole
from cs_core.files.matrices import alist
from cs_core.files.matrices.printing import number_lines
from cs_core.graphs.graph import Graph, require_graph

MAX_CSV_CELLS = 10_000_000


def matrix_bytes(graph: Graph, format: str) -> bytes:
    """The matrix as a file of this format: "alist", "mtx", "npz" or "csv"."""
    return _WRITERS[one_of("format", format, _WRITERS)](require_graph(graph))


def write_matrix(graph: Graph, path: FilePath) -> None:
    """Write a graph's matrix to a file, in the format that the suffix names.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    path : str or path-like
        Ends in ``.alist``, ``.mtx`` (Matrix Market), ``.npz`` (SciPy sparse) or ``.csv``. A file
        already there is replaced; if writing fails, it stays as it was.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the suffix is none of these, the folder is missing, the file cannot be written, or a
        CSV would have more than 10,000,000 cells.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import cs_core as cs
    >>> graph = cs.make_graph("random", n=60, c=3, d=6)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "A.alist")
    ...     cs.write_matrix(graph, path)
    ...     cs.read_matrix(path) == graph
    True
    """
    format = PurePath(str(path)).suffix.lower().removeprefix(".")
    if format not in _WRITERS:
        raise InputError(
            f"{path} does not name a matrix format. End it in one of: .{', .'.join(_WRITERS)}."
        )
    write_whole(path, matrix_bytes(graph, format))


def _matrix_market(graph: Graph) -> bytes:
    # Not "pattern", which R loads as a logical matrix.
    header = (
        f"%%MatrixMarket matrix coordinate integer general\n{graph.m} {graph.n} {graph.edges}\n"
    )
    entries = np.column_stack([graph.edge_check, graph.edge_variable, 0 * graph.edge_check]) + 1
    return header.encode() + number_lines(entries.ravel(), np.full(graph.edges, 3))


def _npz(graph: Graph) -> bytes:
    file = io.BytesIO()
    sparse.save_npz(file, graph.rows)
    return file.getvalue()


def _csv(graph: Graph) -> bytes:
    if graph.m * graph.n > MAX_CSV_CELLS:
        raise InputError(
            f"A {graph.m:,} × {graph.n:,} matrix is past the limit of {MAX_CSV_CELLS:,} cells "
            "for CSV. Write it as alist, mtx or npz."
        )
    cells = graph.rows.astype(np.uint8).toarray().ravel()
    return number_lines(cells, np.full(graph.m, graph.n), ",")


_WRITERS: dict[str, Callable[[Graph], bytes]] = {
    "alist": alist.write,
    "mtx": _matrix_market,
    "npz": _npz,
    "csv": _csv,
}

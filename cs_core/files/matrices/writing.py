"""A graph to a matrix file."""

import io
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise
from pathlib import PurePath

import numpy as np
from scipy import sparse

from cs_core.errors import InputError, one_of
from cs_core.files.disk import FilePath, write_whole
from cs_core.files.matrices.shifts import MAX_LIFTED_EDGES
from cs_core.graphs.circulants import circulant_size, require_circulants, shifts_of
from cs_core.graphs.graph import Graph, require_graph

MAX_CSV_CELLS = 10_000_000
_MOST_PADDING = 4  # Padded entries per edge, past which a large alist is written unpadded.


def matrix_bytes(graph: Graph, format: str, block: int | None = None) -> bytes:
    """The matrix as a file of this format: "alist", "mtx", "npz", "csv" or "qc".

    A table of shifts has circulants of size ``block``, or by default the largest that fit.
    """
    if one_of("format", format, _WRITERS) == "qc":
        return _shifts(graph, block)
    return _WRITERS[format](require_graph(graph))


def format_of(path: FilePath) -> str:
    """The format that a path's suffix names."""
    format = PurePath(str(path)).suffix.lower().removeprefix(".")
    if format not in _WRITERS:
        raise InputError(
            f"{path} does not name a matrix format. End it in one of: .{', .'.join(_WRITERS)}."
        )
    return format


def write_matrix(graph: Graph, path: FilePath) -> None:
    """Write a graph's matrix to a file, in the format that the suffix names.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    path : str or path-like
        Ends in ``.alist``, ``.mtx`` (Matrix Market), ``.npz`` (SciPy sparse), ``.csv`` or
        ``.qc`` (a table of shifts, of the largest circulants that fit). A file already there is
        replaced; if writing fails, it stays as it was.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the suffix is none of these, the folder is missing, the file cannot be written, a
        table would have more than 10,000,000 cells, or a ``.qc`` matrix is not quasi-cyclic.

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
    write_whole(path, matrix_bytes(graph, format_of(path)))


def _lines(rows: Iterable[Iterable[object]], separator: str = " ") -> bytes:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def _alist(graph: Graph) -> bytes:
    """The full form. Lists are padded with zeros unless that would swell a large file."""
    degrees = [graph.variable_degrees.tolist(), graph.check_degrees.tolist()]
    most = list(map(max, degrees))
    is_padded = graph.n * most[0] + graph.m * most[1] <= 2 * _MOST_PADDING * graph.edges + 10**6
    rows = [[graph.n, graph.m], most, *degrees]
    for side, width in zip((graph, graph.transposed()), most, strict=True):
        ends, width = (side.edge_check + 1).tolist(), max(width, 1) if is_padded else 1
        rows += (ends[a:b] + [0] * (width - b + a) for a, b in pairwise(side.first_edge.tolist()))
    return _lines(rows)


def _matrix_market(graph: Graph) -> bytes:
    # Not "pattern", which R loads as a logical matrix.
    banner = b"%%MatrixMarket matrix coordinate integer general\n"
    ends = np.column_stack([graph.edge_check, graph.edge_variable]).ravel() + 1
    sizes = _lines([[graph.m, graph.n, graph.edges]])
    return banner + sizes + b"%d %d 1\n" * graph.edges % tuple(ends.tolist())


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
    return _lines(graph.rows.astype(np.uint8).toarray().tolist(), ",")


def _shifts(graph: Graph, block: int | None = None) -> bytes:
    """Under "columns rows Z". A zero block is -1, and a sum of two shifts is written as 0+7."""
    size = circulant_size(graph) if block is None else require_circulants(graph, block)
    cure = "Write it as alist, mtx or npz."
    if size is None:
        raise InputError(f"This matrix is not made of circulants, so it has no shifts. {cure}")
    rows, columns = graph.m // size, graph.n // size
    if rows * columns > MAX_CSV_CELLS or graph.edges > MAX_LIFTED_EDGES:
        limits = f"{MAX_CSV_CELLS:,} blocks and {MAX_LIFTED_EDGES:,} ones"
        raise InputError(f"This matrix is past the limits of {limits} for shifts. {cure}")
    table = [["-1"] * columns for _ in range(rows)]
    for (row, column), terms in groupby(shifts_of(graph, size), lambda term: term[:2]):
        table[row][column] = "+".join(str(term[2]) for term in terms)
    return _lines([[columns, rows, size], *table])


_WRITERS: dict[str, Callable[[Graph], bytes]] = {
    "alist": _alist,
    "mtx": _matrix_market,
    "npz": _npz,
    "csv": _csv,
    "qc": _shifts,
}

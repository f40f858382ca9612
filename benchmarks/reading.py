"""Reading a million edges, side by side with scipy.io.mmread: ``python -m benchmarks.reading``."""

import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io

from benchmarks.timing import best_seconds
from cs_core.files.matrices import matrix_bytes, read_matrix
from cs_core.graphs.graph import Graph

N, C, D = 250_000, 4, 8
ROUNDS = 5


def regular_graph(n: int) -> Graph:
    """C bands of checks, each of which meets every variable once."""
    random, band = np.random.default_rng(0), n // D
    checks = [random.permutation(n) // D + index * band for index in range(C)]
    return Graph.from_table(np.column_stack(checks), C * band)


def compare(graph: Graph) -> None:
    edges = np.column_stack([graph.edge_check, graph.edge_variable]).ravel()
    market = matrix_bytes(graph, "mtx")
    head = f"%%MatrixMarket matrix coordinate real general\n{graph.m} {graph.n} {graph.edges}\n"
    pairs = b"%d %d\n" * graph.edges % tuple((edges + 1).tolist())
    # Each file, and the Matrix Market file that mmread is given in its place.
    files = {
        "integer.mtx": (market, "integer.mtx"),
        "real.mtx": (head.encode() + pairs.replace(b"\n", b" %.15e\n" % 1), "real.mtx"),
        "h.alist": (matrix_bytes(graph, "alist"), "integer.mtx"),
        "edges.csv": (
            b"row,column\n" + pairs.replace(b" ", b","),
            "integer.mtx",
        ),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (data, baseline) in files.items():
            Path(folder, name).write_bytes(data)
            read = partial(read_matrix, Path(folder, name))
            if read() != graph:
                raise SystemExit(f"{name} was misread.")
            ours, theirs = best_seconds(
                ROUNDS, read, partial(scipy.io.mmread, Path(folder, baseline))
            )
            times = f"{ours * 1e3:4.0f} ms against {theirs * 1e3:3.0f} ms"
            tracemalloc.start()
            read()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            print(f"{name:12} {times}: {ours / theirs:.1f}×, at most {peak / 1e6:.0f} MB")


def main() -> None:
    for n in (N // 5, N):  # A fifth of the size shows how time and memory grow.
        print(f"{n * C:,} edges")
        compare(regular_graph(n))


if __name__ == "__main__":
    main()

"""Reading a million edges, side by side with scipy.io.mmread: ``python -m benchmarks.reading``."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io

from cs_core.files.matrices import matrix_bytes, read_matrix
from cs_core.files.matrices.printing import number_lines
from cs_core.graphs.graph import Graph

N, C, D = 250_000, 4, 8
ROUNDS = 15


def regular_graph() -> Graph:
    """C bands of checks, each of which meets every variable once."""
    random, band = np.random.default_rng(0), N // D
    checks = [random.permutation(N) // D + index * band for index in range(C)]
    return Graph.from_table(np.column_stack(checks), C * band)


def best_seconds(jobs: dict[str, Callable[[], object]]) -> dict[str, float]:
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def main() -> None:
    graph = regular_graph()
    edges = np.column_stack([graph.edge_check, graph.edge_variable]).ravel()
    files = {
        "h.mtx": matrix_bytes(graph, "mtx"),
        "h.alist": matrix_bytes(graph, "alist"),
        "edges.csv": b"row,column\n" + number_lines(edges, np.full(graph.edges, 2), ","),
    }
    with tempfile.TemporaryDirectory() as folder:
        market = Path(folder, "h.mtx")
        jobs: dict[str, Callable[[], object]] = {
            "mmread": partial(scipy.io.mmread, market),
            "mmread, tocsc": lambda: scipy.io.mmread(market).tocsc(),
        }
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
            jobs[name] = partial(read_matrix, Path(folder, name))
            if jobs[name]() != graph:
                raise SystemExit(f"{name} was misread.")
        best = best_seconds(jobs)
    for name, seconds in best.items():
        print(f"{name:14} {seconds * 1000:6.0f} ms {seconds / best['mmread']:5.1f}× mmread")


if __name__ == "__main__":
    main()

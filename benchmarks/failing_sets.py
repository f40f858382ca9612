"""The smallest failing set: the search against an integer program, then two public matrices.

``python -m benchmarks.failing_sets [FOLDER]``. FOLDER holds the matrices as JSON lists of
columns; any that is absent is skipped. The solver is capped, so some ratios are lower bounds.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from cs_core import Graph, make_graph
from cs_core.budget import WORKERS
from cs_core.failures.search import FailingSet, smallest_failing_set

SOLVER_SECONDS = 10
TARGET_RATIO = 100
TARGET_SECONDS = 60
GRAPHS = (("array", 49, 4, 7), ("random", 60, 3, 6), ("peg", 60, 3, 6), ("random", 120, 4, 8))
PUBLIC = (("Alist_N155_M93.txt", 8), ("MACKAY_504_1008.alist", 6))
FOLDER = Path(__file__).resolve().parents[2] / "shared" / "matrices" / "columns"


def integer_program(graph: Graph) -> Any:
    """Least |S| ≥ 1 such that, on each edge, a member of S or U finds another of the other set."""
    own = sparse.eye_array(graph.n, format="csr")[graph.edge_variable]
    rest = graph.rows[graph.edge_check] - own
    in_S = np.repeat([1.0, 0.0], graph.n)
    constraints = [
        LinearConstraint(sparse.block_array([[-own, rest], [rest, -own]]), lb=0),
        LinearConstraint(in_S, lb=1),
    ]
    options = {"time_limit": SOLVER_SECONDS}
    return milp(in_S, constraints=constraints, integrality=1, bounds=Bounds(0, 1), options=options)


def best_of_three(graph: Graph, max_size: int) -> tuple[float, FailingSet]:
    times = []
    for _ in range(3):
        started = time.perf_counter()
        found = smallest_failing_set(graph, max_size, seconds=TARGET_SECONDS)
        times.append(time.perf_counter() - started)
    return min(times), found


def compare(family: str, n: int, c: int, d: int) -> None:
    graph = make_graph(family, n=n, c=c, d=d)
    ours, found = best_of_three(graph, n)
    started = time.perf_counter()
    solved = integer_program(graph)
    theirs = time.perf_counter() - started
    size, capped = len(found.members or ()), solved.status != 0
    if not found.exact or (not capped and round(solved.fun) != size):
        sys.exit(f"The answers differ on {graph}: {found} and {solved.fun}.")
    verdict = "met" if theirs >= TARGET_RATIO * ours else "not shown" if capped else "missed"
    print(
        f"{family} ({n}, {c}, {d}): size {size} in {ours * 1000:.1f} ms; milp {theirs:.2f} s"
        f"{' (capped); over' if capped else ';'} {theirs / ours:,.0f}×, {verdict}"
    )


def certify(path: Path, size: int) -> None:
    if not path.is_file():
        print(f"{path.stem}: absent, skipped")
        return
    stored = json.loads(path.read_text())
    graph = Graph.from_table(np.array(stored["columns"]), stored["m"])
    seconds, found = best_of_three(graph, size)
    verdict = "met" if found.clear_up_to == size else "missed"
    print(f"{path.stem}: clear up to size {found.clear_up_to} in {seconds:.2f} s, {verdict}")


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else FOLDER
    print(f"{WORKERS} threads, best of three; milp runs once, capped at {SOLVER_SECONDS} s.")
    for settings in GRAPHS:
        compare(*settings)
    for name, size in PUBLIC:
        certify(folder / f"{name}.json", size)


if __name__ == "__main__":
    main()

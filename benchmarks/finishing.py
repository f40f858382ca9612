"""How soon a stall gets its verdict, beside a full linear program; and how well a bad sum is named.

``python -m benchmarks.finishing [FOLDER]``. FOLDER holds ``MACKAY_504_1008.alist``.
"""

import sys
import time
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from scipy.optimize import linprog

from benchmarks.public_matrices import FOLDER
from benchmarks.timing import best_seconds
from cs_core import Graph, finish, make_signal, read_matrix, recover, suspect_checks
from cs_core.arrays import Floats
from cs_core.budget import Budget
from cs_core.finishing.finish import search_finish

MATRIX = "MACKAY_504_1008.alist"
STALLS = (230, 280, 330, 450)
VERDICT_SECONDS, SUSPECT_SECONDS = 15, 5
NONZEROS, TRIALS, NAMED = 50, 20, 19
KINDS = ("whole", "real")
CORRUPTIONS = {
    "raised by 1": lambda value: value + 1,
    "raised by 10⁻⁶": lambda value: value + 1e-6,
    "raised by 10⁶": lambda value: value + 1e6,
    "halved": lambda value: value / 2,
    "zeroed": lambda value: 0,
}


def measured(graph: Graph, k: int, kind: str, seed: int) -> Floats:
    x = make_signal("sparse", n=graph.n, k=k, seed=seed)
    if kind == "real":
        x = x * np.random.default_rng(seed).uniform(0.5, 1.5, graph.n)
    return graph.matrix @ x


def time_verdict(graph: Graph, k: int, kind: str) -> None:
    y = measured(graph, k, kind, 0)
    ours, full = best_seconds(
        3,
        lambda: search_finish(graph, y, 0, Budget(VERDICT_SECONDS), tighten=False),
        partial(linprog, np.ones(graph.n), A_eq=graph.rows, b_eq=y, method="highs-ipm"),
    )
    started = time.perf_counter()
    found = finish(graph, y)
    plain = time.perf_counter() - started
    is_met = found.verdict in ("unique", "ambiguous") and plain <= VERDICT_SECONDS
    print(
        f"k = {k}, {kind}, {recover(graph, y).status}: {found.verdict} in {ours:.2f} s; a full LP, "
        f"with no verdict, {full:.2f} s; the plain call {plain:.1f} s, with bounds "
        f"{'' if found.exact else 'not '}exact ({'met' if is_met else 'MISSED'})"
    )


def count_named(graph: Graph, corruption: str, kind: str) -> None:
    named, alone, slowest = 0, 0, 0.0
    for seed in range(TRIALS):
        y = measured(graph, NONZEROS, kind, seed)
        spoiled = np.array([CORRUPTIONS[corruption](value) for value in y])
        bad = int(np.random.default_rng(seed).choice(np.flatnonzero(spoiled != y)))
        y[bad] = spoiled[bad]
        started = time.perf_counter()
        found = suspect_checks(graph, y)
        slowest = max(slowest, time.perf_counter() - started)
        named += found.checks == (bad,)
        alone += found.checks == (bad,) and not found.ties
    is_met = named >= NAMED and slowest <= SUSPECT_SECONDS
    print(
        f"one sum {corruption}, {kind}: named in {named} of {TRIALS}, with no tie in {alone}, "
        f"in {slowest:.2f} s at most ({'met' if is_met else 'MISSED'})"
    )


def main() -> None:
    path = (Path(sys.argv[1]) if len(sys.argv) > 1 else FOLDER) / MATRIX
    if not path.is_file():
        sys.exit(f"{path} is absent. Name the folder that holds it.")
    graph = read_matrix(path)
    for k, kind in product(STALLS, KINDS):
        time_verdict(graph, k, kind)
    for corruption, kind in product(CORRUPTIONS, KINDS):
        count_named(graph, corruption, kind)


if __name__ == "__main__":
    main()

"""The exact expansion profile beside an integer program, and how well a time limit is kept.

We are timed on the whole profile up to a size, with the kernels compiled. The solver is asked
for the last size alone and is stopped after SOLVER_SECONDS, which makes its ratio a lower bound.
"""

import time
import timeit
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize, sparse

from cs_core import Graph, make_graph
from cs_core.expansion.profile import expansion_profile

TARGET = 100
SOLVER_SECONDS = 10
REPEATS = 5
LIMIT_SECONDS = 1
QUESTIONS = [("random", 60, 3, 6, 6), ("peg", 120, 4, 8, 6), ("array", 121, 5, 11, 5)]


def solve(graph: Graph, size: int) -> Any:
    """Choose ``size`` variables and as few checks as cover all their edges."""
    is_variable = np.r_[np.ones(graph.n), np.zeros(graph.m)]
    nodes = sparse.eye_array(graph.n + graph.m, format="csr")
    covers = nodes[graph.n + graph.edge_check] - nodes[graph.edge_variable]
    return optimize.milp(
        1 - is_variable,
        integrality=1,
        bounds=optimize.Bounds(0, 1),
        constraints=[
            optimize.LinearConstraint(covers, lb=0),
            optimize.LinearConstraint(is_variable, size, size),
        ],
        options={"time_limit": SOLVER_SECONDS},
    )


def compare(family: str, n: int, c: int, d: int, size: int) -> None:
    graph = make_graph(family, n=n, c=c, d=d)
    search = partial(expansion_profile, graph, size)
    least = search()[-1].neighbours
    ours = min(timeit.repeat(search, number=1, repeat=REPEATS))
    start = time.perf_counter()
    solved = solve(graph, size)
    theirs = time.perf_counter() - start
    if solved.x is not None and not solved.mip_dual_bound - 1e-6 <= least <= solved.fun + 1e-6:
        raise SystemExit(f"The solver's bounds leave out our answer, {least}.")
    verdict = "met" if theirs / ours >= TARGET else "MISSED"
    print(
        f"{family} ({n}, {c}, {d}), size {size}: least {least} in {ours * 1000:.1f} ms, "
        f"milp {theirs:.1f} s{'' if solved.success else ' (stopped unfinished)'}, "
        f"{theirs / ours:.0f}× (target {TARGET}×: {verdict})"
    )


def report_reach(n: int) -> None:
    graph = make_graph(n=n, c=3, d=6)
    start = time.perf_counter()
    profile = expansion_profile(graph, 64, seconds=LIMIT_SECONDS)
    print(
        f"random ({n}, 3, 6), 64 sizes, {LIMIT_SECONDS} s allowed: "
        f"{time.perf_counter() - start:.2f} s, {sum(entry.exact for entry in profile)} exact"
    )


def main() -> None:
    for question in QUESTIONS:
        compare(*question)
    for n in (120, 1000, 100_000):
        report_reach(n)


if __name__ == "__main__":
    main()

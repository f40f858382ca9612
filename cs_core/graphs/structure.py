"""Short cycles, repeated columns and poorly measured variables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse

from cs_core.arrays import Indices, members
from cs_core.budget import Budget
from cs_core.graphs.graph import Graph, require_graph

MAX_PRODUCTS = 60_000_000
"""Multiplications allowed for one count of cycles."""
MAX_GIRTH_STEPS = 2_000_000
"""Edges that the search for a long girth may follow when it is given no budget."""
_PRODUCTS_A_BLOCK = 1_000_000


@dataclass(frozen=True)
class Structure:
    girth: int | None
    """The length of the shortest cycle found, or None if the graph has no cycle."""
    girth_exact: bool
    """False if the search ended early, so that a shorter cycle may exist."""
    four_cycles: int | None
    six_cycles: int | None
    """Either count is None if it was too costly."""
    repeated_columns: tuple[tuple[int, ...], ...]
    """Groups of variables that have the same checks, and at least one."""
    unmeasured: tuple[int, ...]
    measured_once: tuple[int, ...]
    empty_checks: tuple[int, ...]


def structure(graph: Graph, budget: Budget | None = None) -> Structure:
    """The graph's short cycles and plain defects.

    >>> structure(Graph.from_matrix([[1, 1, 0], [0, 1, 1], [1, 0, 1]])).girth
    6
    """
    require_graph(graph)
    max_steps = MAX_GIRTH_STEPS if budget is None else np.inf
    clock = budget or Budget()
    repeated = _repeated_columns(graph)
    four, six = _count_cycles(graph, clock)
    girth: int | None
    if four or six:
        girth, is_exact = (4 if four else 6), True
    else:
        floor = 4 if four is None else 6 if six is None else 8
        girth, is_exact = _girth(graph, floor, lambda steps: steps > max_steps or clock.is_spent)
    return Structure(
        girth,
        is_exact,
        four,
        six,
        repeated,
        members(graph.variable_degrees == 0),
        members(graph.variable_degrees == 1),
        members(graph.check_degrees == 0),
    )


def alike_columns(graph: Graph) -> tuple[Indices, Indices]:
    """The filled columns that share a 64-bit fingerprint with another, and their fingerprints."""
    marks = np.arange(1, graph.m + 1, dtype=np.uint64)
    for _ in range(2):
        marks *= np.uint64(0x9E3779B97F4A7C15)
        marks ^= marks >> np.uint64(29)
    filled = np.flatnonzero(graph.variable_degrees)
    prints = np.add.reduceat(marks.take(graph.edge_check), graph.first_edge[filled])
    ordered = np.sort(prints)
    is_shared = np.isin(prints, ordered[1:][ordered[1:] == ordered[:-1]])
    return filled[is_shared], prints[is_shared]


def _repeated_columns(graph: Graph) -> tuple[tuple[int, ...], ...]:
    groups = defaultdict(list)
    for variable in alike_columns(graph)[0].tolist():
        groups[graph.checks_of(variable).tobytes()].append(variable)
    return tuple(tuple(group) for group in groups.values() if len(group) > 1)


def _count_cycles(graph: Graph, budget: Budget) -> tuple[int | None, int | None]:
    """Count from the overlaps between the rows of A or of its transpose, whichever are fewer."""
    sides = (graph.rows, graph.variable_degrees), (graph.rows.T, graph.check_degrees)
    A, degrees = min(sides, key=lambda side: np.square(side[1], dtype=float).sum())
    A, degrees = sparse.csr_array(A, dtype=np.int64), degrees.astype(np.int64)
    costs = A @ degrees
    if costs.sum() > MAX_PRODUCTS:
        return None, None
    transposed = A.T.tocsr()
    weighted = transposed.multiply((degrees - 2)[:, None]).tocsr()
    four = degenerate = 0
    parts = []
    for rows in _blocks(costs):
        if budget.is_spent:
            return None, None
        part = sparse.triu(A[rows] @ transposed, rows.start + 1, format="csr")
        four += int((part.data * (part.data - 1)).sum()) // 2
        degenerate += int(part.multiply(A[rows] @ weighted).sum())
        parts.append(part)

    overlaps = sparse.vstack(parts, format="csr")
    costs = overlaps.sign() @ np.diff(overlaps.indptr)
    # The second limit keeps the sums within 64 bits.
    if costs.sum() > MAX_PRODUCTS or int(costs.sum()) * int(overlaps.max()) ** 3 >= 2**63:
        return four, None
    triangles = 0
    for rows in _blocks(costs):
        if budget.is_spent:
            return four, None
        triangles += int((overlaps[rows] @ overlaps).multiply(overlaps[rows]).sum())
    # A triangle of overlaps is a 6-cycle unless it uses a column twice. Those that use one
    # three times were taken away three times over.
    return four, triangles - degenerate + int((degrees * (degrees - 1) * (degrees - 2) // 3).sum())


def _blocks(costs: Any) -> Iterator[slice]:
    cuts = np.flatnonzero(np.diff(np.cumsum(costs) // _PRODUCTS_A_BLOCK)) + 1
    return (slice(*ends) for ends in pairwise([0, *cuts.tolist(), len(costs)]))


def _girth(graph: Graph, floor: int, must_end: Callable[[int], bool]) -> tuple[int | None, bool]:
    """Search outward from each check in turn, then delete it and whatever is left dangling."""
    first = np.concatenate([graph.rows.indptr[:-1], graph.first_edge + graph.edges]).tolist()
    links = np.concatenate([graph.rows.indices + graph.m, graph.edge_check]).tolist()
    degree = np.concatenate([graph.check_degrees, graph.variable_degrees]).tolist()

    def delete(doomed: list[int]) -> None:
        while doomed:
            node = doomed.pop()
            degree[node] = 0
            for other in links[first[node] : first[node + 1]]:
                degree[other] -= 1
                if degree[other] == 1:
                    doomed.append(other)

    def cycle_near(root: int, below: float) -> tuple[int | None, int]:
        parent, level, length, steps = {root: root}, [root], 2, 0
        while level and length < below:
            following = []
            for node in level:
                steps += first[node + 1] - first[node]
                for other in links[first[node] : first[node + 1]]:
                    if degree[other] > 1 and other != parent[node]:
                        if other in parent:
                            return length, steps
                        parent[other] = node
                        following.append(other)
            level, length = following, length + 2
        return None, steps

    delete([node for node, count in enumerate(degree) if count == 1])
    girth, steps = None, 0
    for check in range(graph.m):
        if girth == floor:
            break
        if degree[check] > 1:
            if girth and must_end(steps):
                return girth, False
            found, taken = cycle_near(check, girth or np.inf)
            girth, steps = found or girth, steps + taken
            delete([check])
    return girth, True

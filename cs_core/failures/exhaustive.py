"""Smallest failing sets by trying every set. For tiny graphs, where it beats loading a kernel."""

from itertools import combinations

import numpy as np

from cs_core.graphs.graph import Graph
from cs_core.recovery.supports import stuck_sets


def all_smallest_failing_sets(graph: Graph) -> list[tuple[int, ...]]:
    """In lexicographic order. Empty if every support is recovered."""
    for size in range(1, graph.n + 1):
        sets = list(combinations(range(graph.n), size))
        supports = np.zeros((graph.n, len(sets)), dtype=bool)
        supports[np.array(sets).T, np.arange(len(sets))] = True
        W, U = stuck_sets(graph, supports)
        if failing := [sets[at] for at in np.flatnonzero((W | U).any(axis=0))]:
            return failing
    return []

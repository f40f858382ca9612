"""Searches by plain trial, for graphs so small that loading a kernel would take longer."""

from collections.abc import Iterator
from itertools import combinations

from cs_core.arrays import Mask
from cs_core.expansion.verdicts import SetExpansion, measure_set
from cs_core.graphs.edits import Swap, apply_swaps
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws
from cs_core.recovery.supports import recovers


def least_expanding(graph: Graph, size: int) -> SetExpansion:
    """The first set of this size with the fewest checks. Every set is tried."""
    checks = [set(graph.checks_of(i).tolist()) for i in range(graph.n)]
    sets = combinations(range(graph.n), size)
    return measure_set(graph, min(sets, key=lambda S: len(set().union(*(checks[i] for i in S)))))


def tried_swaps(graph: Graph, support: Mask, seed: int) -> Iterator[tuple[Swap, bool]]:
    """Every swap that repeats no edge, in a seeded order, and whether the support then recovers."""
    edges = list(zip(graph.edge_variable.tolist(), graph.edge_check.tolist(), strict=True))
    swaps = [
        (v1, c1, v2, c2)
        for (v1, c1), (v2, c2) in combinations(edges, 2)
        if (v1, c2) not in edges and (v2, c1) not in edges
    ]
    for at in Draws(seed, "tried swaps").permutation(len(swaps)):
        yield swaps[at], bool(recovers(apply_swaps(graph, [swaps[at]]), [support])[0])

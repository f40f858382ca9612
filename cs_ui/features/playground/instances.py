"""The games' graphs and signals. Links carry an instance's number, so these draws never change."""

from functools import lru_cache

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats, read_only
from cs_core.failures.exhaustive import all_smallest_failing_sets
from cs_core.graphs.random_regular import random_graph
from cs_core.randomness import Draws
from cs_core.recovery.supports import stuck_sets

_SEEDS = 1 << 32


@lru_cache(maxsize=128)
def puzzle(number: int) -> tuple[Graph, Floats]:
    """Three nonzeros among nine variables, which messages can recover."""
    draws = Draws(number, "decoder game")
    while True:
        graph = random_graph(9, 2, 3, draws.integer(_SEEDS))
        x = np.zeros(graph.n)
        x[draws.permutation(graph.n)[:3]] = 1 + draws.permutation(9)[:3]
        has_twins = len({tuple(graph.checks_of(i)) for i in range(graph.n)}) < graph.n
        if not has_twins and not stuck_sets(graph, x > 0)[0].any():
            return graph, read_only(x)


@lru_cache(maxsize=128)
def target(number: int) -> tuple[Graph, Floats, list[tuple[int, ...]]]:
    """Sixteen variables that no pair can stall, their values, and the least sets that do."""
    draws = Draws(number, "adversary game")
    while True:
        graph = random_graph(16, 3, 4, draws.integer(_SEEDS))
        smallest = all_smallest_failing_sets(graph)
        if smallest and len(smallest[0]) >= 3:
            values = (1 + draws.integers(9, graph.n)).astype(np.float64)
            return graph, read_only(values), list(smallest)

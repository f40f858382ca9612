"""What each instance number stands for. Links carry the number, so these draws never change."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats, read_only
from cs_core.failures.exhaustive import all_smallest_failing_sets
from cs_core.graphs.random_regular import random_graph
from cs_core.randomness import Draws
from cs_core.recovery.by_hand import shortest_finish, unknown

_SEEDS = 1 << 32


@dataclass(frozen=True, eq=False)
class Puzzle:
    number: int
    graph: Graph
    x: Floats
    y: Floats
    par: int
    """The fewest messages that pin every variable."""


@dataclass(frozen=True, eq=False)
class Target:
    number: int
    graph: Graph
    values: Floats
    """What each variable is worth when it is made nonzero."""
    smallest: tuple[tuple[int, ...], ...]
    """Every failing set of the least size."""

    @property
    def minimum(self) -> int:
        return len(self.smallest[0])


@lru_cache(maxsize=128)
def puzzle(number: int) -> Puzzle:
    """Three nonzeros among nine variables, which messages can recover."""
    draws = Draws(number, "decoder game")
    while True:
        graph = random_graph(9, 2, 3, draws.integer(_SEEDS))
        x = np.zeros(graph.n)
        x[draws.permutation(graph.n)[:3]] = 1 + draws.permutation(9)[:3]
        has_twins = len({tuple(graph.checks_of(i)) for i in range(graph.n)}) < graph.n
        if not has_twins and (plan := shortest_finish(graph, x, unknown(graph))):
            return Puzzle(number, graph, read_only(x), read_only(graph.rows @ x), len(plan))


@lru_cache(maxsize=128)
def target(number: int) -> Target:
    """Sixteen variables that no pair can stall."""
    draws = Draws(number, "adversary game")
    while True:
        graph = random_graph(16, 3, 4, draws.integer(_SEEDS))
        smallest = all_smallest_failing_sets(graph)
        if smallest and len(smallest[0]) >= 3:
            values = (1 + draws.integers(9, graph.n)).astype(np.float64)
            return Target(number, graph, read_only(values), tuple(smallest))

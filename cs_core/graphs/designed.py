"""Designed graphs: start from PEG, and swap edges until no small failing set is left.

Sizes are cleared in turn. A swap moves an edge of some failing set, and never stands if it
makes a smaller one. A set it creates has a moved variable among its members or its props, so
only those are searched again.

Effort is counted in steps, never in time. Changing a limit on it changes a seed's graph.
"""

import numpy as np

from cs_core.arrays import Indices
from cs_core.graphs.graph import Graph
from cs_core.graphs.peg import peg_graph
from cs_core.randomness import Draws

MAX_DESIGNED_EDGES = 20_000
LARGEST_CLEARED = 6

_STEPS = 3_000_000_000
_LARGE_EDGES, _LARGE_STEPS = 500, 1_000_000_000
"""A large graph gets fewer steps: each takes longer, and so does its PEG start."""
_STEPS_PER_ATTEMPT = 20_000
_MAX_SETS = 2000
_RUNS = 10
_PARTNERS = 64
_WANDER_ODDS = 2
_SETBACK_ODDS = 20
"""A swap may add one failing set once in this many attempts, two once in its square, and so on."""


def designed_graph(n: int, c: int, d: int, seed: int) -> Graph:
    start = peg_graph(n, c, d, seed)
    if c == 1 or d == 1:
        return start  # All graphs of such a shape are the same but for their numbering.
    design = _Design(start, c, d, Draws(seed, "designed graph"))
    for size in range(1, LARGEST_CLEARED + 1):
        if not design.clear(size):
            break
    return Graph.from_table(design.best, start.m)


class _Design:
    """A graph being improved, in the layout the kernels read."""

    def __init__(self, start: Graph, c: int, d: int, draws: Draws) -> None:
        from cs_core.graphs import designed_kernels, designed_moves

        self.kernels, self.moves = designed_kernels, designed_moves
        self.draws, self.edges = draws, start.edges
        self.checks = start.edge_check.astype(np.int64).reshape(-1, c)
        by_check = np.argsort(start.edge_check, kind="stable")
        self.members = (by_check // c).astype(np.int64).reshape(-1, d)
        self.tables = self.checks, self.members
        self.best = self.checks.copy()
        steps = _LARGE_STEPS if self.edges > _LARGE_EDGES else _STEPS
        self.effort = np.array([min(steps, self.edges**5 // 60)], dtype=np.int64)
        tally = np.zeros(start.n, dtype=np.int64)
        self.overlap = max(
            self.moves.largest_overlap(*self.tables, variable, tally) for variable in range(start.n)
        )

    def clear(self, size: int) -> bool:
        """Try to remove every failing set of this size, there being none smaller."""
        everyone = np.array([(variable, 0) for variable in range(len(self.checks))], np.int64)
        found = np.zeros((min(2 * self.edges, _MAX_SETS), size), dtype=np.int64)
        count = self.kernels.list_at_length(
            *self.tables, everyone, self.overlap, found, 0, self.effort
        )
        if count == self.kernels.REFUSED:
            return False
        start, fewest = [table.copy() for table in self.tables], count
        # A run that has not finished early tends to stay stuck on its last set, so start anew.
        for _ in range(_RUNS):
            if not fewest:
                break
            sets: Indices = found[:count]
            self.checks[:], self.members[:] = start
            for _ in range(self.edges**2 // 5):
                if not fewest or self.effort[0] <= 0:
                    return not fewest
                sets = self._attempt(sets)
                if len(sets) < fewest:
                    self.best, fewest = self.checks.copy(), len(sets)
        return not fewest

    def _attempt(self, sets: Indices) -> Indices:
        """Try one swap. Returns the failing sets afterwards, whether or not it stood."""
        kernels, tables, effort, draw = self.kernels, self.tables, self.effort, self.draws.integer
        effort[0] -= _STEPS_PER_ATTEMPT
        # Swaps away from the failing sets open new moves when those at the sets are used up.
        wander = draw(_WANDER_ODDS) == 0
        v1 = draw(len(self.checks)) if wander else int(sets.flat[draw(sets.size)])
        c1 = int(self.checks[v1, draw(self.checks.shape[1])])
        partners = self.draws.integers(self.edges, _PARTNERS)
        v2, c2 = self.moves.trade_with_best(*tables, v1, c1, partners, self.overlap, effort)
        if v2 == kernels.REFUSED:
            return sets
        allowed = len(sets)
        while not wander and draw(_SETBACK_ODDS) == 0:
            allowed += 1
        found = np.zeros((allowed, sets.shape[1]), dtype=np.int64)
        count = kernels.keep_failing(*tables, sets, found, effort)
        roots = np.array([(v1, 0), (v2, 0), (v1, 1), (v2, 1)], dtype=np.int64)
        count = kernels.list_near(*tables, roots, self.overlap, found, count, effort)
        if count == kernels.REFUSED:
            self.moves.trade(*tables, v1, c2, v2, c1)
            return sets
        return found[:count]

"""The two ways to look for failing sets: seeded guesses, and a complete sweep of one size."""

from typing import NamedTuple

import numpy as np

from cs_core.arrays import Indices, Mask, members
from cs_core.budget import Budget
from cs_core.failures.links import Links
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws

Members = tuple[int, ...]
_NO_STEP_LIMIT = 1 << 62


class Sweep(NamedTuple):
    sets: list[Members]
    steps: int
    finished: bool
    """Neither the steps nor the time ran out."""


class Hunt:
    """Its methods may import numba and compile, so a timed caller runs them in ``Budget.run``."""

    def __init__(self, graph: Graph, draws: Draws, budget: Budget, block: int = 1) -> None:
        """Given the size of the graph's circulants, a sweep may give only one set of an orbit."""
        from cs_core.failures.peel_kernels import peel

        self.graph, self.draws, self.flag = graph, draws, budget.flag
        self.links = Links.of(graph)
        self.core, _ = peel(*self.links, np.ones(graph.n, bool), np.empty(0, np.int64), self.flag)
        """The union of all failing sets."""
        self.block = block
        self.best: Members | None = None
        """The smallest minimal failing set guessed so far."""
        self._latest = np.empty(0, np.int64)
        self._rounds = 0

    @property
    def opening_rounds(self) -> int:
        """A round's work grows with the edges, so large graphs get few."""
        return min(max(1_200_000 // max(self.graph.edges, 1), 2), 400)

    def guess(self, rounds: int) -> None:
        """Grow and shrink: now and then from one variable, else from most of the latest set."""
        from cs_core.failures.peel_kernels import grow, peel

        if not self.core.any():
            return
        for _ in range(rounds):
            if self.flag[0] or (self.best and len(self.best) == 1):
                return
            rank = self.draws.permutation(self.graph.n)
            afresh = self._rounds % 16 == 0
            self._rounds += 1
            seeds = self._latest[self.draws.integers(4, len(self._latest)) > 0]
            if afresh or not seeds.size:
                seeds = rank[self.core[rank]][:1]
            grown = grow(*self.links, self.core, seeds, rank)
            mask, minimal = peel(*self.links, grown, rank[grown[rank]], self.flag)
            size = np.count_nonzero(mask)
            if minimal and (afresh or size <= len(self._latest)):
                self._latest = np.flatnonzero(mask)
                if self.best is None or size < len(self.best):
                    self.best = members(mask)

    def sweep(
        self,
        size: int,
        keep: int,
        full_at: np.ndarray | None = None,
        worker: int = 0,
        max_steps: int = _NO_STEP_LIMIT,
    ) -> Sweep:
        """One worker's first ``keep`` failing sets of at most this size, or all if it has fewer.

        Workers share ``full_at``, which starts as n for each. No minimal set is passed over.
        """
        roots = 2 * self.block * np.flatnonzero(self.core[:: self.block])
        where = self.links, self.core, roots, self.block
        return sweep_from(*where, size, keep, self.flag, full_at, worker, max_steps)


def sweep_from(
    links: Links,
    core: Mask,
    roots: Indices,
    block: int,
    size: int,
    keep: int,
    flag: np.ndarray,
    full_at: np.ndarray | None = None,
    worker: int = 0,
    max_steps: int = _NO_STEP_LIMIT,
) -> Sweep:
    """A sweep for the sets that hold one of ``roots``: 2v for v in S, and 2v + 1 for v in other(S).

    A root stands for its whole block, and must be the first variable there.
    """
    from cs_core.failures.branch_kernels import branch

    if full_at is None:
        full_at = np.full(1, len(core), np.int64)
    found = np.full((keep, size), -1, np.int32)
    filled, steps, finished = branch(
        *links, core, roots, block, size, worker, full_at, found, max_steps, flag
    )
    rows = np.sort(found[:filled], axis=1).tolist()
    return Sweep([tuple(row[row.count(-1) :]) for row in rows], steps, finished)

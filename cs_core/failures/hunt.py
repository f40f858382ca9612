"""The two ways to look for failing sets: seeded guesses, and a complete sweep of one size."""

from functools import partial
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Indices, members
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

    @classmethod
    def joined(cls, shares: list["Sweep | None"]) -> "Sweep":
        """From each worker's share, or None for one that was left behind."""
        done = [share for share in shares if share is not None]
        finished = len(done) == len(shares) and all(share.finished for share in done)
        sets = [found for share in done for found in share.sets]
        return cls(sets, sum(share.steps for share in done), finished)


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
        from cs_core.failures.branch_kernels import branch

        if full_at is None:
            full_at = np.full(1, self.graph.n, np.int64)
        roots = 2 * self.block * np.flatnonzero(self.core[:: self.block])
        found = np.full((keep, size), -1, np.int32)
        sharing = worker, full_at, np.empty(0, np.int64)
        filled, steps, finished = branch(
            *self.links, self.core, roots, self.block, size, *sharing, found, max_steps, self.flag
        )
        return Sweep(_listed(found[:filled]), steps, finished)


def sweep_through(
    links: Links, variables: Indices, block: int, size: int, keep: int, workers: int, budget: Budget
) -> Sweep:
    """A sweep for the sets S that have one of these variables in S or in other(S).

    Each variable is the first of a block, and stands for it. A set may be met twice. The sweep
    ends early once it has met ``keep``.
    """
    from cs_core.failures.branch_kernels import branch

    everyone = np.ones(len(links.first_check) - 1, bool)
    where = *links, everyone, np.concatenate([2 * variables, 2 * variables + 1]), block, size
    full_at, pooled = np.full(workers, len(everyone), np.int64), np.zeros(workers, np.int64)

    def share(worker: int) -> Sweep:
        found = np.full((keep, size), -1, np.int32)
        filled, steps, finished = branch(
            *where, worker, full_at, pooled, found, _NO_STEP_LIMIT, budget.flag
        )
        return Sweep(_listed(found[:filled]), steps, finished)

    if workers == 1:
        return share(0)
    return Sweep.joined(budget.run(*(partial(share, worker) for worker in range(workers))))


def _listed(found: Indices) -> list[Members]:
    return [tuple(row[row.count(-1) :]) for row in np.sort(found, axis=1).tolist()]

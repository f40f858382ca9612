"""A graph's smallest failing sets, kept up to date by a search near each change.

Let S fail after a change and not before, with U = other(S) after it. If every member of S and U
had its old checks, the same U would have made S fail before. So a variable whose edge moved is in S
or in U, and a search from those variables, on both sides, meets every new set.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cs_core.arrays import Indices, Mask
from cs_core.budget import WORKERS, Budget
from cs_core.failures.hunt import Members, sweep_through
from cs_core.failures.links import Links
from cs_core.failures.search import most_listed
from cs_core.graphs.circulants import least_shifts, shifted
from cs_core.graphs.graph import Graph
from cs_core.mending.trials import OutOfTimeError

_STEPS_WORTH_SHARING = 100_000
_MOST_MET = 4


@dataclass(frozen=True, eq=False)
class Tally:
    """Failing sets of one size, on a graph that is proved to have none smaller."""

    graph: Graph
    block: int
    """The size of the graph's circulants, or 1."""
    sets: Indices
    """A row for each orbit under the cyclic shift."""
    orbit_sizes: Indices
    is_complete: bool

    @classmethod
    def of(
        cls, graph: Graph, block: int, size: int, sets: list[Members], is_complete: bool
    ) -> "Tally":
        """From sets of this size, several of which may share an orbit."""
        table = np.array(sets, np.int64).reshape(-1, size)
        return cls(graph, block, *_orbits(table, block), is_complete)

    @property
    def size(self) -> int:
        return int(self.sets.shape[1])

    @cached_property
    def count(self) -> int:
        return int(self.orbit_sizes.sum())

    def unfolded(self) -> "Tally":
        """With a row for each set, for changes that break the circulants."""
        kept = max(np.count_nonzero(np.cumsum(self.orbit_sizes) <= most_listed(self.size)), 1)
        sizes = self.orbit_sizes[:kept]
        by = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        sets = np.sort(shifted(np.repeat(self.sets[:kept], sizes, axis=0), self.block, by[:, None]))
        is_complete = self.is_complete and kept == len(self.sets)
        return Tally(self.graph, 1, sets, np.ones(len(sets), np.int64), bool(is_complete))

    def reliance(self, budget: Budget) -> Indices:
        """For each block of variables, how often a listed set rests on one of them."""
        return self._test(self._links, self.sets, budget)[1]

    def recounted(
        self, changed: Graph, moved: list[int], most: int, budget: Budget
    ) -> "Tally | None":
        """The tally of a graph that differs only at the blocks that start with ``moved``.

        None if it has a smaller failing set, or a count over ``most``.
        """
        links, leads = Links.of(changed), np.array(moved, np.int64)
        stays, reliance = self._test(links, self.sets, budget)
        room = most - int(self.orbit_sizes[stays].sum())
        if room < 0:
            return None
        # The sizes below cost little, and tell whether this one is worth the threads.
        below = sweep_through(links, leads, self.block, max(self.size - 1, 1), 1, 1, budget)
        if below.sets and self.size > 1:
            return None
        workers = WORKERS if below.steps > _STEPS_WORTH_SHARING else 1
        # The search also meets old sets, and some sets twice. It is cut short to reject early.
        keep = int(reliance[leads // self.block].sum()) + room // self.block + 2
        while True:
            sweep = sweep_through(links, leads, self.block, self.size, keep, workers, budget)
            if not (below.finished and sweep.finished):
                raise OutOfTimeError
            met = Tally.of(changed, self.block, self.size, sweep.sets, False)
            is_new = ~self._test(self._links, met.sets, budget)[0]
            if met.orbit_sizes[is_new].sum() > room:
                return None
            if len(sweep.sets) < keep:
                sets = np.vstack([self.sets[stays], met.sets[is_new]])
                sizes = np.concatenate([self.orbit_sizes[stays], met.orbit_sizes[is_new]])
                return Tally(changed, self.block, sets, sizes, self.is_complete)
            keep *= 2
            if keep > _MOST_MET * most_listed(self.size):  # Too many to list, or to vouch for.
                return None

    @cached_property
    def _links(self) -> Links:
        return Links.of(self.graph)

    def _test(self, links: Links, sets: Indices, budget: Budget) -> tuple[Mask, Indices]:
        from cs_core.hardening.tally_kernels import still_failing

        fails, reliance = still_failing(*links, sets, budget.flag)
        if budget.flag[0]:
            raise OutOfTimeError
        return fails, reliance.reshape(-1, self.block).sum(axis=1)


def _orbits(sets: Indices, block: int) -> tuple[Indices, Indices]:
    """The least set of each orbit, in order, and how many sets the orbit has."""
    least, sizes = least_shifts(sets, block)
    least, first = np.unique(least, axis=0, return_index=True)
    return least, sizes[first]

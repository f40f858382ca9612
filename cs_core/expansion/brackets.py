"""What is known so far of the least number of neighbours at each size."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from cs_core.arrays import Indices
from cs_core.expansion.bounds import floor_from_smaller, overlap_floor
from cs_core.expansion.entry import Profile, ProfileEntry
from cs_core.graphs.graph import Graph


class Brackets:
    """Witnesses from above and proofs from below, in arrays indexed by size.

    Variables of degree 0 join any set for free, so the arrays describe ``graph``, which leaves
    them out, and ``entries`` puts them back.
    """

    def __init__(self, whole: Graph, max_size: int) -> None:
        degrees = whole.variable_degrees
        self._whole = whole
        self._names = np.flatnonzero(degrees)
        self._unmeasured = np.flatnonzero(degrees == 0)[:max_size].tolist()
        self.skipped = len(self._unmeasured)
        self.largest = max_size - self.skipped
        self.graph = whole
        if self.skipped and self.largest:
            self.graph = Graph(whole.m, np.unique(whole.first_edge), whole.edge_check)
        ordered = np.sort(degrees[self._names])
        self._lowest_degrees = ordered[: self.largest].tolist()
        self._fewest_edges = [0, *np.cumsum(self._lowest_degrees).tolist()]
        self._most_edges = [0, *np.cumsum(ordered[::-1][:max_size]).tolist()]
        self._degree = self._overlap = int(degrees.max())
        self._check_degree = int(whole.check_degrees.max())
        self.floor = np.zeros(self.largest + 1, dtype=np.int64)
        self.least = np.zeros(self.largest + 1, dtype=np.int64)
        self.witnesses = np.zeros((self.largest + 1, self.largest), dtype=np.int32)
        self._grow_greedily()
        self._tighten()

    def first_open_size(self) -> int | None:
        sizes = np.flatnonzero(self.floor < self.least)
        return int(sizes[0]) if sizes.size else None

    def offer(self, witness: Indices) -> None:
        size, neighbours = len(witness), ProfileEntry.of(self.graph, witness).neighbours
        if neighbours < self.least[size]:
            self.least[size] = neighbours
            self.witnesses[size, :size] = witness

    def learn(self, profile: Profile) -> None:
        """Go on from an earlier search of the same graph."""
        for entry in profile[self.skipped : self.skipped + self.largest]:
            size = entry.size - self.skipped
            self.offer(np.flatnonzero(np.isin(self._names, entry.witness))[:size])
            self.floor[size] = max(self.floor[size], entry.at_least)
        self._tighten()

    def learn_overlap(self, overlap: int) -> None:
        self._overlap = overlap
        self._tighten()

    def learn_floors(self, floors: Sequence[int]) -> None:
        np.maximum(self.floor, floors, out=self.floor)
        self._tighten()

    def settle(self, size: int) -> None:
        """A complete search found nothing better than the witness of this size."""
        self.floor[size] = self.least[size]
        if size == 2:
            self._overlap = min(self._overlap, 2 * self._degree - int(self.floor[2]))
        self._tighten()

    def entries(self) -> Profile:
        edgeless = [
            ProfileEntry.of(self._whole, self._unmeasured[:size])
            for size in range(1, self.skipped + 1)
        ]
        return (*edgeless, *map(self._entry, range(1, self.largest + 1)))

    def _entry(self, measured: int) -> ProfileEntry:
        size = measured + self.skipped
        names = self._names[self.witnesses[measured, :measured]]
        at_least = int(self.floor[measured])
        ratio_at_least = max(
            Fraction(at_least, self._most_edges[min(size, self.graph.n)]),
            Fraction(1, min(size, self._check_degree)),
            1 - Fraction(self._overlap * size * (size - 1), 2 * self._fewest_edges[measured]),
        )
        found = ProfileEntry.of(self._whole, self._unmeasured + names.tolist())
        return replace(found, at_least=at_least, ratio_at_least=ratio_at_least)

    def _grow_greedily(self) -> None:
        """First witnesses, with no kernel to wait for."""
        new_checks = self.graph.variable_degrees.astype(np.int32)
        is_reached = np.zeros(self.graph.m, dtype=bool)
        for size in range(1, self.largest + 1):
            variable = int(new_checks.argmin())
            self.least[size] = self.least[size - 1] + new_checks[variable]
            self.witnesses[size:, size - 1] = variable
            checks = self.graph.checks_of(variable)
            for check in checks[~is_reached[checks]].tolist():
                new_checks[self.graph.variables_of(check)] -= 1
            is_reached[checks] = True
            new_checks[variable] = np.iinfo(np.int32).max

    def _tighten(self) -> None:
        for size in range(1, self.largest + 1):
            edges = self._fewest_edges[size]
            self.floor[size] = max(
                self.floor[size],
                self._lowest_degrees[size - 1],
                -(-edges // self._check_degree),
                overlap_floor(size, edges, self._overlap),
                floor_from_smaller(size, int(self.floor[size - 1]), self._degree),
            )

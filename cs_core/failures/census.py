"""A graph's smallest failing sets, counted and grouped by shape and by orbit."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from cs_core.budget import Budget
from cs_core.failures.hunt import Members
from cs_core.failures.search import UNSEARCHED, FailingSet, failing_sets_up_to, search_failing_set
from cs_core.failures.shapes import shape_labels
from cs_core.graphs.circulants import circulant_size, least_shifts, shifted
from cs_core.graphs.graph import Graph


@dataclass(frozen=True)
class Group:
    sets: tuple[Members, ...]

    @property
    def count(self) -> int:
        return len(self.sets)

    @property
    def example(self) -> Members:
        return self.sets[0]


@dataclass(frozen=True)
class Census:
    """The failing sets of the least size found. Groups come largest first."""

    failing: FailingSet
    exact: bool
    """These are all the smallest ones, or it is proved that there is none."""
    shapes: tuple[Group, ...] = ()
    """Sets whose members share checks in the same way, and have the same degrees."""
    block: int | None = None
    """The size of the circulants, if the matrix is quasi-cyclic."""
    orbits: tuple[Group, ...] = ()
    """With a ``block``: sets that the cyclic shift turns into one another."""
    frequencies: tuple[tuple[int, int], ...] = ()
    """(Variable, the number of sets that it is in), most first. Those in none are left out."""

    @property
    def size(self) -> int | None:
        return len(self.failing.members) if self.failing.members else None

    @property
    def count(self) -> int:
        return sum(shape.count for shape in self.shapes)


def search_census(graph: Graph, budget: Budget, known: FailingSet = UNSEARCHED) -> Census:
    """The budget is told of the census so far once the least size is known."""
    failing = search_failing_set(graph, None, budget.part(1), known)
    block = circulant_size(graph)
    if failing.members is None or not failing.exact:
        return census_of(graph, failing, block=block)
    size = len(failing.members)
    so_far = census_of(graph, failing, block=block)
    budget.report(f"Listing the failing sets of size {size:,}", so_far)
    return census_of(graph, failing, *failing_sets_up_to(graph, size, budget.part(1)), block)


def census_of(
    graph: Graph,
    failing: FailingSet,
    sets: Sequence[Members] = (),
    are_all: bool = False,
    block: int | None = None,
) -> Census:
    """Of ``failing`` and these other sets of its size, each in order. It searches for none."""
    if failing.members is None:
        return Census(failing, failing.exact, block=block)
    found = {failing.members, *sets}
    if block and not sets:  # The shifts of a failing set fail too.
        first = np.array(failing.members)
        found = {tuple(sorted(shifted(first, block, by).tolist())) for by in range(block)}
    listed = sorted(found)
    table = np.array(listed)
    counts = Counter(chain.from_iterable(listed))
    return Census(
        failing,
        failing.exact and are_all,
        _grouped(listed, shape_labels(graph, table).tolist()),
        block,
        _grouped(listed, map(tuple, least_shifts(table, block)[0].tolist())) if block else (),
        tuple(sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))),
    )


def _grouped(sets: Sequence[Members], labels: Iterable[Hashable]) -> tuple[Group, ...]:
    groups: defaultdict[Hashable, list[Members]] = defaultdict(list)
    for members, label in zip(sets, labels, strict=True):
        groups[label].append(members)
    return tuple(Group(tuple(own)) for own in sorted(groups.values(), key=len, reverse=True))

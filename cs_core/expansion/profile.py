"""The least number of neighbours of a set of each size: exact where the search ends."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from cs_core.budget import WORKERS, Budget
from cs_core.errors import whole_number
from cs_core.expansion.bounds import largest_overlap, spectral_floors
from cs_core.expansion.brackets import Brackets, Entry
from cs_core.graphs.graph import Graph, require_graph
from cs_core.randomness import Draws

__all__ = ["MAX_SIZE", "Entry", "expansion_profile", "search_profile"]

T = TypeVar("T")
MAX_SIZE = 256
# Work is cut into stripes that share nothing, so neither timing nor the number of cores
# decides which witness is found.
_STRIPES = 8
_SPECTRAL_FROM_SIZE = 8
_FIRST_EFFORT = 1000
_LARGEST_FIRST_EFFORT = 5_000_000


def expansion_profile(
    graph: Graph, max_size: int = 6, *, seconds: float | None = None
) -> tuple[Entry, ...]:
    """One entry for each size from 1 to ``min(max_size, n)``.

    Without ``seconds`` every entry is exact, at a cost exponential in the size. With it, the
    sizes that were not finished are bracketed.

    >>> from cs_core import make_graph
    >>> graph = make_graph("array", n=25, c=3, d=5)
    >>> [entry.neighbours for entry in expansion_profile(graph, 4)]
    [3, 5, 6, 7]
    """
    return search_profile(graph, max_size, Budget(seconds))


def search_profile(graph: Graph, max_size: int, budget: Budget) -> tuple[Entry, ...]:
    """The same search on a budget, whose ``best`` is the profile so far."""
    max_size = min(whole_number("max_size", max_size, 1), require_graph(graph).n)
    known = Brackets(graph, whole_number("max_size", max_size, 1, MAX_SIZE))
    budget.report("Working out bounds that need no search", best=known.entries())
    _prove_bounds(known, budget)

    draws = Draws(0, "expansion")
    effort = min(_FIRST_EFFORT * known.largest**2, _LARGEST_FIRST_EFFORT)
    while (size := known.first_open_size()) and not budget.is_spent:
        budget.report("Looking for sets that reach few checks", best=known.entries())
        _walk(known, size, effort, draws, budget)
        effort = 0
        if known.floor[size] < known.least[size]:
            message = f"Checking every set of {size + known.skipped} variables"
            budget.report(message, best=known.entries())
            # The next size will cost more than this one did, so it earns a longer walk first.
            effort = 4 * _search_size(known, size, budget)

    profile = known.entries()
    exact = sum(entry.exact for entry in profile)
    budget.report(f"Exact for {exact} of {len(profile)} sizes", best=profile)
    return profile


def _prove_bounds(known: Brackets, budget: Budget) -> None:
    if known.first_open_size() and not budget.is_spent:
        (overlap,) = budget.run(partial(largest_overlap, known.graph))
        if overlap is not None:
            known.learn_overlap(overlap)
    if known.largest >= _SPECTRAL_FROM_SIZE and not budget.is_spent:
        (floors,) = budget.run(partial(spectral_floors, known.graph, known.largest))
        if floors is not None:
            known.learn_floors(floors)


def _walk(known: Brackets, smallest: int, effort: int, draws: Draws, budget: Budget) -> None:
    if effort == 0:
        return
    seeds = (1 + draws.integers(2**31 - 2, _STRIPES)).tolist()
    links = _links(known.graph)
    starts = [(known.least.copy(), known.witnesses.copy()) for _ in seeds]

    def one(stripe: int) -> tuple[Any, Any]:
        from cs_core.expansion.local_kernel import walk

        walk(*links, *starts[stripe], smallest, seeds[stripe], effort, budget.flag)
        return starts[stripe]

    for least, witnesses in _run_stripes(one, budget):
        for size in np.flatnonzero(least < known.least):
            known.offer(witnesses[size, :size], least[size])


def _search_size(known: Brackets, size: int, budget: Budget) -> int:
    """Settle one size if the budget allows. Returns the steps that a stripe took on average."""
    links, floor, goal = _links(known.graph), known.floor.copy(), int(known.least[size]) - 1

    def one(stripe: int) -> tuple[Any, ...]:
        from cs_core.expansion.exact_kernel import search_size

        witness = np.zeros(size, dtype=np.int32)
        return witness, *search_size(*links, floor, goal, stripe, _STRIPES, witness, budget.flag)

    steps = ended = 0
    for witness, neighbours, taken, has_ended in _run_stripes(one, budget):
        known.offer(witness, neighbours)
        steps += taken
        ended += has_ended
    if ended == _STRIPES:
        known.settle(size)
    return steps // _STRIPES


def _run_stripes(one: Callable[[int], T], budget: Budget) -> list[T]:
    """The results, in order, of the stripes that returned in time."""
    results: list[T | None] = [None] * _STRIPES

    def work(first: int) -> None:
        for stripe in range(first, _STRIPES, WORKERS):
            if not budget.is_spent:
                results[stripe] = one(stripe)

    if not budget.is_spent:
        budget.run(*(partial(work, first) for first in range(WORKERS)))
    return [result for result in results if result is not None]


def _links(graph: Graph) -> list[Any]:
    """Both adjacency lists, always of one type so that each kernel is compiled once."""
    arrays = (graph.first_edge, graph.edge_check, graph.rows.indptr, graph.rows.indices)
    return [np.require(array, np.int32, ["C", "W"]) for array in arrays]

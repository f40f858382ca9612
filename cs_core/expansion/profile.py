"""The fewest neighbours and the worst ratio of a set of each size: exact where the search ends."""

from functools import partial

import numpy as np

from cs_core.budget import Budget
from cs_core.errors import whole_number
from cs_core.expansion.bounds import largest_overlap, spectral_floors
from cs_core.expansion.brackets import Brackets
from cs_core.expansion.entry import Profile, ProfileEntry, merged
from cs_core.expansion.ratios import search_ratio, walk_ratios
from cs_core.expansion.stripes import cheaper_sets, cheapest_set, load_kernels
from cs_core.graphs.graph import Graph, require_graph
from cs_core.randomness import Draws

__all__ = ["MAX_SIZE", "ProfileEntry", "expansion_profile", "search_profile"]

MAX_SIZE = 256
_SPECTRAL_FROM_SIZE = 8
_FIRST_EFFORT = 1000
_LARGEST_FIRST_EFFORT = 5_000_000


def expansion_profile(graph: Graph, max_size: int = 6, *, seconds: float | None = None) -> Profile:
    """For each size, the fewest checks that a set of that many variables reaches.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    max_size : int, default 6
        The largest size, from 1 to 256. A size past n counts as n. The cost is exponential in it.
    seconds : float, optional
        A time limit. Sizes that are not finished within it are bracketed, and say that they are
        not exact. Without it, every entry's ``.neighbours`` is exact.

    Returns
    -------
    tuple of ProfileEntry
        An entry for each size from 1. The least count lies between its ``.at_least`` and its
        ``.neighbours``, which the set ``.witness`` attains. ``.worst_ratio`` is the least found
        of checks ÷ edges.

    Raises
    ------
    InputError
        If ``max_size`` is out of range, or ``seconds`` is negative.

    See Also
    --------
    judge_expansion : What a profile proves.

    Notes
    -----
    Where variables differ in degree, the worst ratio takes a second, slower search. Without
    ``seconds`` that search gets a fixed effort of a few seconds, so check ``.worst_is_exact``.

    Examples
    --------
    >>> import cs_core as cs
    >>> profile = cs.expansion_profile(cs.make_graph("array", n=49, c=4, d=7), max_size=5)
    >>> [entry.neighbours for entry in profile]
    [4, 7, 9, 10, 12]
    >>> print(profile[3].size, profile[3].worst_ratio, profile[3].worst_is_exact)
    4 5/8 True
    """
    return search_profile(graph, max_size, Budget(seconds))


def search_profile(graph: Graph, max_size: int, budget: Budget, earlier: Profile = ()) -> Profile:
    """The same search, going on from an earlier one. The budget is told the profile so far."""
    max_size = min(whole_number("max_size", max_size, 1), require_graph(graph).n)
    known = Brackets(graph, whole_number("max_size", max_size, 1, MAX_SIZE))
    known.learn(earlier)
    profile = merged(known.entries(), earlier)

    def report(message: str) -> None:
        nonlocal profile
        profile = merged(profile, known.entries())
        budget.report(message, best=profile)

    report("Working out bounds that need no search")
    _prove_bounds(known, budget)
    report("Looking for sets that reach few checks")

    if not all(entry.exact and entry.worst_is_exact for entry in profile):
        budget.prepare(load_kernels)
    draws = Draws(0, "expansion")
    effort = min(_FIRST_EFFORT * len(profile) ** 2, _LARGEST_FIRST_EFFORT)
    count_steps = 0
    # None where there is no ratio to search: with one degree, the fewest checks give the worst.
    ratio_steps = 0 if np.ptp(graph.variable_degrees) else None
    while not budget.is_spent:
        count_size = known.first_open_size()
        ratio_size = next((entry.size for entry in profile if not entry.worst_is_exact), None)
        # The two searches take turns, the one whose last size was cheaper going first. The next
        # size will cost more than the last did, so it earns a longer walk before it.
        is_its_turn = ratio_steps is not None and (not count_size or ratio_steps <= count_steps)
        if ratio_size and is_its_turn:
            walk = 4 * ratio_steps if ratio_steps else effort
            profile = walk_ratios(graph, profile, ratio_size, walk, draws, budget)
            report(f"Checking every set of {ratio_size} variables")
            profile, ratio_steps = search_ratio(graph, profile, ratio_size, budget)
        elif count_size:
            _walk(known, count_size, 4 * count_steps or effort, draws, budget)
            report(f"Checking every set of {count_size + known.skipped} variables")
            count_steps = _search_size(known, count_size, budget)
        else:
            break
        report("Looking for sets that reach few checks")

    report(f"Exact for {sum(entry.worst_is_exact for entry in profile)} of {len(profile)} sizes")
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
    start = np.zeros_like(known.least), known.least, known.witnesses
    for members in cheaper_sets(known.graph, 1, *start, smallest, effort, draws, budget):
        known.offer(members)


def _search_size(known: Brackets, size: int, budget: Budget) -> int:
    """Settle one size if the budget allows. Returns the steps taken, and at least 1."""
    goal = int(known.least[size]) - 1
    found = cheapest_set(known.graph, size, 1, 0, known.floor, goal, budget)
    if found.cost <= goal:
        known.offer(found.members)
    if found.finished:
        known.settle(size)
    return max(found.steps, 1)

"""The smallest failing sets: nonempty S inside other(other(S)).

Recovery stalls on every support that holds one. Guesses give a small set early; a complete
search, one size at a time, then finds a smaller one or proves that there is none.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

import numpy as np

from cs_core.budget import WORKERS, Budget
from cs_core.errors import whole_number
from cs_core.failures.hunt import Hunt, Members, Sweep
from cs_core.graphs.array import array_graph
from cs_core.graphs.graph import Graph, require_graph
from cs_core.randomness import Draws

DEFAULT_SECONDS = 10
MAX_SETS = 50_000
"""The most sets that a listing keeps."""
_MAX_LISTED_MEMBERS = 2_000_000
_FIRST_ROUNDS = 16


@dataclass(frozen=True)
class FailingSet:
    """The smallest failing set found, and what is proved, from ``smallest_failing_set``.

    Attributes
    ----------
    members : tuple of int or None
        A minimal failing set of at most ``max_size`` variables, or None if none was found.
    exact : bool
        The search was complete: no failing set is smaller, or there is none up to ``max_size``.
    clear_up_to : int
        It is proved that no failing set has this many members or fewer.
    """

    members: tuple[int, ...] | None
    exact: bool
    clear_up_to: int

    def merged(self, other: "FailingSet") -> "FailingSet":
        """What two searches of one graph, neither with a ``max_size``, show together."""
        sets = [each.members for each in (self, other) if each.members]
        members = min(sets, key=len, default=None)
        clear = max(self.clear_up_to, other.clear_up_to)
        exact = len(members) == clear + 1 if members else self.exact or other.exact
        return FailingSet(members, exact, clear)


UNSEARCHED = FailingSet(None, False, 0)


@dataclass(frozen=True)
class FailingSets:
    """The failing sets of the least size found, from ``all_smallest_failing_sets``.

    Attributes
    ----------
    sets : tuple of tuple of int
        Minimal failing sets of one size, in order. Empty if none was found.
    exact : bool
        These are all the smallest ones, or there is none up to ``max_size``.
    """

    sets: tuple[tuple[int, ...], ...]
    exact: bool


def smallest_failing_set(
    graph: Graph, max_size: int | None = None, *, seconds: float | None = None
) -> FailingSet:
    """The fewest variables on which recovery stalls.

    Recovery stalls on every support that holds a failing set (a termatiko set), and on no other
    so long as each variable is in a check. So such a graph recovers every signal with fewer
    nonzeros than its smallest failing set has members.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    max_size : int, optional
        The largest set to look for, 1 or more. By default, any size.
    seconds : float, optional
        A time limit, past which the best so far is returned. By default it is 10, or there is
        none if ``max_size`` is given.

    Returns
    -------
    FailingSet
        The set ``.members``, or None there if none was found; ``.exact`` if the search was
        complete; and ``.clear_up_to``, a size up to which it is proved that no set fails.

    Raises
    ------
    InputError
        If ``max_size`` is under 1, or ``seconds`` is negative.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.make_graph("array", n=49, c=4, d=7)
    >>> found = cs.smallest_failing_set(graph, max_size=6)
    >>> len(found.members), found.exact, found.clear_up_to
    (4, True, 3)
    >>> cs.smallest_failing_set(graph, max_size=3)
    FailingSet(members=None, exact=True, clear_up_to=3)
    """
    return search_failing_set(graph, max_size, _budget(max_size, seconds))


def all_smallest_failing_sets(
    graph: Graph, max_size: int | None = None, *, seconds: float | None = None
) -> FailingSets:
    """Every failing set of the least size: all the smallest supports on which recovery stalls.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    max_size : int, optional
        The largest set to look for, 1 or more. By default, any size.
    seconds : float, optional
        A time limit, past which the sets found so far are returned. By default it is 10, or there
        is none if ``max_size`` is given.

    Returns
    -------
    FailingSets
        The ``.sets``, and ``.exact`` if they are all there are. At most 50,000 sets and 2,000,000
        members in all are kept; past that, ``.exact`` is false.

    Raises
    ------
    InputError
        If ``max_size`` is under 1, or ``seconds`` is negative.

    See Also
    --------
    smallest_failing_set : One of them, sooner.

    Examples
    --------
    >>> import cs_core as cs
    >>> found = cs.all_smallest_failing_sets(cs.make_graph("array", n=25, c=3, d=5), max_size=4)
    >>> len(found.sets), len(found.sets[0]), found.exact
    (100, 3, True)
    """
    budget = _budget(max_size, seconds)
    one = search_failing_set(graph, max_size, budget)
    if one.members is None:
        return FailingSets((), one.exact)
    if not one.exact:
        return FailingSets((one.members,), False)
    sets, complete = failing_sets_up_to(graph, len(one.members), budget)
    return FailingSets(sets or (one.members,), complete)


def search_failing_set(
    graph: Graph, max_size: int | None, budget: Budget, known: FailingSet = UNSEARCHED
) -> FailingSet:
    """``smallest_failing_set`` on a budget, going on from what is known.

    The budget is told of each result on the way.
    """
    n = require_graph(graph).n
    limit = n if max_size is None else min(whole_number("max_size", max_size, 1), n)
    clear, best = min(known.clear_up_to, limit), known.members

    def so_far(best: Members | None) -> FailingSet:
        if best is None or len(best) > limit:
            return FailingSet(None, clear == limit, clear)
        return FailingSet(best, len(best) == clear + 1, clear)

    budget.report("Looking for a small failing set", so_far(best))
    if so_far(best).exact or (hunt := _start(graph, budget)) is None:
        return so_far(best)
    if not hunt.core.any():
        clear = limit
    rounds, hunt.best = min(hunt.opening_rounds, _FIRST_ROUNDS), best
    while True:
        budget.run(partial(hunt.guess, rounds))
        best = hunt.best
        if so_far(best).exact or budget.is_spent:
            break
        found = f"; the smallest found so far has {len(best):,}" if best else ""
        budget.report(f"Trying every set of size {clear + 1}{found}", so_far(best))
        sweep = shared_sweep(hunt, clear + 1, 1, budget)
        if sweep.sets:
            best = min(sweep.sets)  # The same set however the threads ran, given time.
        if sweep.sets or not sweep.finished:
            break
        clear += 1
        # Guessing gets a share of the work, in steps so that timing cannot change the answer.
        rounds = 0 if so_far(best).exact else sweep.steps // (100 * graph.edges + 20_000)
    result = so_far(best)
    budget.report("The search is complete" if result.exact else "The search was cut short", result)
    return result


def failing_sets_up_to(graph: Graph, size: int, budget: Budget) -> tuple[tuple[Members, ...], bool]:
    """(The minimal failing sets of at most this size, smallest first; whether that is all)."""
    size = min(whole_number("size", size, 0), require_graph(graph).n)
    if size == 0:
        return (), True
    hunt = _start(graph, budget)
    if hunt is None:
        return (), False
    keep = most_listed(size)
    minimal: list[Members] = []
    by_least: defaultdict[int, list[frozenset[int]]] = defaultdict(list)
    # A size at a time, so that the sets are minimal even if the listing is cut short.
    for current in range(1, size + 1):
        sweep = shared_sweep(hunt, current, keep + 1, budget)
        new = sorted(found for found in sweep.sets if len(found) == current)
        if minimal:
            new = [S for S in new if not any(T.issubset(S) for i in S for T in by_least[i])]
        minimal += new
        if not sweep.finished or max(len(sweep.sets), len(minimal)) > keep:
            return tuple(minimal[:keep]), False
        if current < size:
            for found in new:
                by_least[found[0]].append(frozenset(found))
    return tuple(minimal), True


def most_listed(size: int) -> int:
    return max(min(MAX_SETS, _MAX_LISTED_MEMBERS // size), 1)


def load_kernels() -> None:
    hunt = Hunt(array_graph(5, 3), Draws(0, "failing set"), Budget())
    hunt.guess(1)
    hunt.sweep(1, keep=1)


def _budget(max_size: int | None, seconds: float | None) -> Budget:
    return Budget(DEFAULT_SECONDS if max_size is None and seconds is None else seconds)


def _start(graph: Graph, budget: Budget) -> Hunt | None:
    budget.prepare(load_kernels)
    if budget.is_spent:
        return None
    return budget.run(lambda: Hunt(graph, Draws(0, "failing set"), budget))[0]


def shared_sweep(hunt: Hunt, size: int, keep: int, budget: Budget) -> Sweep:
    """A sweep on every core. Each worker keeps up to ``keep`` sets."""
    if budget.is_spent:
        return Sweep([], 0, False)
    full_at = np.full(WORKERS, hunt.graph.n, np.int64)
    shares = budget.run(*(partial(hunt.sweep, size, keep, full_at, w) for w in range(WORKERS)))
    return Sweep.joined(shares)

"""Mend a stall by swapping edges, so that every node keeps its degree.

Each round takes the swap that leaves the least stuck, among those that keep the girth. Once one
would finish the job, the whole graph is searched; any smaller failing set it made joins the
supports to be mended. Only if that leads nowhere are shorter cycles allowed.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cs_core.arrays import Mask, members
from cs_core.budget import Budget
from cs_core.failures.search import (
    UNSEARCHED,
    FailingSet,
    failing_sets_up_to,
    load_kernels,
    search_failing_set,
)
from cs_core.failures.shrink import shrink
from cs_core.graphs.arguments import variable_set
from cs_core.graphs.edits import Swap, apply_swaps
from cs_core.graphs.graph import Graph
from cs_core.mending.guarantee import Guarantee, smallest_found
from cs_core.mending.trials import DEFAULT_SECONDS, OutOfTimeError, propose, stall, stuck_after
from cs_core.randomness import Draws
from cs_core.recovery.supports import stuck_sets

_TRIALS = 256
_EDGES_AT_ONCE = 1 << 21
_FINALISTS = 8
_IDLE_ROUNDS = 6
_MAX_SUPPORTS = 24
_SURVEY_SECONDS = 1.0
_CHOOSY_SECONDS = 0.5


@dataclass(frozen=True)
class Mending:
    """A graph after the swaps that cure a stall, from ``mend``.

    Attributes
    ----------
    graph : Graph
        The mended graph, or the original if no cure was found or needed.
    swaps : tuple of (v1, c1, v2, c2)
        In order. Each turns the edges (v1, c1) and (v2, c2), from a variable to a check, into
        (v1, c2) and (v2, c1).
    recovers : bool
        Whether the support recovers on ``graph``.
    no_smaller : bool
        True only if it is proved that no smaller failing set arose.
    before, after
        What is known of the original and of ``graph``. Each has ``.girth`` (the length of the
        shortest cycle found, or None), ``.girth_exact`` and ``.failing`` (a ``FailingSet``: the
        smallest, as far as it was searched).
    """

    graph: Graph
    swaps: tuple[Swap, ...]
    recovers: bool
    before: Guarantee
    after: Guarantee

    @property
    def clear_up_to(self) -> int:
        """Proved: ``graph`` has no failing set of this size or less."""
        return self.after.failing.clear_up_to

    @property
    def no_smaller(self) -> bool:
        """True only if the smallest failing set is proved to be no smaller than it was."""
        return not self.swaps or self.clear_up_to + 1 >= smallest_found(self.before.failing)

    @property
    def harms(self) -> tuple[bool, bool]:
        """Whether a smaller failing set was found than before, and whether a shorter cycle."""
        before, after = self.before, self.after
        return after.has_smaller_set_than(before), after.has_shorter_cycle_than(before)


def mend(graph: Graph, support: Any, *, seconds: float | None = None) -> Mending:
    """Swap a few edges so that a stalled support recovers, while every node keeps its degree.

    It looks first for swaps that keep the girth and the size of the smallest failing set. It
    lowers the girth only if it finds no such cure, and never returns swaps known to make a
    smaller failing set. The matrix changes, so the signal must be measured again.

    Parameters
    ----------
    graph : Graph
        The matrix A. If one of its variables is in no check, no swap can cure it.
    support : array_like
        The nonzeros of the signal: indices, n booleans, or the signal itself.
    seconds : float, optional
        A time limit, 10 by default.

    Returns
    -------
    Mending
        The new ``.graph``, the ``.swaps`` that made it, and whether the support ``.recovers`` on
        it. If no cure was found or needed, there are no swaps. ``.before`` and ``.after`` give
        each graph's ``.girth`` and smallest ``.failing`` set, and ``.no_smaller`` says whether it
        is proved that no smaller one arose.

    Raises
    ------
    InputError
        If ``support`` is not a set of this graph's variables, or ``seconds`` is negative.

    See Also
    --------
    extra_measurements : A cure that keeps the measurements already taken.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.make_graph("array", n=49, c=4, d=7)
    >>> x = cs.make_signal("adversarial", n=49, k=4, graph=graph)
    >>> print(cs.recover(graph, graph.matrix @ x).status)
    stalled
    >>> mended = cs.mend(graph, x, seconds=60)
    >>> mended.recovers, mended.no_smaller
    (True, True)
    >>> print(cs.recover(mended.graph, mended.graph.matrix @ x).status)
    recovered
    """
    found = search_mending(graph, support, Budget(DEFAULT_SECONDS if seconds is None else seconds))
    if found.after.has_smaller_set_than(found.before):
        return Mending(graph, (), False, found.before, found.before)
    return found


def search_mending(
    graph: Graph, support: Any, budget: Budget, known: FailingSet = UNSEARCHED
) -> Mending:
    """The first harmless cure found within a budget, or else the least harmful."""
    mask = variable_set("support", support, graph)
    before, cures = Guarantee.of(graph, known), []
    with suppress(OutOfTimeError):
        W, U = stall(graph, mask, budget)
        if not (W.any() or U.any()):
            return Mending(graph, (), True, before, before)
        # No swap gives a check to a variable that has none.
        if graph.variable_degrees.all():
            before = replace(before, failing=_survey(graph, W, known, budget))
            for cure in _cures(graph, mask, before, budget):
                cures.append(cure)
                if not cure.after.has_smaller_set_than(cure.before):
                    break
    if not cures:
        return Mending(graph, (), False, before, before)
    return min(cures, key=lambda cure: (cure.harms, -smallest_found(cure.after.failing)))


def _survey(graph: Graph, W: Mask, known: FailingSet, budget: Budget) -> FailingSet:
    """A short look for the smallest failing set. The stall itself holds one to start from."""
    budget.prepare(load_kernels)
    stage = _stage(budget, 0.2, _SURVEY_SECONDS)
    start = known.merged(FailingSet(shrink(graph, W, stage).members or members(W), False, 0))
    return search_failing_set(graph, None, stage, start)


def _cures(graph: Graph, support: Mask, before: Guarantee, budget: Budget) -> Iterator[Mending]:
    """With ever shorter cycles allowed. Even a graph with 4-cycles is first spared new ones."""
    own = before.girth or math.inf
    for girth in sorted({own, max(own - 2, 4), 6, 4}, reverse=True):
        stage = budget.part(0.7 if 4 < girth <= own else 1)
        with suppress(OutOfTimeError):
            yield from _swap_until_cured(graph, support, girth, before, stage, budget)


def _swap_until_cured(
    graph: Graph, support: Mask, girth: float, before: Guarantee, stage: Budget, budget: Budget
) -> Iterator[Mending]:
    """The stage limits the swapping. A cure found in it may be searched for the whole budget."""
    draws = Draws(0, "mending")
    original, supports, idle = graph, [support], 0
    swaps: list[Swap] = []
    while idle < _IDLE_ROUNDS and len(supports) <= _MAX_SUPPORTS:
        stage.report(f"Choosing swap {len(swaps) + 1}")
        ranked = _helpful_swaps(graph, supports, girth, draws, stage)
        if not ranked:
            idle += 1
            continue
        finalists = [swap for left, swap in ranked if not left][:_FINALISTS]
        chosen, smaller = ranked[0][1], []
        for swap in _safest_first(graph, finalists, before.failing, stage):
            if stage.is_spent:
                return
            mended = apply_swaps(graph, [swap])
            failing = _audit(mended, before, budget)
            chosen, smaller = swap, [variable_set("set", failing.members or (), graph)]
            if stuck_sets(original, smaller[0])[0].any():  # It is not the swaps' doing.
                old = before.failing.merged(FailingSet(failing.members, False, 0))
                before = replace(before, failing=old)
            yield Mending(mended, (*swaps, swap), True, before, Guarantee.of(mended, failing))
        graph, idle = apply_swaps(graph, [chosen]), 0
        swaps.append(chosen)
        supports += smaller


def _helpful_swaps(
    graph: Graph, supports: list[Mask], girth: float, draws: Draws, budget: Budget
) -> list[tuple[int, Swap]]:
    """Swaps that leave less stuck, each with how much, best first."""
    stalls = [stall(graph, each, budget) for each in supports]
    sizes = [int(W.sum() + U.sum()) for W, U in stalls]
    trials = max(1, min(_TRIALS, _EDGES_AT_ONCE // graph.edges))
    swaps = propose(graph, *stalls[int(np.argmax(sizes))], girth, trials, draws, budget)
    if not swaps:
        return []
    left = np.sum([stuck_after(graph, each, swaps, budget) for each in supports], axis=0)
    return sorted(pair for pair in zip(left.tolist(), swaps, strict=True) if pair[0] < sum(sizes))


def _safest_first(
    graph: Graph, swaps: list[Swap], before: FailingSet, budget: Budget
) -> list[Swap]:
    """By how few failing sets of the old smallest size they leave, where those are soon listed."""
    stage, counts = _stage(budget, 0.1, _CHOOSY_SECONDS), {}
    for swap in swaps if before.exact and len(swaps) > 1 else ():
        sets, complete = failing_sets_up_to(
            apply_swaps(graph, [swap]), before.clear_up_to + 1, stage
        )
        if not complete:
            break
        counts[swap] = len(sets) if not sets or len(sets[0]) > before.clear_up_to else math.inf
    return sorted(swaps, key=lambda swap: counts.get(swap, math.inf))


def _audit(mended: Graph, before: Guarantee, budget: Budget) -> FailingSet:
    """The smallest failing set, searched in earnest at the sizes that would do harm."""
    budget.report("Checking that the swaps make no smaller failing set")
    size = before.size_to_clear
    found = search_failing_set(mended, size, budget.part(1)) if size else UNSEARCHED
    if found.members:
        return found
    # A moment more, to state the new smallest set and not just a bound on it.
    found = FailingSet(None, False, found.clear_up_to)
    seconds = 2 * _SURVEY_SECONDS if before.failing.exact else _CHOOSY_SECONDS
    return search_failing_set(mended, None, _stage(budget, 0.5, seconds), found)


def _stage(budget: Budget, share: float, seconds: float) -> Budget:
    stage = budget.part(share)
    stage.seconds = min(stage.seconds, seconds)
    return stage

"""Mend a stall by swapping edges, so that every node keeps its degree.

Each round takes the swap that leaves the least stuck. Once one would finish the job, the
whole graph is searched; any smaller failing set it made joins the supports to be mended.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Mask
from cs_core.budget import Budget
from cs_core.errors import variable_set
from cs_core.graphs.edits import Swap, apply_swaps
from cs_core.graphs.graph import Graph, require_graph
from cs_core.mending.guarantee import Audit, Guarantee, audit, survey
from cs_core.mending.trials import (
    DEFAULT_SECONDS,
    OutOfTimeError,
    closes_four_cycle,
    propose,
    stall,
    stuck_after,
)
from cs_core.randomness import Draws

_TRIALS = 128
_EDGES_AT_ONCE = 1 << 21
_FINALISTS = 8
_CHOOSY_SECONDS = 1.0
_IDLE_ROUNDS = 12
_MAX_SUPPORTS = 24


@dataclass(frozen=True)
class Mending:
    """The outcome of ``mend``. If no cure was found, the graph is unchanged."""

    graph: Graph
    swaps: tuple[Swap, ...]
    recovers: bool
    """Whether the support recovers on ``graph``."""
    clear_up_to: int
    """Proved: ``graph`` has no failing set of this size or less."""
    no_smaller: bool
    """True only if the smallest failing set is proved to be no smaller than it was."""


def mend(graph: Graph, support: Any, *, seconds: float | None = None) -> Mending:
    """A few swaps after which this support recovers, sought for ``seconds`` (10 by default).

    Swaps known to make a smaller failing set than the graph had are never returned. Those
    that close no 4-cycle, and add no failing set of the smallest size, are preferred.
    """
    return search_mending(graph, support, Budget(DEFAULT_SECONDS if seconds is None else seconds))


def search_mending(graph: Graph, support: Any, budget: Budget) -> Mending:
    """``mend``, within a budget."""
    mask = variable_set("support", support, require_graph(graph).n)
    before = Guarantee(0, graph.n)
    try:
        W, U = stall(graph, mask, budget)
        if not (W.any() or U.any()):
            return Mending(graph, (), True, 0, True)
        # No swap gives a check to a variable that has none.
        if graph.variable_degrees.all():
            before = survey(graph, int(W.sum()), budget)
            if mended := _swap_until_cured(graph, mask, before, budget):
                return mended
    except OutOfTimeError:
        pass
    return Mending(graph, (), False, before.clear_up_to, True)


def _swap_until_cured(
    graph: Graph, support: Mask, before: Guarantee, budget: Budget
) -> Mending | None:
    draws = Draws(0, "mending")
    supports, idle = [support], 0
    swaps: list[Swap] = []
    while idle < _IDLE_ROUNDS and len(supports) <= _MAX_SUPPORTS:
        stalls = [stall(graph, each, budget) for each in supports]
        sizes = [int(W.sum() + U.sum()) for W, U in stalls]
        budget.report(f"Choosing swap {len(swaps) + 1}: {sum(sizes):,} bounds are still wrong")
        W, U = stalls[int(np.argmax(sizes))]
        ranked = _helpful_swaps(graph, supports, W, U, sum(sizes), idle, draws, budget)
        if not ranked:
            idle += 1
            continue
        left, swap = ranked[0]
        if not left:
            budget.report("Checking that the swaps make no smaller failing set")
            finalists = [swap for left, swap in ranked if not left]
            swap, verdict = _safest(graph, finalists[:_FINALISTS], before, budget)
            if not verdict.smaller:
                proved = verdict.clear_up_to >= before.at_most - 1
                mended = apply_swaps(graph, [swap])
                return Mending(mended, (*swaps, swap), True, verdict.clear_up_to, proved)
            supports += [variable_set("set", each, graph.n) for each in verdict.smaller[:2]]
        graph, idle = apply_swaps(graph, [swap]), 0
        swaps.append(swap)
    return None


def _helpful_swaps(
    graph: Graph,
    supports: list[Mask],
    W: Mask,
    U: Mask,
    stuck: int,
    idle: int,
    draws: Draws,
    budget: Budget,
) -> list[tuple[int, Swap]]:
    """Swaps that leave less stuck, each with how much, best first."""
    trials = max(1, min(_TRIALS, _EDGES_AT_ONCE // graph.edges))
    closes: dict[Swap, bool] = {}
    for swap in propose(graph, W, U, 6 * trials, draws):
        if budget.is_spent:
            raise OutOfTimeError
        closes[swap] = closes_four_cycle(graph, swap)
    # After a round with no gain, swaps that close a 4-cycle get an equal hearing.
    swaps = (list(closes) if idle % 2 else sorted(closes, key=closes.__getitem__))[:trials]
    if not swaps:
        return []
    left = np.sum([stuck_after(graph, each, swaps, budget) for each in supports], axis=0)
    helpful = [pair for pair in zip(left.tolist(), swaps, strict=True) if pair[0] < stuck]
    return sorted([pair for pair in helpful if not closes[pair[1]]] or helpful)


def _safest(
    graph: Graph, finalists: list[Swap], before: Guarantee, budget: Budget
) -> tuple[Swap, Audit]:
    """The finishing swap that adds the fewest small failing sets."""
    started = budget.elapsed
    audits: dict[Swap, Audit] = {}
    for swap in finalists:
        verdict = audits[swap] = audit(apply_swaps(graph, [swap]), before, budget)
        harmless = not verdict.smaller and not verdict.newcomers
        acceptable = any(not each.smaller for each in audits.values())
        if harmless or (acceptable and budget.elapsed - started > _CHOOSY_SECONDS):
            break
    safe = [pair for pair in audits.items() if not pair[1].smaller]
    if safe and (proved := [pair for pair in safe if pair[1].complete]):
        return min(proved, key=lambda pair: pair[1].newcomers)
    if safe and len(safe) == len(audits):
        return safe[0]
    # A search cut short may only have missed what the others found, so it clears nothing.
    harmful = [pair for pair in audits.items() if pair[1].smaller]
    cleared = [pair for pair in safe if pair[1].clear_up_to >= before.clear_up_to]
    return cleared[0] if cleared else min(harmful, key=lambda pair: len(pair[1].smaller))

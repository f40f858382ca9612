"""Propose swaps that may loosen a stall, and try many of them side by side."""

import numpy as np

from cs_core.arrays import Indices, Mask
from cs_core.budget import Budget
from cs_core.graphs.edits import Swap
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws
from cs_core.recovery.supports import wrong_sets

DEFAULT_SECONDS = 10.0


class OutOfTimeError(Exception):
    """The budget ended in the middle of a run."""


def stall(graph: Graph, support: Mask, budget: Budget) -> tuple[Mask, Mask]:
    """``stuck_sets`` with an eye on the clock, for graphs on which one run takes long."""
    for iteration, sets in enumerate(wrong_sets(graph, support)):
        if iteration * graph.edges > 1 << 20 and budget.is_spent:
            raise OutOfTimeError
        last = sets
    return last


def propose(graph: Graph, W: Mask, U: Mask, count: int, draws: Draws) -> list[Swap]:
    """Up to ``count`` distinct legal swaps, each moving an edge of a stuck variable."""
    linked = graph.variable_degrees > 0
    wrong_low, wrong_high = np.flatnonzero(W & linked), np.flatnonzero(U & linked)
    if not wrong_low.size or not wrong_high.size:
        return []
    sees_W, sees_U = graph.count_at_checks(W), graph.count_at_checks(U)
    used = np.flatnonzero(graph.check_degrees)
    # A bound comes right at a check that sees nothing of the other side. Where no check is
    # that clean, moving a member of W to any other check may leave one behind.
    moves = (
        (wrong_high, used[sees_W[used] == sees_W[used].min()], sees_U),
        (wrong_low, used[sees_U[used] == sees_U[used].min()], sees_W),
        (wrong_low, used, sees_W),
        (wrong_high, used, sees_U),
    )
    swaps: dict[Swap, None] = {}
    for turn in range(count):
        movers, havens, company = moves[turn % len(moves)]
        v1, c2 = _any(movers, draws), _any(havens, draws)
        own = graph.checks_of(v1)
        c1 = min(_any(own, draws), _any(own, draws), key=company.__getitem__)
        v2 = _any(graph.variables_of(c2), draws)
        if c2 not in own.tolist() and c1 not in graph.checks_of(v2).tolist():
            swaps[v1, c1, v2, c2] = None
    return list(swaps)


def closes_four_cycle(graph: Graph, swap: Swap) -> bool:
    """Would either new edge lie on a cycle of length 4?"""
    v1, c1, v2, c2 = swap
    for variable, old, partner, new in ((v1, c1, v2, c2), (v2, c2, v1, c1)):
        company = set(graph.variables_of(new).tolist()) - {partner}
        for check in graph.checks_of(variable).tolist():
            if check != old and not company.isdisjoint(graph.variables_of(check).tolist()):
                return True
    return False


def stuck_after(graph: Graph, support: Mask, swaps: list[Swap], budget: Budget) -> Indices:
    """For each swap taken alone: |W| + |U| at the stall, or 0 if the support recovers."""
    v1, c1, v2, c2 = np.transpose(swaps)
    trial = np.arange(len(swaps))
    rows, columns = graph.rows, graph.rows.T

    def other(S: Mask) -> Mask:
        if budget.is_spent:
            raise OutOfTimeError
        seen = rows @ S.astype(np.int32)
        moved = S[v2, trial].astype(np.int32) - S[v1, trial]
        seen[c1, trial] += moved
        seen[c2, trial] -= moved
        lacking = []
        for own_share in (1, 0):
            bare = (seen <= own_share).astype(np.int32)
            total = columns @ bare
            gained = bare[c2, trial] - bare[c1, trial]
            total[v1, trial] += gained
            total[v2, trial] -= gained
            lacking.append(total == 0)
        return np.where(S, lacking[0], lacking[1])

    W = np.repeat(support[:, None], len(swaps), axis=1)
    while True:
        U = other(W)
        remaining = W & other(U)
        if np.array_equal(remaining, W):
            return np.asarray(W.sum(axis=0) + U.sum(axis=0))
        W = remaining


def _any(choices: Indices, draws: Draws) -> int:
    return int(choices[draws.integer(len(choices))])

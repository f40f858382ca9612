"""Propose swaps that may loosen a stall, and try many of them side by side."""

import numpy as np

from cs_core.arrays import Floats, Indices, Mask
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


def propose(
    graph: Graph, W: Mask, U: Mask, girth: float, count: int, draws: Draws, budget: Budget
) -> list[Swap]:
    """About ``count`` swaps that move a stuck variable's edge, and close no cycle under ``girth``.

    It goes through every such edge before it gives fewer.
    """
    sees_W, sees_U = (graph.count_at_checks(side)[graph.edge_check] for side in (W, U))
    movers = np.flatnonzero((W | U)[graph.edge_variable])
    # An edge whose check sees few others of its own side is more likely to be needed there.
    company = np.where(W[graph.edge_variable], sees_W, sees_U)[movers]
    quota = max(4, count // max(len(movers), 1))
    swaps: dict[Swap, None] = {}
    for edge in movers[np.argsort(company * draws.uniform(len(movers)), kind="stable")].tolist():
        if budget.is_spent:
            raise OutOfTimeError
        v1, c1 = int(graph.edge_variable[edge]), int(graph.edge_check[edge])
        others = partners(graph, edge, girth, budget)
        others = others[draws.permutation(len(others))]
        # A bound comes right at a check that sees nothing of the other side.
        crowd = (sees_W if U[v1] else sees_U)[others]
        cleanest = others[crowd == crowd.min(initial=graph.n)][: quota // 2]
        for other in (*cleanest, *others[: quota - len(cleanest)]):
            swaps[v1, c1, int(graph.edge_variable[other]), int(graph.edge_check[other])] = None
        if len(swaps) >= count:
            break
    return list(swaps)


def partners(graph: Graph, edge: int, girth: float, budget: Budget | None = None) -> Indices:
    """The edges that can trade checks with this one, and close no cycle shorter than ``girth``.

    That is all of them, if the graph has no such cycle yet. A repeated edge is a cycle of 2.
    """
    v1_to_v2, v1_to_c2 = _distances(graph, edge, 0, girth - 2, budget)
    c1_to_v2, c1_to_c2 = _distances(graph, edge, 1, girth - 2, budget)
    shortest = np.minimum(np.minimum(v1_to_c2, c1_to_v2) + 1, v1_to_v2 + c1_to_c2 + 2)
    shortest[edge] = 0
    return np.flatnonzero((shortest >= girth) & (v1_to_v2 > 0) & (c1_to_c2 > 0))


def _distances(graph: Graph, edge: int, side: int, below: float, budget: Budget | None) -> Floats:
    """From an edge's variable (side 0) or check (1) to both ends of each edge, using neither edge.

    Distances of ``below`` or more are left infinite.
    """
    ends, nodes = (graph.edge_variable, graph.edge_check), (graph.n, graph.m)
    found = np.full((2, graph.edges), np.inf)
    reached, steps = ends[side] == ends[side][edge], 0
    while steps < below:
        if budget and budget.is_spent:
            raise OutOfTimeError
        reached &= found[side] > steps
        reached[edge] = False
        if not reached.any():
            break
        found[side, reached] = steps
        side, steps = 1 - side, steps + 1
        arrivals = np.bincount(ends[side][reached], minlength=nodes[side])
        reached = arrivals[ends[side]] > reached
    return found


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

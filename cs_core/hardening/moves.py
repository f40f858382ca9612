"""Swaps, or new shifts, that may remove a failing set and close no short cycle."""

from collections.abc import Iterator
from itertools import count, islice

import numpy as np

from cs_core.arrays import Floats, Indices
from cs_core.budget import Budget
from cs_core.graphs.circulants import shifted
from cs_core.graphs.graph import Graph
from cs_core.hardening.tally import Tally
from cs_core.mending.trials import OutOfTimeError, partners
from cs_core.randomness import Draws

Move = tuple[tuple[int, int, int], ...]
"""Edges that move, as (variable, old check, new check): two for a swap, and one for a new shift.

There the variable is the first of its block, and the rest of the circulant moves with it.
"""

_MOST_PER_EDGE = 64
_EDGES_AT_ONCE = 100_000
_MOVERS = 16
_LONGEST_WALK = 7
_DECAY = 0.35


def after_move(graph: Graph, move: Move, block: int) -> Graph:
    edges = graph.edge_variable.astype(np.int64) * graph.m + graph.edge_check
    within = np.arange(block)
    variable, old, new = shifted(np.transpose(move)[..., None], block, within)
    edges[np.searchsorted(edges, variable * graph.m + old)] = variable * graph.m + new
    edges.sort(kind="stable")
    return Graph(graph.m, graph.first_edge, (edges % graph.m).astype(np.int32), *graph.names)


def promising_moves(
    tally: Tally, girth: float, tried: set[Move], draws: Draws, budget: Budget
) -> Iterator[Move]:
    """The moves not yet tried that keep the girth, roughly the best first."""
    graph, block = tally.graph, tally.block
    reliance = np.repeat(tally.reliance(budget), block)[graph.edge_variable]
    movers = np.flatnonzero((reliance > 0) & (graph.edge_variable % block == 0))
    movers = movers[np.argsort(-reliance[movers] * (1 + draws.uniform(len(movers))), kind="stable")]
    # Each mover has a queue of its moves, by cycles closed for each set that might go.
    ranked = _shifts if block > 1 else _swaps
    queues = (ranked(tally, edge, girth, reliance, tried, budget) for edge in movers.tolist())
    width = min(max(_EDGES_AT_ONCE // max(graph.edges, 1), 1), _MOVERS)
    while True:
        unfinished = []
        while group := list(islice(queues, width)):
            heads = [(head, queue) for queue in group if (head := next(queue, None))]
            unfinished += [queue for _, queue in heads]
            yield from (move for _, move in sorted(head for head, _ in heads) if move not in tried)
        if not unfinished:
            return
        queues = (queue for queue in unfinished)


def _swaps(
    tally: Tally, edge: int, girth: float, reliance: Indices, tried: set[Move], budget: Budget
) -> Iterator[tuple[float, Move]]:
    graph = tally.graph
    v1, c1 = int(graph.edge_variable[edge]), int(graph.edge_check[edge])
    others = partners(graph, edge, girth, budget)
    v2, c2 = graph.edge_variable[others], graph.edge_check[others]
    risk = sum(_closeness(graph, edge, side, np.array([edge]), budget)[others] for side in (0, 1))
    cost = risk / (reliance[edge] + reliance[others])
    best = np.lexsort([-reliance[others], cost])[:_MOST_PER_EDGE]
    ends = zip(cost[best].tolist(), v2[best].tolist(), c2[best].tolist(), strict=True)
    moves = [(own, tuple(sorted([(v1, c1, c), (v, c, c1)]))) for own, v, c in ends]
    return (pair for pair in moves if pair[1] not in tried)


def _shifts(
    tally: Tally, edge: int, girth: float, reliance: Indices, tried: set[Move], budget: Budget
) -> Iterator[tuple[float, Move]]:
    graph, block = tally.graph, tally.block
    variable, old = int(graph.edge_variable[edge]), int(graph.edge_check[edge])
    circulant = _circulant(graph, variable, old, block)
    others = circulant[~np.isin(graph.edge_check[circulant], graph.checks_of(variable))]
    checks = graph.edge_check[others]
    cost = _closeness(graph, edge, 0, circulant, budget)[others] / reliance[edge]
    best = np.argsort(cost, kind="stable")[:_MOST_PER_EDGE]
    for own, new in zip(cost[best].tolist(), checks[best].tolist(), strict=True):
        move = ((variable, old, new),)
        if move not in tried and _keeps_girth(
            after_move(graph, move, block), variable, new, girth, budget
        ):
            yield own, move


def _circulant(graph: Graph, variable: int, check: int, block: int) -> Indices:
    """The edges that the cyclic shift makes of this one."""
    edges = graph.edge_variable.astype(np.int64) * graph.m + graph.edge_check
    variables, checks = shifted([[variable], [check]], block, np.arange(block))
    return np.searchsorted(edges, variables * graph.m + checks)


def _keeps_girth(graph: Graph, variable: int, check: int, girth: float, budget: Budget) -> bool:
    """Whether no cycle through this edge is shorter than ``girth``."""
    edge = _circulant(graph, variable, check, 1)
    ends = graph.edge_variable, graph.edge_check
    walking = ends[0] == variable
    for length in count(1):
        walking[edge] = False
        if length + 1 >= girth or not walking.any():
            return True
        if budget.is_spent:
            raise OutOfTimeError
        far = ends[length % 2]
        arrivals = np.bincount(far[walking], minlength=max(graph.n, graph.m))
        if length % 2 and arrivals[check]:
            return False
        walking = arrivals[far] > walking
    return True


def _closeness(graph: Graph, edge: int, side: int, without: Indices, budget: Budget) -> Floats:
    """The short walks from an edge's variable (side 0) or check (1) to each edge's opposite end.

    A new edge closes each of them into a cycle, and failing sets are knots of short cycles. A walk
    counts for less with every variable on it, the more so the more checks that variable has.
    """
    ends = graph.edge_variable, graph.edge_check
    # Products, unlike powers, round alike on every machine.
    powers = np.cumprod(np.full(graph.variable_degrees.max(), _DECAY))
    weight = powers[graph.variable_degrees[graph.edge_variable] - 1]
    walks = (ends[side] == ends[side][edge]) * (1.0 if side else weight)
    total = np.zeros(graph.edges)
    for length in range(1, _LONGEST_WALK + 1):
        if budget.is_spent:
            raise OutOfTimeError
        walks[without] = 0
        side = 1 - side
        walks = (np.bincount(ends[side], walks)[ends[side]] - walks) * (1.0 if side else weight)
        if length % 2:
            total += walks
    return total

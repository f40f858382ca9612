"""Theorem 2's second lemma: a set and its boundary can each be given checks of their own."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from scipy import sparse

from cs_core.arrays import Mask, members
from cs_core.errors import real_number
from cs_core.expansion.verdicts import measure_set
from cs_core.graphs.arguments import variable_set
from cs_core.graphs.graph import Graph

_MOST_FOR_NETWORKX = 10_000
"""Edges. Past this, networkx takes seconds."""


@dataclass(frozen=True)
class Matching:
    """Checks of their own for a set and its boundary, from ``delta_matching``.

    Attributes
    ----------
    variables : tuple of int
        S ∪ B(S).
    share : int
        The checks that each is to get: δc rounded down.
    checks : mapping of int to tuple of int, or None
        Each variable's own checks, or None if there are too few to go round.
    obstacle : tuple of int or None
        In that case, some of the variables that have fewer than ``share`` checks a member
        between them.
    """

    variables: tuple[int, ...]
    share: int
    checks: Mapping[int, tuple[int, ...]] | None
    obstacle: tuple[int, ...] | None
    obstacle_neighbours: int
    """|Γ(obstacle)|, or 0."""


def boundary(graph: Graph, variables: Any) -> tuple[int, ...]:
    """B(S): the variables outside a set S that have over half of their checks next to S.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    variables : array_like
        The set S: indices, n booleans, or a signal, whose nonzeros are then the set.

    Returns
    -------
    tuple of int
        The boundary, in order.

    Raises
    ------
    InputError
        If ``variables`` is not a set of this graph's variables.

    Examples
    --------
    >>> import cs_core as cs
    >>> cs.boundary(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), [1])
    (0, 2)
    """
    S = variable_set("variables", variables, graph)
    return members(_boundary(graph, S))


def delta_matching(graph: Graph, variables: Any, delta: float | Fraction) -> Matching:
    """Give each member of a set S and of its ``boundary`` ⌊δc⌋ of its checks, none twice.

    It is solved as a maximum flow. If there is no such matching, the minimum cut shows why.

    Parameters
    ----------
    graph : Graph
        The matrix A. c is the largest degree among its variables.
    variables : array_like
        The set S: indices, n booleans, or a signal, whose nonzeros are then the set.
    delta : float or Fraction
        δ, from 0 to 1. Theorem 2 uses ½ + ε.

    Returns
    -------
    Matching
        ``.checks`` maps each variable to its own. If that is None, ``.obstacle`` is a set with too
        few checks to go round.

    Raises
    ------
    InputError
        If ``variables`` is not a set of this graph's variables, or ``delta`` is out of range.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
    >>> cs.delta_matching(graph, [0], 0.5).checks
    {0: (0,)}

    The boundary of variable 1 holds both the others, and three cannot share out two checks:

    >>> cs.delta_matching(graph, [1], 0.5).obstacle
    (0, 1, 2)
    """
    S = variable_set("variables", variables, graph)
    # The float nearest 2/3 is a hair less, and would lose a check to the rounding down.
    simple = Fraction(real_number("delta", delta, 0, 1)).limit_denominator()
    share = math.floor(simple * int(graph.variable_degrees.max()))
    everyone = with_boundary(graph, S)
    if share == 0 or not everyone:
        return Matching(everyone, share, dict.fromkeys(everyone, ()), None, 0)

    # Nodes: the variables, their checks, the source and the sink.
    names = np.array(everyone)
    edges = sparse.coo_array(graph.rows[:, names])
    checks, heads = np.unique(edges.row, return_inverse=True)
    count, source = len(names), len(names) + len(checks)
    starts = np.concatenate([np.full(count, source), edges.col, np.arange(count, source)])
    ends = np.concatenate([np.arange(count), count + heads, np.full(len(checks), source + 1)])
    limits = np.where(starts == source, share, 1).astype(np.int32)
    links = (starts.astype(np.int32), ends.astype(np.int32))
    capacity = sparse.csr_array((limits, links), (source + 2, source + 2))
    flow = (_networkx_flow if capacity.nnz <= _MOST_FOR_NETWORKX else _scipy_flow)(capacity, source)

    used = sparse.csr_array(flow[:count, count:source] > 0)
    if used.nnz == share * count:
        own = np.sort(checks[used.indices].reshape(count, share)).tolist()
        return Matching(everyone, share, dict(zip(everyone, map(tuple, own), strict=True)), None, 0)
    reached = _reachable(capacity - flow > 0, source)
    obstacle = measure_set(graph, names[reached[reached < count]])
    return Matching(everyone, share, None, obstacle.members, obstacle.neighbours)


def best_matching(graph: Graph, S: Mask) -> Matching:
    """The matching with the largest share above c/2, or else the failed attempt at the least."""
    c = max(int(graph.variable_degrees.max()), 1)
    best = delta_matching(graph, S, Fraction(c // 2 + 1, c))
    if not best.checks:
        return best if best.checks is None else delta_matching(graph, S, 1)
    # No share can pass the average, and the best is seldom far below it: search downward.
    average = measure_set(graph, best.variables).neighbours // len(best.variables)
    for share in range(average, best.share, -1):
        attempt = delta_matching(graph, S, Fraction(share, c))
        if attempt.checks is not None:
            return attempt
    return best


def with_boundary(graph: Graph, S: Mask) -> tuple[int, ...]:
    """S ∪ B(S)."""
    return members(S | _boundary(graph, S))


def _boundary(graph: Graph, S: Mask) -> Mask:
    reached = (graph.count_at_checks(S) > 0).astype(np.int32)
    return ~S & (2 * (reached @ graph.rows) > graph.variable_degrees)


def _networkx_flow(capacity: sparse.csr_array, source: int) -> sparse.csr_array:
    """A largest flow to node ``source + 1``, with each amount negated on the reverse edge."""
    import networkx as nx

    links = capacity.tocoo()
    pairs = list(zip(links.row.tolist(), links.col.tolist(), strict=True))
    network = nx.DiGraph()
    network.add_nodes_from(range(source + 2))
    network.add_edges_from(
        (*pair, {"capacity": limit}) for pair, limit in zip(pairs, links.data.tolist(), strict=True)
    )
    _, sent = nx.maximum_flow(network, source, source + 1)
    forward = sparse.csr_array(([sent[a][b] for a, b in pairs], links.coords), capacity.shape)
    return forward - forward.T


def _scipy_flow(capacity: sparse.csr_array, source: int) -> sparse.csr_array:
    from scipy.sparse.csgraph import maximum_flow

    return sparse.csr_array(maximum_flow(capacity, source, source + 1).flow)


def _reachable(links: sparse.csr_array, start: int) -> Any:
    from scipy.sparse.csgraph import breadth_first_order

    return breadth_first_order(links, start, return_predecessors=False)

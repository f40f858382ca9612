"""Theorem 2's first lemma: the variables peel off in layers, each with a bounded error."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Mask, members
from cs_core.graphs.graph import Graph
from cs_core.proofs.inequality import Inequality, compare
from cs_core.proofs.shortfall import Shortfall
from cs_core.recovery.results import Trace


@dataclass(frozen=True)
class Layer:
    members: tuple[int, ...]
    inequality: Inequality
    """e_2ℓ(S_ℓ) ≤ (cd)^(2ℓ)·tail. It holds on every graph, with the largest degrees as c and d."""


@dataclass(frozen=True)
class Layers:
    """The variables, peeled off around a signal's head, from ``layers``.

    Attributes
    ----------
    layers : tuple
        S₀, S₁, …, of which only S₀ can be empty. Each has its ``.members`` and the
        ``.inequality`` on their error, with ``.left``, ``.right`` and ``.holds``.
    left_over : tuple of int
        The variables that never peel. Expansion is needed only to leave none.
    """

    layers: tuple[Layer, ...]
    left_over: tuple[int, ...]


def layers(graph: Graph, x: Any, k: int, run: Trace | None = None) -> Layers:
    """Peel the variables into layers around the k largest entries of x, as Theorem 2's proof does.

    Layer 0 holds the variables with a check that misses those entries. Each later layer holds
    those that some check sees alone among the variables left. After step 2ℓ, the lower bounds of
    layer ℓ fall short by at most (cd)^(2ℓ)·tail in all, where c and d are the largest degrees and
    the tail is the sum of the other entries.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    x : array_like, shape (n,)
        A nonnegative signal.
    k : int
        The size of the head, which is the k largest entries: from 0 to n.
    run : Trace, optional
        ``trace(graph, graph.matrix @ x)``, to save running it again.

    Returns
    -------
    Layers
        The ``.layers``, each with its ``.members`` and ``.inequality``, and the variables
        ``.left_over``.

    Raises
    ------
    InputError
        If x is not n finite numbers of 0 or more, k is out of range, or ``run`` is seen to belong
        to another signal.

    Examples
    --------
    >>> import cs_core as cs
    >>> found = cs.layers(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), [9, 1, 0], 1)
    >>> [(layer.members, layer.inequality.holds) for layer in found.layers]
    [((1, 2), True), ((0,), True)]
    """
    return peel(Shortfall(graph, x, k, run))


def peel(shortfall: Shortfall) -> Layers:
    graph = shortfall.graph
    layer = _next_to(graph, graph.count_at_checks(shortfall.head) == 0)
    left = ~layer
    found = [_layer(shortfall, 0, layer)]
    while (layer := left & _next_to(graph, graph.count_at_checks(left) == 1)).any():
        found.append(_layer(shortfall, len(found), layer))
        left &= ~layer
    return Layers(tuple(found), members(left))


def _next_to(graph: Graph, checks: Mask) -> Mask:
    return graph.per_variable(np.logical_or, checks[graph.edge_check], False)


def _layer(shortfall: Shortfall, depth: int, layer: Mask) -> Layer:
    growth = (shortfall.c * shortfall.d) ** (2 * depth)
    slack = growth * shortfall.slack(slice(None) if depth else layer)
    error = shortfall.total(depth, layer)
    return Layer(members(layer), compare(error, "≤", growth * shortfall.tail, slack))

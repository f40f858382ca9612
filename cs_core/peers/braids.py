"""One layer of Counter Braids (Lu and others): bounds passed along edges, never straight back."""

import numpy as np

from cs_core.arrays import Floats
from cs_core.graphs.graph import Graph
from cs_core.peers.interface import Instance, Solution
from cs_core.recovery.run import MAX_ITERATIONS


def solve(instance: Instance) -> Solution:
    """An iteration is an upper pass and a lower pass, and the estimate is the lower bounds."""
    graph, y = instance.graph, instance.y[instance.graph.edge_check]
    most, least = y + instance.noise, y - instance.noise
    lower_sent, estimate, iterations = np.zeros(graph.edges), np.zeros(graph.n), 0
    while iterations < MAX_ITERATIONS:
        iterations += 1
        upper_heard = np.maximum(most - _sum_of_others(graph, lower_sent), 0)
        upper, upper_sent = _least(graph, upper_heard)
        # A check learns as little from its own total as from ∞, and sums stay finite.
        upper_sent = np.minimum(upper_sent, most)
        lower_heard = np.maximum(least - _sum_of_others(graph, upper_sent), 0)
        before = lower_sent
        estimate, lower_sent = (np.maximum(-side, 0) for side in _least(graph, -lower_heard))
        if (estimate >= upper).all() or np.array_equal(before, lower_sent):
            break
    return Solution(estimate, iterations)


def _sum_of_others(graph: Graph, on_edges: Floats) -> Floats:
    """For each edge, the sum over the other edges of its check."""
    return np.bincount(graph.edge_check, on_edges, graph.m)[graph.edge_check] - on_edges


def _least(graph: Graph, on_edges: Floats) -> tuple[Floats, Floats]:
    """Each variable's least value, and for each edge the least on its variable's other edges."""
    owner = graph.edge_variable
    first = graph.per_variable(np.minimum, on_edges, np.inf)
    is_first = on_edges == first[owner]
    second = graph.per_variable(np.minimum, np.where(is_first, np.inf, on_edges), np.inf)
    is_tied = np.bincount(owner[is_first], minlength=graph.n) > 1
    return first, np.where(is_first & ~is_tied[owner], second[owner], first[owner])

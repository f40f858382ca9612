"""Khajehnejad, Dimakis, Xu and Hassibi: zero checks rule variables out; solve for the rest."""

import numpy as np
from scipy.sparse.linalg import lsqr

from cs_core.peers.interface import Instance, Solution

MAX_ITERATIONS = 1000
TAIL_WIDTHS = 2.0
_TOLERANCE = 1e-10


def solve(instance: Instance) -> Solution:
    """The iterations are those of the least-squares solver."""
    graph, y = instance.graph, instance.y
    is_zero = y <= instance.noise + TAIL_WIDTHS * instance.tail
    zero_checks = graph.per_variable(np.add, is_zero[graph.edge_check].astype(np.int64), 0)
    left, x = np.flatnonzero(zero_checks == 0), np.zeros(graph.n)
    if not left.size:
        return Solution(x, 0)
    A = graph.rows[:, left].astype(np.float64)
    x[left], _, iterations, *_ = lsqr(
        A, y, atol=_TOLERANCE, btol=_TOLERANCE, iter_lim=MAX_ITERATIONS
    )
    return Solution(np.maximum(x, 0), int(iterations))

"""Linear programming: the least sum with x ≥ 0 and |Ax − y| ≤ δ."""

import numpy as np
from scipy import sparse

from cs_core.peers.interface import Instance, Solution

MAX_SECONDS = 10.0


def solve(instance: Instance) -> Solution:
    from scipy.optimize import linprog  # Slow to import, and a page may only list the methods.

    graph, noise = instance.graph, instance.noise
    A, cost, bounds = graph.rows, np.ones(graph.n), np.tile([0, np.inf], (graph.n, 1))
    if noise:
        # A bounded slack for each check takes half the rows that two inequalities would.
        A = sparse.hstack([A, sparse.eye_array(graph.m)])
        cost = np.append(cost, np.zeros(graph.m))
        bounds = np.vstack([bounds, np.tile([-noise, noise], (graph.m, 1))])
    # On these programs the interior-point solver is faster than the default, the simplex.
    options = {"time_limit": MAX_SECONDS}
    result = linprog(
        cost, A_eq=A, b_eq=instance.y, bounds=bounds, method="highs-ipm", options=options
    )
    estimate = np.zeros(graph.n) if result.x is None else result.x[: graph.n]
    return Solution(estimate, int(result.nit))

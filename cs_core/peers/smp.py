"""Sparse matching pursuit (Berinde, Indyk and Ružić), with its convergence control."""

import numpy as np

from cs_core.arrays import Floats
from cs_core.peers.interface import Instance, Solution
from cs_core.peers.medians import Medians

MAX_ITERATIONS = 100
STEP_LIMIT = 0.5
"""After the first, a step's ℓ1 norm is at most this share of the estimate's."""
_SETTLED = 1e-7


def solve(instance: Instance) -> Solution:
    graph, y, k = instance.graph, instance.y, instance.k
    medians = Medians(graph)
    x, gaps = np.zeros(graph.n), y
    best, least_misfit, iterations = x, np.abs(y).sum(), 0
    enough = _SETTLED * least_misfit
    while iterations < MAX_ITERATIONS and least_misfit > enough:
        iterations += 1
        step = _largest(medians.of(gaps), 2 * k)
        size, limit = np.abs(step).sum(), STEP_LIMIT * np.abs(x).sum()
        if 0 < limit < size:
            step *= limit / size
        before, x = x, _largest(x + step, k)
        gaps = y - graph.rows @ x
        if (misfit := np.abs(gaps).sum()) < least_misfit:
            best, least_misfit = x, misfit
        if np.abs(x - before).sum() <= _SETTLED * np.abs(x).sum():
            break
    return Solution(best, iterations)


def _largest(values: Floats, count: int) -> Floats:
    """Zeros in place of all but this many entries of greatest magnitude."""
    # A stable sort breaks ties alike on every machine.
    places = np.argsort(-np.abs(values), kind="stable")[:count]
    kept = np.zeros(len(values))
    kept[places] = values[places]
    return kept

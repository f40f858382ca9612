"""Approximate message passing (Donoho, Maleki and Montanari) for nonnegative signals."""

import math
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from cs_core.peers.interface import Instance, Solution

MAX_ITERATIONS = 500
PATIENCE = 50
"""A run ends after this many iterations without a smaller residual."""
DAMPING = 0.2
"""The share of the last residual that is kept. At small n the undamped iteration can cycle."""
_SETTLED = 1e-6
_DIVERGED = 1e3


@lru_cache(maxsize=64)
def tuning(m_over_n: float) -> tuple[float, float]:
    """The minimax threshold, in standard deviations, and the k/m it reaches as n grows."""
    ratio = min(m_over_n, 0.95)  # From m = n on, the formula has no peak.
    z = np.linspace(0.01, 5, 500)
    risk_at_zero = (1 + z**2) * ndtr(-z) - z * np.exp(-(z**2) / 2) / math.sqrt(2 * math.pi)
    reach = (1 - risk_at_zero / ratio) / (1 + z**2 - risk_at_zero)
    return float(z[reach.argmax()]), float(reach.max())


def solve(instance: Instance) -> Solution:
    A, y = instance.dense, instance.dense_y
    m, n = A.shape
    threshold, _ = tuning(m / n)
    x, residual, iterations = np.zeros(n), y, 0
    spread = first_spread = math.sqrt(np.mean(y**2))
    best, least_spread, last = x, spread, PATIENCE
    while iterations < min(last, MAX_ITERATIONS) and 0 < spread < _DIVERGED * first_spread:
        iterations += 1
        # einsum stays on this thread, where it is timed; BLAS would spread over the cores.
        before, x = x, np.maximum(x + np.einsum("ij,i->j", A, residual) - threshold * spread, 0)
        onsager = residual * np.count_nonzero(x) / m
        fresh = y - np.einsum("ij,j->i", A, x) + onsager
        residual = DAMPING * residual + (1 - DAMPING) * fresh
        spread = math.sqrt(np.mean(residual**2))
        if spread < least_spread:
            best, least_spread, last = x, spread, iterations + PATIENCE
        if np.abs(x - before).sum() <= _SETTLED * x.sum():
            return Solution(x, iterations)
    return Solution(best, iterations)

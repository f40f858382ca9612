"""Density evolution: what a very large random graph does to a random support.

Let p be the share of nonzeros and w the chance that a lower bound sent along an edge is wrong.
An offer is spoiled if any of its check's d − 1 other inputs is wrong, and a variable passes on a
wrong bound if all its c − 1 other offers are spoiled. So one iteration takes w to p·g(w).
"""

from typing import Any

import numpy as np

from cs_core.arrays import Floats
from cs_core.errors import whole_number
from cs_core.graphs.families import MAX_C, MAX_D

MOST_ITERATIONS = 30


def threshold(c: int, d: int) -> float:
    """The largest share k/n of random nonzeros that a large random (c, d)-regular graph recovers.

    It is the limit for large n, by density evolution. A small graph can fail well before it.

    Parameters
    ----------
    c : int
        The degree of a variable, from 1 to 64.
    d : int
        The degree of a check, from 1 to 4,096.

    Returns
    -------
    float
        The share, from 0 to 1.

    Raises
    ------
    InputError
        If c or d is not a whole number in its range.

    See Also
    --------
    graph_threshold : The same for one graph, regular or not.

    Examples
    --------
    >>> import cs_core as cs
    >>> round(cs.threshold(3, 6), 4), round(cs.threshold(4, 8), 4)
    (0.2098, 0.1859)
    """
    return regular_threshold(whole_number("c", c, 1, MAX_C), whole_number("d", d, 1, MAX_D))


def regular_threshold(c: int, d: int) -> float:
    """``threshold`` for any degrees, such as those of a user's matrix."""
    if d == 1:
        return 1.0
    if c == 1:
        return 0.0
    # w falls to 0 exactly when p·g(w) < w all the way down, so p is bounded by the least w/g(w).
    w = np.geomspace(1e-14, 1, 20_001)
    with np.errstate(divide="ignore", over="ignore"):
        return min(float((w / next_share(c, d, 1.0, w)).min()), 1.0)


def next_share(c: int, d: int, p: float, w: Any, own_checks: int | None = None) -> Any:
    """p·g(w). With ``own_checks`` = c, the share of variables, rather than of edges, in W."""
    u = _spoiled(w, d) ** (c - 1)
    return p * _spoiled(u, d) ** (c - 1 if own_checks is None else own_checks)


def _spoiled(share: Any, d: int) -> Any:
    """1 − (1 − share)^(d − 1), without losing small shares to rounding."""
    return -np.expm1((d - 1) * np.log1p(-np.minimum(share, 1 - 2.0**-53)))


def evolution(c: int, d: int, p: float) -> tuple[Floats, Floats]:
    """w and the predicted |W|/n for each iteration, until they vanish or stand still."""
    edges, variables = [p], [p]
    while len(edges) <= MOST_ITERATIONS and edges[-1] > 1e-6:
        variables.append(float(next_share(c, d, p, edges[-1], own_checks=c)))
        edges.append(float(next_share(c, d, p, edges[-1])))
        if len(edges) > 5 and edges[-2] - edges[-1] < 1e-5 * p:
            break
    return np.array(edges), np.array(variables)

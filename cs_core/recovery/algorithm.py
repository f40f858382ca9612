"""The message-passing algorithm of Chandar, Shah and Wornell, written plainly.

Check j knows y_j, the sum of its variables. It offers variable i what is left of y_j once
the other variables' bounds are taken out. If those were lower bounds, x_i is at most the
offer; if they were upper bounds, x_i is at least the offer. The two kinds take turns.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Floats
from cs_core.recovery.problem import Problem


class Bounds(NamedTuple):
    lower: Floats
    upper: Floats


def offers(problem: Problem, bound: Floats, outward: int) -> Floats:
    """On each edge (j, i): y_j − Σ bound[i′] over the other variables i′ of check j."""
    graph = problem.graph
    return problem.gaps(bound, outward)[graph.edge_check] + bound[graph.edge_variable]


def odd_step(problem: Problem, bounds: Bounds) -> Bounds:
    """upper[i] = the least offer made from the lower bounds."""
    least = problem.graph.per_variable(np.minimum, offers(problem, bounds.lower, +1), np.inf)
    return Bounds(bounds.lower, np.minimum(bounds.upper, least))


def even_step(problem: Problem, bounds: Bounds) -> Bounds:
    """lower[i] = the greatest offer made from the upper bounds, and at least 0."""
    greatest = problem.graph.per_variable(np.maximum, offers(problem, bounds.upper, -1), 0.0)
    return Bounds(np.maximum(bounds.lower, greatest), bounds.upper)


def steps(problem: Problem) -> Iterator[Bounds]:
    """The bounds after step 0, 1, 2, …, without end."""
    bounds = Bounds(np.zeros(problem.graph.n), np.full(problem.graph.n, np.inf))
    while True:
        yield bounds
        bounds = odd_step(problem, bounds)
        yield bounds
        bounds = even_step(problem, bounds)

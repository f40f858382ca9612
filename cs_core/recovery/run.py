"""``recover`` and ``trace``: take steps until there is a reason to stop."""

from collections import deque
from collections.abc import Iterator
from typing import Any

import numpy as np

from cs_core.arrays import frozen
from cs_core.errors import whole_number
from cs_core.graphs.graph import Graph, require_graph
from cs_core.recovery.algorithm import Bounds, steps
from cs_core.recovery.problem import TUNED_EDGES, Problem
from cs_core.recovery.results import Recovery, Trace
from cs_core.recovery.verdict import has_crossed, has_met, judge

MAX_ITERATIONS = 1000


def recover(
    graph: Graph, y: Any, noise: Any = 0, *, max_iterations: int = MAX_ITERATIONS
) -> Recovery:
    """Bound every x ≥ 0 with |Ax − y| ≤ noise (one number, or one per check).

    >>> graph = Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
    >>> recover(graph, [4, 0]).lower.tolist()
    [4.0, 0.0, 0.0]
    """
    if require_graph(graph).edges < TUNED_EDGES:
        return recover_plainly(graph, y, noise, max_iterations=max_iterations)
    problem, last_step = Problem.checked(graph, y, noise), _last_step(max_iterations)
    from cs_core.recovery import tuned

    return tuned.recover(problem, last_step)


def recover_plainly(
    graph: Graph, y: Any, noise: Any = 0, *, max_iterations: int = MAX_ITERATIONS
) -> Recovery:
    """``recover`` without kernels at any size, for callers that must not wait for a compile."""
    problem = Problem.checked(graph, y, noise)
    [(step, bounds)] = deque(enumerate(until_done(problem, max_iterations)), maxlen=1)
    return judge(problem, bounds, step)


def trace(graph: Graph, y: Any, noise: Any = 0, *, max_iterations: int = MAX_ITERATIONS) -> Trace:
    """The same run as ``recover``, keeping the bounds after every step.

    >>> graph = Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
    >>> trace(graph, [4, 0]).upper[:2].tolist()
    [[inf, inf, inf], [4.0, 0.0, 0.0]]
    """
    problem = Problem.checked(graph, y, noise)
    history = list(until_done(problem, max_iterations))
    end = judge(problem, history[-1], len(history) - 1)
    lower, upper = (frozen(np.array(side)) for side in zip(*history, strict=True))
    return Trace(lower, upper, end.iterations, end.status, end.pinned, end.conflicts)


def until_done(problem: Problem, max_iterations: int) -> Iterator[Bounds]:
    """The steps up to the one at which the bounds meet, cross or stand still."""
    last_step = _last_step(max_iterations)
    before = None
    for step, bounds in enumerate(steps(problem)):
        yield bounds
        if step == last_step or has_crossed(bounds) or has_met(problem, bounds):
            return
        if step >= 2 and before is not None and all(map(np.array_equal, before, bounds)):
            return
        before = bounds


def _last_step(max_iterations: int) -> int:
    return 2 * whole_number("max_iterations", max_iterations, 1)

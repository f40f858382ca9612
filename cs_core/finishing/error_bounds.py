"""The least error bound that explains y: one δ for all checks, or one factor."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from cs_core.budget import Budget
from cs_core.finishing.conflicts import trial
from cs_core.finishing.exact import UndecidedError, exactly, rounded
from cs_core.finishing.program import Program
from cs_core.finishing.stages import last_answer
from cs_core.graphs.graph import Graph
from cs_core.recovery.measurements import MAX_FACTOR, Measurements
from cs_core.recovery.problem import Problem

_PRECISION = 1e-6


def least_noise(problem: Problem, budget: Budget) -> float:
    """The least δ with y − δ ≤ Ax ≤ y + δ for an x ≥ 0, rounded up; 0 if rounding explains y."""
    graph = problem.graph
    if trial(replace(problem, noise=np.zeros(graph.m)), (), budget).x is not None:
        return 0.0
    # Where y ≤ 0, y − δ ≤ Ax holds by itself.
    sides = sparse.vstack([graph.rows, -graph.rows[problem.y > 0]])
    b = np.append(problem.y, -problem.y[problem.y > 0])
    M = sparse.hstack([sparse.csr_array(-np.ones((len(b), 1))), sides, sparse.eye_array(len(b))])
    program = Program.nonnegative(M, exactly(b))
    found = program.optimum((np.arange(program.size) == 0) * 1.0, budget)
    if found is None:
        raise UndecidedError
    return rounded(found.z[0], +1)


def least_factor(graph: Graph, y: Any, noise: Any, budget: Budget) -> float | None:
    """The least F for which ``Measurements(y, noise, F)`` is consistent, or None if out of time.

    It is rounded up, by one part in 10⁶ at most. It is ∞ if no factor up to ``MAX_FACTOR`` will do.

    >>> twice = Graph.from_matrix([[1], [1]])
    >>> round(least_factor(twice, [1, 9], 0, Budget()), 4), least_factor(twice, [0, 9], 0, Budget())
    (3.0, inf)
    """
    return last_answer(None, _bisection(Problem.checked(graph, y, noise), budget), budget)


def _bisection(problem: Problem, budget: Budget) -> Iterator[tuple[str, float | None]]:
    def fits(factor: float) -> bool:
        posed = Measurements(problem.y, problem.noise, factor).posed(problem.graph)
        return trial(Problem.checked(*posed), (), budget).x is not None

    yield "Looking for the least factor that explains y", None
    low, high = 1.0, MAX_FACTOR
    if trial(problem, (), budget).x is not None:
        high = low
    elif (problem.y + problem.noise < 0).any() or not fits(high):
        high = math.inf
    while low * (1 + _PRECISION) < high < math.inf:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if fits(middle) else (middle, high)
    yield "Finished", high

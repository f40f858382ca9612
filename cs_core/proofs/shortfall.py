"""How far the lower bounds fall short of a known signal: what Theorem 2's lemmas measure."""

from fractions import Fraction
from typing import Any

import numpy as np

from cs_core.arrays import Floats, Mask
from cs_core.errors import InputError, whole_number
from cs_core.graphs.arguments import checked_signal
from cs_core.graphs.graph import Graph, require_graph
from cs_core.recovery.algorithm import Bounds, even_step, odd_step
from cs_core.recovery.problem import EPSILON, Problem
from cs_core.recovery.results import Trace
from cs_core.recovery.run import trace


class Shortfall:
    """A checked signal, split into head and tail, with its noiseless run."""

    def __init__(self, graph: Graph, x: Any, k: int, run: Trace | None) -> None:
        self.graph = require_graph(graph)
        self.x = checked_signal(graph, x)
        self.head: Mask = np.zeros(graph.n, dtype=bool)
        self.head[np.argsort(-self.x, kind="stable")[: whole_number("k", k, 0, graph.n)]] = True
        self.tail = Fraction(self.x[~self.head].sum())
        # The lemmas' counting needs only upper limits on the degrees.
        self.c, self.d = int(graph.variable_degrees.max()), int(graph.check_degrees.max())
        self._problem = Problem.checked(graph, graph.rows @ self.x)
        self.rounding = self._rounding()
        """The most that rounding adds to each variable's error in one iteration: 0 if exact."""
        run = trace(graph, self._problem.y) if run is None else self._require_own(run)
        self.iterations = run.last_step // 2
        self._lower = list(run.lower[::2])
        self._upper = run.upper[2 * self.iterations]
        self._is_fixed = False

    def after(self, iteration: int) -> Floats:
        """x − lower after step 2·iteration. Past the end of the run, the steps go on."""
        while iteration >= len(self._lower) and not self._is_fixed:
            before = Bounds(self._lower[-1], self._upper)
            lower, self._upper = even_step(self._problem, odd_step(self._problem, before))
            self._is_fixed = np.array_equal(lower, before.lower)
            self._lower.append(lower)
        return np.abs(self.x - self._lower[min(iteration, len(self._lower) - 1)])

    def total(self, iteration: int, variables: Mask) -> Fraction:
        """e_2t of a set."""
        return Fraction(self.after(iteration)[variables].sum())

    def slack(self, variables: Mask | int | slice) -> Fraction:
        """The most that rounding adds to these variables' total error in one iteration."""
        return Fraction(self.rounding[variables].sum())

    def _rounding(self) -> Floats:
        graph, y = self.graph, self._problem.y
        grid = np.spacing(2 * max(self.x.sum(), (self.d + 2) * y.max()))
        if self._problem.is_exact and not np.fmod(self.x, grid).any():
            return np.zeros(graph.n)
        # An iteration reads the sums of a variable's checks, and of its neighbours' checks.
        own = graph.per_variable(np.maximum, y[graph.edge_check], 0.0)
        nearby = np.zeros(graph.m)
        np.maximum.at(nearby, graph.edge_check, own[graph.edge_variable])
        largest = np.maximum(graph.per_variable(np.maximum, nearby[graph.edge_check], 0.0), self.x)
        # An error passes through d offers, each pushed outward and then rounded.
        return 2 * (self.d + 1) * (self.d + 3) * EPSILON * (self.d + 2) * largest

    def _require_own(self, run: Any) -> Trace:
        graph, problem = self.graph, self._problem
        if isinstance(run, Trace) and run.lower.shape[1] == graph.n and run.last_step >= 1:
            start = Bounds(np.zeros(graph.n), np.full(graph.n, np.inf))
            first = odd_step(problem, start).upper
            if np.allclose(run.upper[1], first, rtol=0, atol=self.rounding):
                return run
        raise InputError(
            "run is not the noiseless trace of this signal. "
            "Pass trace(graph, graph.matrix @ x), or leave it out."
        )

"""What message passing leaves open, as a linear program, and whether any x fits it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from cs_core.arrays import Floats, Indices, Mask
from cs_core.budget import Budget
from cs_core.finishing.exact import Exact, UndecidedError, as_floats, exactly, require_time
from cs_core.finishing.program import DUST, Program, whole_matrix
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem
from cs_core.recovery.run import until_done

_BAND = 1024
_REWEIGHTED_CHECKS = 1000


def passing(problem: Problem, max_iterations: int, budget: Budget) -> Iterator[Bounds]:
    """The steps of message passing, for as long as there is time."""
    for bounds in until_done(problem, max_iterations):
        require_time(budget)
        yield bounds


def rounding_of(problem: Problem) -> Floats:
    """How far summing y in floating point can have moved it: the half that the bounds allow for."""
    if problem.rounding is None:
        return np.zeros(problem.graph.m)
    return problem.rounding / 2 * (np.abs(problem.y) + problem.noise)


class RefutedError(Exception):
    """No x fits, as these weights on the checks prove."""

    def __init__(self, weights: Exact) -> None:
        self.weights = weights
        """λ, where λ·y is more than λ·Ax can be, given the settled variables."""


@dataclass(frozen=True, eq=False)
class Remainder:
    """The unknowns are the open variables, and then the error of each check that may have one."""

    problem: Problem
    bounds: Bounds
    variables: Indices
    checks: Indices
    program: Program

    @classmethod
    def of(cls, problem: Problem, bounds: Bounds) -> Remainder:
        graph = problem.graph
        # Under rounding, only zeros can be taken out of a sum without changing it.
        floor = bounds.lower if problem.rounding is None else 0
        is_open = (bounds.upper > floor) & (graph.variable_degrees > 0)
        variables = np.flatnonzero(is_open)
        checks = np.flatnonzero(graph.count_at_checks(is_open))
        left = problem.y - graph.rows @ np.where(is_open, 0, bounds.lower)
        error = exactly(problem.noise[checks]) + exactly(rounding_of(problem)[checks])
        errs = error > 0
        each = sparse.eye_array(len(checks), format="csr")[:, errs]
        program = Program(
            whole_matrix(sparse.hstack([graph.rows[checks][:, variables], each])),
            exactly(left[checks]),
            np.append(np.zeros(len(variables), object), -error[errs]),
            np.append(np.full(len(variables), math.inf, object), error[errs]),
        )
        return cls(problem, bounds, variables, checks, program)

    def padded(self, on_variables: Floats | Mask) -> Floats:
        """A value for each unknown: this for the open variables, and 0 for the errors."""
        return np.pad(on_variables * 1.0, (0, self.program.size - len(self.variables)))

    def signal(self, z: Exact) -> Floats:
        """All of x, without what is only rounding."""
        x = self.bounds.lower.copy()
        x[self.variables] = as_floats(np.where(z > self.dust(), z, 0)[: len(self.variables)])
        return np.maximum(x, self.bounds.lower)

    def dust(self) -> Exact:
        """For each unknown, a distance from its bound that rounding accounts for."""
        problem, columns = self.problem, self.program.columns
        if problem.rounding is None or not self.program.size:
            return np.zeros(self.program.size, object)
        # Solving magnifies rounding. But stated noise, however little, must not pass for it.
        growth = 4 if problem.is_noisy else problem.rounding.min() ** -0.25
        of_checks = rounding_of(problem)[self.checks][columns.indices]
        return exactly(growth * np.minimum.reduceat(of_checks, columns.indptr[:-1]))

    def fit(self, budget: Budget) -> Exact:
        """A sparse z that holds exactly: under noise, that of least sum. Raises if none does."""
        problem, count = self.problem, len(self.variables)
        if not count:
            return np.zeros(0, object)
        if problem.is_noisy:
            return self._cheapest(np.ones(count), budget)
        # Where degrees are equal every solution has the same sum, so shares are summed instead:
        # first of the upper bounds, then of the last estimate.
        x = self.bounds.upper[self.variables]
        cost = np.maximum(x.min() / x, 1e-3)
        is_quick = len(self.checks) <= _REWEIGHTED_CHECKS
        for _ in range(2 if is_quick else int(problem.rounding is not None)):
            rough = self.program.estimate(self.padded(cost), budget)
            if rough is None or not rough.z[:count].any():
                break
            x = rough.z[:count]
            cost = 1 / (1 + 2 * x / x[x > DUST * x.max()].mean())
        if problem.rounding is None:
            return self._cheapest(cost, budget)
        # The cheapest z would spend the rounding on specks. So only small values are charged
        # for, until those that are left are needed.
        level = x.max() * math.sqrt(problem.rounding.min())
        while True:
            is_small = x <= level
            z = self._cheapest(is_small * 1.0, budget)
            x = as_floats(z[:count])
            if not x[is_small].any() or not level:
                return z
            level = min(x[is_small].max(), level) / _BAND

    def _cheapest(self, cost: Floats, budget: Budget) -> Exact:
        program = self.program
        if found := program.optimum(self.padded(cost), budget):
            return found.z
        elastic = program.elastic()
        misfit = np.repeat([0.0, 1.0], [program.size, 2 * len(program.b)])
        if found := elastic.optimum(misfit, budget):
            if not found.z[program.size :].any():
                return found.z[: program.size]
            weights = elastic.exact_duals(misfit, found.duals, budget)
            if (program.floor(np.zeros(program.size, object), weights) or 0) > 0:
                raise RefutedError(self.on_checks(weights))
        raise UndecidedError

    def on_checks(self, on_rows: Exact) -> Exact:
        values = np.zeros(self.problem.graph.m, object)
        values[self.checks] = on_rows
        return values

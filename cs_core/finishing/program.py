"""A linear program in exact numbers. HiGHS proposes, in floating point; fractions confirm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from importlib import import_module
from typing import NamedTuple

import numpy as np
from scipy import sparse

from cs_core.arrays import Floats
from cs_core.budget import Budget
from cs_core.finishing.exact import (
    Exact,
    UndecidedError,
    as_floats,
    exactly,
    product,
    require_time,
    solution,
)

DUST = 1e-9
"""In a program scaled to 1, the solver cannot tell anything smaller from 0."""
_FAR = 10**6
_MAX_ROUNDS = 100
_FIRST_SECONDS = 3.0
_INTERIOR_ROWS = range(200, 6000)
"""Where the interior-point method is quicker. Past that it overruns its time limit by far."""
_WHOLE_COLUMNS, _WHOLE_NODES = 100, 20
_OPTIMAL, _OUT_OF_TIME, _INFEASIBLE = 0, 1, 2


def load_solver() -> None:
    import_module("scipy.optimize")


class Estimate(NamedTuple):
    z: Floats
    duals: Floats


class Optimum(NamedTuple):
    z: Exact
    duals: Floats


@dataclass(frozen=True, eq=False)
class Program:
    """The z with Mz = b and low ≤ z ≤ high. M holds small whole numbers; b may be of any scale."""

    M: sparse.csr_array
    b: Exact
    low: Exact
    high: Exact

    @classmethod
    def nonnegative(cls, M: sparse.sparray, b: Exact) -> Program:
        size = M.shape[1]
        return cls(whole_matrix(M), b, np.zeros(size, object), np.full(size, math.inf, object))

    @property
    def size(self) -> int:
        return len(self.low)

    @cached_property
    def columns(self) -> sparse.csr_array:
        return self.M.T.tocsr()

    def elastic(self) -> Program:
        """With two more unknowns a row, which take up its shortfall and its excess."""
        each = sparse.eye_array(len(self.b))
        more = Program.nonnegative(sparse.hstack([each, -each]), self.b)
        M = whole_matrix(sparse.hstack([self.M, more.M]))
        return Program(M, self.b, np.append(self.low, more.low), np.append(self.high, more.high))

    def holds(self, z: Exact) -> bool:
        is_inside = (self.low <= z).all() and (z <= self.high).all()
        return bool(is_inside and (product(self.M, z) == self.b).all())

    def estimate(self, cost: Floats, budget: Budget) -> Estimate | None:
        """The least cost as the solver sees it, or None if it sees no z. Neither is proved."""
        _, scale, b, bounds = self._first_view
        found = _solve(self.M, b, bounds, cost, budget)
        if found is None:
            return None
        z = as_floats(self._first_view.origin) + float(scale) * np.clip(found.z, *bounds.T)
        return Estimate(z, found.duals)

    def optimum(self, cost: Floats, budget: Budget) -> Optimum | None:
        """A z of least cost that holds exactly. None, which is no proof, if the solver sees none.

        The solver says which unknowns are at a bound, and fractions give the others. If those
        fail, something was too small for it to see, so it solves for what is left, magnified
        (iterative refinement, after Gleixner, Steffy and Wolter).
        """
        view = self._first_view
        for _ in range(_MAX_ROUNDS):
            origin, scale, b, bounds = view
            found = _solve(self.M, b, bounds, cost, budget)
            if found is None:
                return None
            reduced = cost - self.columns @ found.duals
            is_near = np.abs(bounds - found.z[:, None]) <= DUST
            is_pushed = np.isfinite(bounds) & (np.outer(reduced, [1, -1]) > 1000 * DUST)
            at_low = is_pushed[:, 0] | (is_near[:, 0] & ~is_pushed[:, 1])
            at_high = is_pushed[:, 1] | is_near[:, 1]
            between = ~(at_low | at_high)
            z = np.where(at_low, self.low, np.where(at_high, self.high, 0))
            guess = origin[between] + scale * exactly(found.z[between])
            rest = solution(self.M[:, between], self.b - product(self.M, z), guess, budget)
            z[between] = guess if rest is None else rest
            if rest is not None and self.holds(z):
                return Optimum(z, found.duals)
            z[between] = guess
            view = self._view_from(z)
        raise UndecidedError

    def whole_point(self, cost: Floats, budget: Budget) -> Exact | None:
        """A z of whole numbers and low cost, if a short search of a small program finds one."""
        from scipy.optimize import Bounds, LinearConstraint, milp

        b = as_floats(self.b)
        if self.size > _WHOLE_COLUMNS or (b % 1).any() or np.abs(b).max() > _FAR:
            return None
        require_time(budget)
        found = milp(
            cost,
            constraints=LinearConstraint(self.M, b, b),
            integrality=1,
            bounds=Bounds(as_floats(self.low), as_floats(self.high)),
            options={
                "node_limit": _WHOLE_NODES,
                "time_limit": min(_time_left(budget), _FIRST_SECONDS),
            },
        )
        z = None if found.x is None else exactly(np.rint(found.x))
        return z if z is not None and self.holds(z) else None

    def exact_duals(self, cost: Floats, duals: Floats, budget: Budget) -> Exact:
        """The fractions that these duals of a whole-number cost approximate."""
        is_used = np.abs(duals) > DUST
        is_tight = np.abs(cost - self.columns @ duals) <= DUST * max(np.abs(duals).max(), 1)
        weights = exactly(np.where(is_used, duals, 0))
        equations = self.columns[is_tight][:, is_used]
        found = solution(equations, exactly(cost[is_tight]), weights[is_used], budget)
        if found is not None:
            weights[is_used] = found
        return weights

    def floor(self, cost: Exact, weights: Exact) -> Fraction | None:
        """A number that cost·z is never under, whatever the weights on the rows; None for −∞."""
        reduced = cost - product(self.columns, weights)
        used, weighed = np.flatnonzero(reduced), np.flatnonzero(weights)
        worst = np.where(reduced[used] > 0, self.low[used], self.high[used])
        if (abs(worst) == math.inf).any():
            return None
        return Fraction(weights[weighed] @ self.b[weighed] + reduced[used] @ worst)

    @cached_property
    def _first_view(self) -> _View:
        return self._view_from(np.zeros(self.size, object))

    def _view_from(self, z: Exact) -> _View:
        origin = np.minimum(np.maximum(z, self.low), self.high)
        residual = self.b - product(self.M, origin)
        scale = Fraction(max(abs(residual), default=0) or 1)
        # A power of two, so that the origin's denominators stay short.
        scale = Fraction(2) ** (scale.numerator.bit_length() - scale.denominator.bit_length())
        far = _FAR * scale
        bounds = np.tile([-np.inf, np.inf], (self.size, 1))
        for side, bound in enumerate((self.low, self.high)):
            finite = np.flatnonzero(abs(bound) != math.inf)
            near = finite[abs(bound[finite] - origin[finite]) <= far]
            bounds[near, side] = as_floats((bound[near] - origin[near]) / scale)
        return _View(origin, scale, as_floats(residual / scale), bounds)


class _View(NamedTuple):
    """The program in floats, for the step d to z = origin + scale·d. Far bounds are dropped."""

    origin: Exact
    scale: Fraction
    b: Floats
    bounds: Floats


def whole_matrix(M: sparse.sparray) -> sparse.csr_array:
    whole = sparse.csr_array(M, dtype=np.int64)
    whole.eliminate_zeros()
    return whole


def _time_left(budget: Budget) -> float:
    return max(budget.seconds - budget.elapsed, 0.01)


def _solve(
    M: sparse.csr_array, b: Floats, bounds: Floats, cost: Floats, budget: Budget
) -> Estimate | None:
    from scipy.optimize import linprog

    method = "highs-ipm" if len(b) in _INTERIOR_ROWS else "highs-ds"
    # HiGHS cannot be interrupted. Turns that start short keep a stopped search from running on.
    seconds = _FIRST_SECONDS
    while True:
        require_time(budget)
        options = {
            "time_limit": min(seconds, _time_left(budget)),
            "presolve": False,
            "primal_feasibility_tolerance": DUST,
            "dual_feasibility_tolerance": DUST,
        }
        found = linprog(cost, A_eq=M, b_eq=b, bounds=bounds, method=method, options=options)
        require_time(budget)
        if found.status == _OPTIMAL:
            return Estimate(found.x, found.eqlin.marginals)
        if found.status == _OUT_OF_TIME:
            seconds *= 3
        elif found.status != _INFEASIBLE and method == "highs-ipm":
            method = "highs-ds"
        else:
            return None

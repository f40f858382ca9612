"""Bounds tighter than message passing's, which enclose every x whatever the solver's errors."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

import numpy as np
from scipy import sparse

from cs_core.arrays import Floats, Mask
from cs_core.budget import Budget
from cs_core.finishing.exact import (
    Exact,
    UndecidedError,
    as_floats,
    exactly,
    over_one_denominator,
    product,
    require_time,
    rounded,
)
from cs_core.finishing.program import DUST, Program
from cs_core.finishing.remainder import Remainder, rounding_of
from cs_core.recovery.algorithm import Bounds, even_step, odd_step
from cs_core.recovery.problem import EPSILON, Problem

_GRID = 720720 << 24
"""Duals are rounded to this denominator, so that those with small ones come out exact."""
_MAX_DENSE = 4_000_000
_LAST_ITERATIONS = 20


def tightened(
    remainder: Remainder, is_open: Mask, signals: tuple[Floats, ...], budget: Budget
) -> Iterator[tuple[Bounds, int]]:
    """The bounds after each linear program, and how many are left to try. Lower bounds go first."""
    variables, program = remainder.variables, remainder.program
    bounds = np.array(remainder.bounds)
    wanted = np.flatnonzero(is_open[variables])
    if not wanted.size:
        return
    width = (bounds[1] - bounds[0])[variables]
    boxed, misfit = _boxed(remainder), _harmless_misfit(remainder, width[wanted].min())
    seen = np.array([np.min(signals, axis=0), np.max(signals, axis=0)])[:, variables]
    for done, (side, at) in enumerate(((side, at) for side in (0, 1) for at in wanted), 1):
        bound, sign = bounds[side, variables[at]], 1 - 2 * side
        if _is_attained(bound, seen[side, at], width[at]):
            continue
        cost = remainder.padded(sign * (np.arange(len(variables)) == at))
        for z, floor in _attempts(program, boxed, cost, misfit, budget):
            bound = (max, min)[side](bound, rounded(sign * floor, -sign))
            if _is_attained(bound, z[at], width[at]):
                break
        else:
            raise UndecidedError
        bounds[side, variables[at]], x = bound, z[: len(variables)]
        seen = np.array([np.minimum(seen[0], x), np.maximum(seen[1], x)])
        yield Bounds(*bounds.copy()), 2 * len(wanted) - done


def jointly(remainder: Remainder, x: Floats, budget: Budget) -> Bounds:
    """One program bounds the total of all that x has near 0, and message passing goes on from it.

    Where the noise is slight, that gains most of what a program for each bound would.
    """
    problem, bounds, variables = remainder.problem, remainder.bounds, remainder.variables
    is_small = x[variables] <= math.sqrt(problem.noise.max()) * math.sqrt(x.max())
    if not is_small.any():
        return bounds
    cost = -remainder.padded(is_small)
    for _, floor in islice(
        _attempts(remainder.program, _boxed(remainder), cost, math.inf, budget), 1
    ):
        upper, small = bounds.upper.copy(), variables[is_small]
        upper[small] = np.minimum(upper[small], rounded(-floor, +1))
        bounds = _passed_on(problem, Bounds(bounds.lower, upper), budget)
    return bounds


def _boxed(remainder: Remainder) -> Program:
    """With message passing's upper bounds, under which any weights give a finite floor."""
    program, variables = remainder.program, remainder.variables
    high = np.append(exactly(remainder.bounds.upper[variables]), program.high[len(variables) :])
    return replace(program, high=high)


def _passed_on(problem: Problem, bounds: Bounds, budget: Budget) -> Bounds:
    for _ in range(_LAST_ITERATIONS):
        require_time(budget)
        bounds = even_step(problem, odd_step(problem, bounds))
    return bounds


def _is_attained(bound: float, value: float, width: float) -> bool:
    return abs(bound - value) <= max(DUST * min(abs(bound), width), EPSILON * abs(bound))


def _harmless_misfit(remainder: Remainder, narrowest: float) -> float:
    """A solution that is off by no more than this has overlooked nothing in y."""
    program = remainder.program
    if remainder.problem.rounding is not None:
        return min(DUST * narrowest, 512 * EPSILON * float(abs(program.b).max()))
    numerators, denominator = over_one_denominator([*program.b, *program.low])
    return DUST * (math.gcd(*numerators) / denominator)


def _attempts(
    program: Program, boxed: Program, cost: Floats, misfit: float, budget: Budget
) -> Iterator[tuple[Floats, Fraction]]:
    """A cheapest z and a floor under the cost: quickly if floats will do, and then exactly."""
    b = as_floats(program.b)
    if rough := program.estimate(cost, budget):
        is_close = np.abs(program.M @ rough.z - b).max() + EPSILON * np.abs(b).max() <= misfit
        floor = boxed.floor(exactly(cost) * _GRID, exactly(np.rint(rough.duals * _GRID)))
        if is_close and floor is not None:
            yield rough.z, floor / _GRID
    if found := program.optimum(cost, budget):
        floor = boxed.floor(exactly(cost), program.exact_duals(cost, found.duals, budget))
        if floor is not None:
            yield as_floats(found.z), floor


def around(
    problem: Problem, bounds: Bounds, x: Floats, is_open: Mask, weights: Exact, budget: Budget
) -> Bounds:
    """Bounds on a solution that is unique but for the rounding of y. ``weights`` clear its zeros.

    Let d lead from x to any signal that fits. The combined check limits d on the zeros. On the
    support, d = R·Ad − (RA − I)·d for any R, and an approximate inverse makes both terms small.
    """
    graph, margin = problem.graph, 1 + 2.0**-20
    coefficients = product(graph.rows.T.tocsr(), weights)
    is_cleared = is_open & (coefficients > 0)
    support, checks = is_open & ~is_cleared, graph.count_at_checks(is_open) > 0
    if support.sum() * checks.sum() > _MAX_DENSE:
        raise UndecidedError
    reach = np.maximum(bounds.upper - x, x - bounds.lower)
    misfit = np.abs(as_floats(exactly(problem.y) - product(graph.rows, exactly(x))))
    # The most that the open variables' share of Ad can be.
    room = misfit + rounding_of(problem) + graph.rows @ np.where(is_open, 0, reach)
    largest = max(abs(weights).max(), 1)
    total = np.abs(as_floats(weights / largest)) @ room
    clearing = as_floats(coefficients[is_cleared] / largest)
    total = margin * (total + clearing @ x[is_cleared])
    reach[is_cleared] = np.minimum(reach[is_cleared], np.maximum(total / clearing, x[is_cleared]))

    require_time(budget)
    rows = graph.rows[checks]
    A, zeros = rows[:, support], rows[:, is_cleared]
    R = _left_inverse(A)
    slip = np.abs(R) * (EPSILON * (graph.variable_degrees.max() + 2))
    leak = np.abs(R @ A - np.eye(len(R))) + slip @ A
    if (leak.sum(axis=1) > DUST**0.5).any():
        raise UndecidedError
    from_zeros = np.abs(R @ zeros) + slip @ zeros
    fixed = np.abs(R) @ room[checks] + from_zeros @ x[is_cleared]
    fixed += total * (from_zeros / clearing).max(axis=1, initial=0)
    for _ in range(3):
        reach[support] = np.minimum(reach[support], margin * (fixed + leak @ reach[support]))
    lower, upper = np.nextafter(x - reach, -np.inf), np.nextafter(x + reach, np.inf)
    bounds = Bounds(np.maximum(bounds.lower, lower), np.minimum(bounds.upper, upper))
    return _passed_on(problem, bounds, budget)


def _left_inverse(A: sparse.csr_array) -> Floats:
    from scipy.sparse.linalg import splu

    if not A.shape[1]:
        return np.zeros(A.T.shape)
    normal = A.T @ A + 64 * EPSILON * sparse.eye_array(A.shape[1])
    return splu(normal.tocsc()).solve(A.T.toarray().astype(np.float64))

"""The passes of ``recover`` over the edges. Importing this imports numba.

Sums are scattered in the order of the variables, which is the order of SciPy's A·x, so they
round as the plain algorithm's do. Indices are unsigned, which spares numba a test of each sign.
``outward`` is +1 in an odd step and −1 in an even one.
"""

from typing import Any

import numpy as np
from numba import njit

from cs_core.compiling import kernel

_1, _2, _3, _4 = np.arange(1, 5, dtype=np.uint64)
_BARRIER = np.array([0.0, np.inf])


@njit(inline="always")
def _lesser(a: float, b: float) -> float:
    """One instruction, where ``min`` spends several on NaN, which no gap is."""
    return a if a < b else b


@njit(inline="always")
def _least_gap(checks: Any, gaps: Any, edge: Any, end: Any) -> float:
    """No branch waits on a load, so cache misses overlap."""
    best = np.inf
    # Four at a time: a node has so few edges that a loop over them is mostly overhead.
    while edge + _4 <= end:
        first = _lesser(gaps[checks[edge]], gaps[checks[edge + _1]])
        second = _lesser(gaps[checks[edge + _2]], gaps[checks[edge + _3]])
        best, edge = _lesser(best, _lesser(first, second)), edge + _4
    while edge < end:
        best, edge = _lesser(best, gaps[checks[edge]]), edge + _1
    return best


@kernel(nogil=True)
def fill_gaps(
    y: Any, noise: Any, rounding: Any, outward: float, sums: Any, gaps: Any
) -> tuple[bool, bool]:
    """``outward`` times ``Problem.gaps``, so that the best offer is always the least.

    Clears ``sums[0]``. Returns (whether they gave y, whether some check is in conflict).
    """
    differs = conflict = False
    for j in range(len(y)):
        total, tolerance = sums[0, j] + sums[1, j], noise[j]
        if rounding is not None:
            tolerance += rounding[j] * (abs(y[j]) + noise[j] + total)
        gap = outward * (y[j] - total) + tolerance
        differs |= y[j] != total
        conflict |= gap < 0
        gaps[j], sums[0, j] = gap, 0.0
    return not differs, conflict


@kernel(nogil=True)
def least_gaps(
    first_edge: Any, checks: Any, gaps: Any, active: Any, least: Any, start: int, stop: int
) -> None:
    """Each active variable's least gap."""
    for at in range(np.uint64(start), np.uint64(stop)):
        i = np.uint64(active[at])
        least[at] = _least_gap(
            checks, gaps, np.uint64(first_edge[i]), np.uint64(first_edge[i + _1])
        )


@kernel(nogil=True)
def first_uppers(
    first_edge: Any, checks: Any, gaps: Any, upper: Any, start: int, stop: int
) -> None:
    """Step 1, in which everybody is active and every lower bound is 0."""
    edge = np.uint64(first_edge[start])
    for i in range(np.uint64(start), np.uint64(stop)):
        end = np.uint64(first_edge[i + _1])
        upper[i], edge = 0.0 + _least_gap(checks, gaps, edge, end), end


@kernel(nogil=True)
def list_open(
    first_edge: Any, checks: Any, upper: Any, active: Any, sums: Any
) -> tuple[Any, bool, bool, bool]:
    """What is left of ``tighten`` after ``first_uppers``, with the same result."""
    kept = np.uint64(0)
    for i in range(np.uint64(len(upper))):
        active[kept] = i
        kept += np.uint64(upper[i] != 0)
    crossed = False
    for i in active[:kept]:
        crossed |= upper[i] < 0
        for edge in range(first_edge[i], first_edge[i + np.uint32(1)]):
            sums[0, checks[edge]] += upper[i]
    return np.int64(kept), True, bool(kept), crossed


@kernel(nogil=True)
def tighten(
    first_edge: Any,
    checks: Any,
    active: Any,
    least: Any,
    is_odd: bool,
    is_exact: bool,
    lower: Any,
    upper: Any,
    sums: Any,
    to_sum: Any,
) -> tuple[Any, bool, bool, bool]:
    """Take the best offers, drop settled variables from ``active``, and sum the new bounds.

    Active variables go into ``sums[0]``, settled ones into ``sums[1]`` for good. Under rounding
    that would change the order of a sum, so there only zeros are dropped.
    Returns (how many stay active, whether any bound moved, is open, has crossed).
    """
    kept = nonzero = np.uint64(0)
    moved = is_open = crossed = False
    # Branches on the bounds are unpredictable, so those that matter are first listed without any.
    for at in range(len(active)):
        i = active[at]
        low, high = lower[i], upper[i]
        if is_odd:
            bound = min(high, low + least[at])
            moved |= bound != high
            upper[i] = high = bound
        else:
            # A variable with no check has ∞ − ∞ here, which fails the comparison.
            offer = high - least[at]
            bound = offer if offer > low else low
            moved |= bound != low
            lower[i] = low = bound
        is_open |= low != high
        crossed |= low > high
        stays = (low != high) | ((bound != 0) & (not is_exact))
        active[kept] = to_sum[nonzero] = i
        kept += np.uint64(stays)
        nonzero += np.uint64(bound != 0)
    for i in to_sum[:nonzero]:
        bound = upper[i] if is_odd else lower[i]
        row = np.uint64(is_exact & (lower[i] == upper[i]))
        for edge in range(first_edge[i], first_edge[i + np.uint32(1)]):
            sums[row, checks[edge]] += bound
    return np.int64(kept), moved, is_open, crossed


@kernel(nogil=True)
def sum_errors(first_edge: Any, checks: Any, tolerance: Any, error: Any, totals: Any) -> None:
    """A row a check, to share a cache line: tolerance, sum of finite errors, count of infinite."""
    for j in range(len(tolerance)):
        totals[j, 0], totals[j, 1], totals[j, 2] = tolerance[j], 0.0, 0.0
    for i in range(len(error)):
        if error[i] != 0:
            column, term = (2, 1.0) if error[i] == np.inf else (1, error[i])
            for edge in range(first_edge[i], first_edge[i + 1]):
                totals[checks[edge], np.uint32(column)] += term


@kernel(nogil=True)
def least_inherited(
    first_edge: Any, checks: Any, totals: Any, error: Any, least: Any, start: int, stop: int
) -> None:
    """The verdict's least, over a variable's checks, of the tolerance plus the others' errors."""
    for i in range(np.uint64(start), np.uint64(stop)):
        own_count, own = (1.0, 0.0) if error[i] == np.inf else (0.0, error[i])
        best = np.inf
        for edge in range(first_edge[i], first_edge[i + np.uint64(1)]):
            j = checks[edge]
            inherited = totals[j, 0] + (totals[j, 1] - own)
            # Arithmetic, not a branch: a wrong guess would wait for the cache miss.
            best = min(best, inherited + _BARRIER[np.uint8(totals[j, 2] > own_count)])
        least[i] = best

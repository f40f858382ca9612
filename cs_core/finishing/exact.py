"""Sparse linear algebra in exact fractions."""

import heapq
import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cs_core.arrays import Floats
from cs_core.budget import Budget

Exact = NDArray[np.object_]
"""Python's fractions and integers. A bound may also be ±∞."""
Row = dict[int, int]
Pivot = tuple[int, Row, int]
"""An unknown, and the row and right-hand side that give it from later unknowns."""


class UndecidedError(Exception):
    """Time ran out, or the solver's answer could not be confirmed."""


def require_time(budget: Budget) -> None:
    if budget.is_spent:
        raise UndecidedError


def exactly(values: NDArray[Any]) -> Exact:
    """Whole numbers become integers, which are far quicker than fractions."""
    numbers = [
        value if math.isinf(value) else int(value) if value % 1 == 0 else Fraction(value)
        for value in values.astype(np.float64).tolist()
    ]
    return np.array(numbers, dtype=object)


def rounded(value: Fraction | int, outward: int) -> float:
    """The nearest float above (+1) or below (−1), or the value itself if it is one."""
    near = float(value)
    is_inside = near < value if outward > 0 else near > value
    return math.nextafter(near, outward * math.inf) if is_inside else near


def over_one_denominator(values: Iterable[Fraction | int]) -> tuple[Exact, int]:
    listed = list(values)
    denominator = math.lcm(*(value.denominator for value in listed))
    numerators = [value.numerator * (denominator // value.denominator) for value in listed]
    return np.array(numerators, dtype=object), denominator


def least_whole(values: Exact) -> Exact:
    """The least whole numbers in the same proportion."""
    numerators = over_one_denominator(values)[0]
    return numerators // (math.gcd(*numerators) or 1)


def product(M: sparse.csr_array, values: Exact) -> Exact:
    numerators, denominator = over_one_denominator(values)
    terms = (numerators[M.indices] * M.data.astype(object)).tolist()
    sums = [sum(terms[start:end]) for start, end in pairwise(M.indptr.tolist())]
    return np.array(sums if denominator == 1 else [Fraction(s, denominator) for s in sums], object)


def solution(M: sparse.csr_array, b: Exact, guess: Exact, budget: Budget) -> Exact | None:
    """A z with Mz = b, if there is one. Unknowns that this leaves free keep their guess."""
    numerators, denominator = over_one_denominator(b)
    pivots = _eliminate(M, numerators.tolist(), budget)
    if pivots is None:
        return None
    return _substitute(pivots, guess * denominator, budget) * Fraction(1, denominator)


def null_vector(M: sparse.csr_array, budget: Budget) -> Exact | None:
    """A z ≠ 0 with Mz = 0, or None if the columns are independent."""
    pivots = _eliminate(M, [0] * M.shape[0], budget) or []
    free = set(range(M.shape[1])) - {unknown for unknown, _, _ in pivots}
    if not free:
        return None
    return _substitute(pivots, exactly(np.arange(M.shape[1]) == min(free)), budget)


def as_floats(values: Exact) -> Floats:
    return values.astype(np.float64)


def _eliminate(M: sparse.csr_array, sides: list[int], budget: Budget) -> list[Pivot] | None:
    """Gaussian elimination on whole numbers, or None if the equations contradict each other.

    The shortest row or column goes first, which keeps all but the last few rows sparse.
    """
    indices, data = M.indices.tolist(), M.data.tolist()
    rows = [dict(zip(indices[a:b], data[a:b], strict=True)) for a, b in pairwise(M.indptr.tolist())]
    if any(side and not row for row, side in zip(rows, sides, strict=True)):
        return None
    columns: list[set[int]] = [set() for _ in range(M.shape[1])]
    for j, row in enumerate(rows):
        for i in row:
            columns[i].add(j)
    queue = [(len(row), False, j) for j, row in enumerate(rows)]
    queue += [(len(column), True, i) for i, column in enumerate(columns)]
    heapq.heapify(queue)
    pivots = []
    while queue:
        size, is_column, at = heapq.heappop(queue)
        if not size or size != len(columns[at] if is_column else rows[at]):
            continue
        j = min(columns[at], key=lambda j: len(rows[j])) if is_column else at
        i = at if is_column else min(rows[at], key=lambda i: len(columns[i]))
        pivot, rows[j] = rows[j], {}
        pivots.append((i, pivot, sides[j]))
        for other in columns[i] - {j}:
            require_time(budget)
            row, sides[other] = _cancel(i, rows[other], sides[other], pivot, sides[j])
            if sides[other] and not row:
                return None
            rows[other] = row
            for unknown in pivot:
                (columns[unknown].add if unknown in row else columns[unknown].discard)(other)
            heapq.heappush(queue, (len(row), False, other))
        for unknown in pivot:
            columns[unknown].discard(j)
            heapq.heappush(queue, (len(columns[unknown]), True, unknown))
    return pivots


def _cancel(unknown: int, row: Row, side: int, pivot: Row, pivot_side: int) -> tuple[Row, int]:
    """The combination of a row and the pivot's that lacks this unknown, in lowest terms."""
    shared = math.gcd(row[unknown], pivot[unknown])
    keep, take = pivot[unknown] // shared, row[unknown] // shared
    combined = {i: keep * entry for i, entry in row.items()}
    for i, entry in pivot.items():
        combined[i] = combined.get(i, 0) - take * entry
    side = keep * side - take * pivot_side
    shared = math.gcd(*combined.values(), side) or 1
    return {i: entry // shared for i, entry in combined.items() if entry}, side // shared


def _substitute(pivots: list[Pivot], guess: Exact, budget: Budget) -> Exact:
    z = guess.tolist()
    for unknown, row, side in reversed(pivots):
        require_time(budget)
        rest = sum(entry * z[i] for i, entry in row.items() if i != unknown)
        z[unknown] = Fraction(side - rest, row[unknown])
    return np.array(z, dtype=object)

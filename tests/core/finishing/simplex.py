"""The textbook simplex method in fractions, as an answer that owes nothing to HiGHS."""

import math
from fractions import Fraction

import numpy as np
from hypothesis import strategies as st


def least(rows, limits, cost):
    """min cost·x over x ≥ 0 with rows·x ≤ limits; None if there is no such x."""
    m, n = len(rows), len(cost)
    # The last unknown relaxes every row, and the first phase drives it to 0.
    table = [
        [Fraction(v) for v in [*map(int, row), *(int(i == j) for i in range(m)), -1, limit]]
        for j, (row, limit) in enumerate(zip(rows, limits, strict=True))
    ]
    basis, relax = list(range(n, n + m)), n + m

    def pivot(j, i):
        table[j] = [v / table[j][i] for v in table[j]]
        for other, row in enumerate(table):
            if other != j and row[i]:
                table[other] = [v - row[i] * w for v, w in zip(row, table[j], strict=True)]
        basis[j] = i

    def minimise(prices, columns):
        while True:
            priced = [(prices[b], row) for b, row in zip(basis, table, strict=True) if prices[b]]
            gains = (i for i in columns if prices[i] < sum(p * row[i] for p, row in priced))
            if (i := next(gains, None)) is None:
                return sum(p * row[-1] for p, row in priced)
            ratios = [(row[-1] / row[i], basis[j], j) for j, row in enumerate(table) if row[i] > 0]
            if not ratios:
                return -math.inf
            pivot(min(ratios)[2], i)

    if min(limits, default=0) < 0:
        pivot(limits.index(min(limits)), relax)
        if minimise([0] * relax + [1], range(relax + 1)):
            return None
        if relax in basis:
            j = basis.index(relax)
            pivot(j, next(i for i in range(relax) if table[j][i]))
    return minimise([*map(int, cost), *[0] * (m + 1)], range(relax))


def inequalities(A, y, noise):
    pairs = [(Fraction(v), Fraction(e)) for v, e in np.broadcast(np.array(y, float), noise * 1.0)]
    return np.vstack([A, -A]), [v + e for v, e in pairs] + [e - v for v, e in pairs]


def fits(A, y, noise=0):
    return least(*inequalities(A, y, noise), [0] * A.shape[1]) is not None


def ranges(A, y, noise=0):
    """Each variable's least and greatest value, or None if no x fits."""
    if not fits(A, y, noise):
        return None
    system, units = inequalities(A, y, noise), np.eye(A.shape[1])
    return [least(*system, unit) for unit in units], [-least(*system, -unit) for unit in units]


@st.composite
def measured(draw):
    """A small matrix, mostly with two or three checks a variable, and a whole signal."""
    draws = np.random.default_rng(draw(st.integers(0, 10**6)))
    m, n = draws.integers(2, 7), draws.integers(2, 8)
    degrees = draws.choice(4, n, p=[0.02, 0.04, 0.54, 0.4])
    A = np.array([draws.permutation(m) < degree for degree in degrees], int).T
    return A, draws.integers(1, 6, n) * (draws.random(n) < draws.choice([0.3, 0.6])), draws

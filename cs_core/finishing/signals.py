"""Two signals that fit, as tidy as they can cheaply be made."""

import math
from fractions import Fraction

import numpy as np

from cs_core.budget import Budget
from cs_core.finishing.exact import Exact, as_floats
from cs_core.finishing.program import Program


def moved(z: Exact, direction: Exact, low: Exact, high: Exact) -> Exact:
    """Go as far as the bounds allow, or a little less if that keeps whole numbers whole."""
    ends = np.where(direction > 0, high, low)
    limiting = np.flatnonzero((direction != 0) & (abs(ends) != math.inf))
    step = min((Fraction(ends[i] - z[i], direction[i]) for i in limiting), default=Fraction(1))
    return z + direction * (math.floor(step) if step >= 1 and is_whole(z) else step)


def is_whole(z: Exact) -> bool:
    return all(value.denominator == 1 for value in z)


def whole_pair(
    program: Program, first: Exact, second: Exact, budget: Budget
) -> tuple[Exact, Exact]:
    """The same two solutions, but with whole ones in their place where a short search finds any."""
    if is_whole(second) and not is_whole(first):
        first, second = second, first
    if not is_whole(first):
        found = program.whole_point((first == 0) * 1.0, budget)
        if found is None:
            return first, second
        first, second = found, first
    if not is_whole(second):
        # Away from the first: off its support, or else towards the second.
        for cost in ((first == 0) * -1.0, np.sign(as_floats(first - second))):
            found = program.whole_point(cost, budget)
            if found is not None and (found != first).any():
                return first, found
    return first, second

"""One inequality of a proof, with a run's numbers filled in."""

import math
import operator
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Relation = Literal["<", "≤", "≥"]
_TESTS = {"<": operator.lt, "≤": operator.le, "≥": operator.ge}


@dataclass(frozen=True)
class Inequality:
    """The sides are rounded for display, after ``holds`` has been decided."""

    left: float
    relation: Relation
    right: float
    holds: bool


def compare(
    left: float | Fraction, relation: Relation, right: float | Fraction, slack: float | Fraction = 0
) -> Inequality:
    """Decide without rounding. ``slack`` is the miss that rounding in the data could explain."""
    limit = right
    if slack:
        limit = Fraction(right) + Fraction(-slack if relation == "≥" else slack)
    return Inequality(shown(left), relation, shown(right), bool(_TESTS[relation](left, limit)))


def shown(value: float | Fraction) -> float:
    """The nearest float. A deep layer's bound can be past the largest."""
    return math.inf if value > sys.float_info.max else float(value)

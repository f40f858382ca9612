"""Pooled tests: what the bounds say of each sample."""

from enum import StrEnum
from typing import Any

from cs_core.arrays import Floats, Mask
from cs_core.errors import real_number

MAX_CT = 100
"""No instrument runs so many cycles."""


class Call(StrEnum):
    POSITIVE = "positive"
    CLEAR = "clear"
    RETEST = "to retest"


def checked_ct(name: str, limit: Any) -> float:
    """The cycle threshold from which nothing counts as detected."""
    return real_number(name, limit, 1, MAX_CT)


def to_retest(lower: Floats, upper: Floats) -> Mask:
    """The samples whose bounds allow 0, and also more."""
    return (lower <= 0) & (upper > 0)


def calls(lower: Floats, upper: Floats) -> list[Call]:
    """They hold only if the stated error bound does, and mean nothing where y is inconsistent."""
    return [
        Call.POSITIVE if low > 0 else Call.CLEAR if high <= 0 else Call.RETEST
        for low, high in zip(lower.tolist(), upper.tolist(), strict=True)
    ]

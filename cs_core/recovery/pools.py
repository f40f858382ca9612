"""Pooled tests: what the bounds say of each sample."""

from enum import StrEnum

from cs_core.arrays import Floats


class Call(StrEnum):
    POSITIVE = "positive"
    CLEAR = "clear"
    RETEST = "to retest"


def calls(lower: Floats, upper: Floats) -> list[Call]:
    """They hold only if the stated error bound does, and mean nothing where y is inconsistent."""
    return [
        Call.POSITIVE if low > 0 else Call.CLEAR if high <= 0 else Call.RETEST
        for low, high in zip(lower.tolist(), upper.tolist(), strict=True)
    ]

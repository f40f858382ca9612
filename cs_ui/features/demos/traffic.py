"""Counting many network flows with few counters.

Whether a count is exact depends only on which flows are active, not on their sizes. But the
doubt in a count is a few packets whatever its size, so heavy flows are nearly right first.
"""

from dataclasses import dataclass

import numpy as np

from cs_core import make_signal
from cs_core.arrays import Floats, Indices, Mask
from cs_core.recovery.algorithm import Bounds
from cs_ui.features.demos import measuring
from cs_ui.features.demos.measuring import N, Run

HEAVY = 100
"""The packets that make a flow heavy."""
CLOSE = 0.05
"""A count is close once its bounds differ by at most this share of the lower one."""
ACTIVE_COLUMNS, IDLE_COLUMNS = 80, 10


@dataclass(frozen=True, eq=False)
class Frame:
    lower: Floats
    upper: Floats
    """Of the flows that are drawn."""
    close: tuple[int, int]
    exact: tuple[int, int]
    """How many of all the heavy flows, and of all the other active ones."""


@dataclass(frozen=True, eq=False)
class Traffic:
    run: Run[Frame]
    ranks: Indices
    sizes: Floats
    """Of the flows that are drawn; the heaviest has rank 0."""
    totals: tuple[int, int]
    """How many flows are heavy, and how many others are active."""


def run_flows(k: int, sums: int) -> Traffic:
    x = make_signal("flows", n=N, k=k, seed=0)
    # Evenly spaced on a log scale, except that no rank is taken twice.
    spread = np.rint(np.geomspace(1, k, ACTIVE_COLUMNS)).astype(int) - 1
    active = np.maximum(spread, np.arange(ACTIVE_COLUMNS))
    ranks = np.r_[active[active < k], np.linspace(k, N - 1, IDLE_COLUMNS).astype(int)]
    drawn = np.argsort(-x, kind="stable")[ranks]
    heavy, light = np.flatnonzero(x >= HEAVY), np.flatnonzero((x > 0) & (x < HEAVY))

    def keep(bounds: Bounds) -> Frame:
        def within(share: float) -> tuple[int, int]:
            is_known = is_within(share, *bounds)
            return int(is_known[heavy].sum()), int(is_known[light].sum())

        return Frame(bounds.lower[drawn], bounds.upper[drawn], within(CLOSE), within(0))

    return Traffic(measuring.measure(x, sums, keep), ranks, x[drawn], (len(heavy), len(light)))


def is_within(share: float, lower: Floats, upper: Floats) -> Mask:
    return upper - lower <= share * lower

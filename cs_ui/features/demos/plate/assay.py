"""A made-up pooled test: which samples go into which pools, and what each pool reads."""

import math
from dataclasses import dataclass

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats
from cs_core.randomness import Draws

ROWS, COLUMNS = 8, 12
SAMPLES = ROWS * COLUMNS
# A line is one column of the rack: each of its pools takes one well from every column of the
# plate, shifted down by these. No two samples share more than two pools.
_SHIFTS = np.array(
    [
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 2, 4, 6, 6, 7, 5, 3, 5, 1, 0, 2],
        [0, 4, 2, 3, 7, 1, 1, 6, 3, 0, 7, 5],
        [0, 5, 6, 5, 3, 1, 2, 4, 6, 7, 4, 2],
    ]
)
POOLS_EACH = len(_SHIFTS)
POOLS = ROWS * POOLS_EACH
WELLS = [f"{row}{column}" for row in "ABCDEFGH" for column in range(1, COLUMNS + 1)]
HOLDS = np.array(
    [
        (np.arange(ROWS)[:, None] == (row + line) % ROWS).ravel()
        for line in _SHIFTS
        for row in range(ROWS)
    ]
)
"""For each pool, the samples in it."""
DESIGN = Graph.from_matrix(HOLDS)
CT_LIMIT = 40
_STRONGEST_CT, _CT_SPAN = 24, 6


@dataclass(frozen=True, eq=False)
class Assay:
    loads: Floats
    """Of each sample, as 2^−Ct."""
    factor: float
    cts: Floats
    """What each pool reads, to a tenth of a cycle. A dark pool reads 0."""
    spoiled_cts: Floats
    """What it reads if spoiled: a lit pool fails dark, and a dark one is contaminated."""

    def readings(self, spoiled: int | None) -> Floats:
        return np.where(np.arange(POOLS) == spoiled, self.spoiled_cts, self.cts)


def make_assay(infected: int, factor: float, plate: int) -> Assay:
    """Raising ``infected`` keeps the earlier samples."""
    draws = Draws(plate, "pooled test")
    strengths = 2.0 ** -(_STRONGEST_CT + _CT_SPAN * draws.uniform(SAMPLES))
    loads = np.where(draws.permutation(SAMPLES) < infected, strengths, 0.0)
    sums = HOLDS @ loads
    is_lit = sums > 0
    # Rounding to a tenth takes its share of the error that the factor allows.
    errors = (math.log2(factor) - 0.05) * (2 * draws.uniform(POOLS) - 1)
    cts = np.where(is_lit, errors - np.log2(np.where(is_lit, sums, 1)), 0)
    strays = _STRONGEST_CT + _CT_SPAN * draws.uniform(POOLS)
    return Assay(loads, factor, cts.round(1), np.where(is_lit, 0, strays).round(1))

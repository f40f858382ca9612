"""Proved lower bounds on the neighbours of a set, none of which needs a search."""

import math

import numpy as np

from cs_core.graphs.graph import Graph

MAX_OVERLAP_PAIRS = 20_000_000
MAX_SPECTRAL_SIDE = 1024
_PAIRS_A_BLOCK = 500_000


def largest_overlap(graph: Graph) -> int:
    """The most checks two variables share, or a bound on it where counting is too costly."""
    pairs = int(np.square(graph.check_degrees).sum())
    if pairs > MAX_OVERLAP_PAIRS:
        return int(graph.variable_degrees.max())
    columns = graph.rows.T.tocsr()
    block, overlap = max(1, graph.n * _PAIRS_A_BLOCK // max(pairs, 1)), 0
    for start in range(0, graph.n, block):
        shared = (columns[start : start + block] @ graph.rows).tocoo()
        overlap = max(overlap, int(shared.data[shared.row + start != shared.col].max(initial=0)))
    return overlap


def overlap_floor(size: int, edges: int, overlap: int) -> int:
    """For a set with at least ``edges`` edges, whose pairs share at most ``overlap`` checks.

    A check that sees k members has (k − t)(k − t − 1) ≥ 0 for every whole t. Sum that over the
    checks, with the best t; t = 1 is plain inclusion–exclusion.
    """
    ordered_pairs = overlap * size * (size - 1)
    t = ordered_pairs // edges + 1
    return -((ordered_pairs - 2 * t * edges) // (t * (t + 1)))


def spectral_floors(graph: Graph, max_size: int) -> list[int]:
    """Tanner's bound for the sizes 0 to max_size; zeros if the graph is irregular or large.

    An iterative solver only estimates the second eigenvalue from below, which proves nothing,
    so this uses a dense one.
    """
    if graph.regular_degrees is None or not 2 <= min(graph.m, graph.n) <= MAX_SPECTRAL_SIDE:
        return [0] * (max_size + 1)
    c, d = graph.regular_degrees
    A = graph.rows if graph.m <= graph.n else graph.rows.T
    # The margin is far above the solver's rounding error.
    second = np.linalg.eigvalsh((A @ A.T).toarray())[-2] + 1e-8 * c * d
    return [
        math.ceil(c * c * size / (second + (c * d - second) * size / graph.n) - 1e-9)
        for size in range(max_size + 1)
    ]


def floor_from_smaller(size: int, smaller: int, degree: int) -> int:
    """For a set whose subsets of one fewer reach ``smaller`` checks, with degrees ≤ ``degree``.

    With g neighbours, at least 2g − degree·size of them see one member. Dropping the member
    with the largest share of those must still leave ``smaller``.
    """
    if size <= 2:
        return smaller
    return max(smaller, -(size * (degree - smaller) // (size - 2)))

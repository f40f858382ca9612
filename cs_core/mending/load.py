"""Too many nonzeros for a graph: how many there are, and how many more checks they would take."""

from dataclasses import dataclass

import numpy as np

from cs_core.arrays import Floats, Indices, Mask
from cs_core.budget import Budget
from cs_core.experiments.trials import ranks
from cs_core.experiments.typical import RATE
from cs_core.graphs.edits import with_rows
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws
from cs_core.recovery.supports import load_kernels, recovers


@dataclass(frozen=True)
class MoreChecks:
    """Random checks with which ``RATE`` of the sampled signals recover: the fewest found."""

    checks: tuple[tuple[int, ...], ...]
    degree: int


def zero_sums(graph: Graph, y: Floats, noise: float | Floats) -> int:
    """How many may be 0, of those that have any terms."""
    return int(np.count_nonzero((y <= noise) & (graph.check_degrees > 0)))


def estimated_k(graph: Graph, y: Floats, noise: Floats) -> int:
    """The number of randomly placed nonzeros that would leave as many sums at 0 as y has.

    If no sum is 0, it is the number at which that becomes likely, and k may be far larger.
    """
    degrees, counts = np.unique(graph.check_degrees[graph.check_degrees > 0], return_counts=True)
    zeros = max(zero_sums(graph, y, noise), 0.5)
    share_zero, expected = np.linspace(1, 0, graph.n + 1), np.zeros(graph.n + 1)
    for degree, count in zip(degrees, counts, strict=True):
        expected += count * share_zero**degree
    return int(np.abs(expected - zeros).argmin())


def random_supports(n: int, k: int) -> Mask:
    return np.asarray(ranks(n, range(256 if n <= 2000 else 32)) < k)


def search_more_checks(
    graph: Graph, supports: Mask, needed: Mask | None, budget: Budget
) -> MoreChecks | None:
    """``needed`` is a support that must recover too. None if time runs out before any answer.

    An extra check never does harm, so the count can be bisected. Checks as heavy as the graph's
    own are tried first, then lighter ones, which serve denser signals better.
    """
    budget.prepare(load_kernels)

    def works(degree: int, count: int) -> bool:
        larger = with_rows(graph, *_random_rows(graph.n, degree, count))
        is_cured = needed is None or recovers(larger, [needed])[0]
        return bool(is_cured and recovers(larger, supports).mean() >= RATE)

    best: tuple[int, int] | None = None
    degree = min(max(round(graph.edges / graph.m), 1), graph.n)
    while degree and not budget.is_spent:
        fails, enough = 0, best[1] - 1 if best else graph.n
        if enough and works(degree, enough):
            while enough - fails > max(1, enough // 50) and not budget.is_spent:
                middle = (fails + enough) // 2
                fails, enough = (fails, middle) if works(degree, middle) else (middle, enough)
            best = degree, enough
        degree //= 2
    if best is None:
        return None
    variables, starts = _random_rows(graph.n, *best)
    checks = (tuple(sorted(row.tolist())) for row in np.split(variables, starts[1:-1]))
    return MoreChecks(tuple(checks), best[0])


def _random_rows(n: int, degree: int, count: int) -> tuple[Indices, Indices]:
    """Their variables, and where each starts. Layer by layer, so that all get a like share."""
    draws, per_layer = Draws(0, "more checks"), n // degree
    layers = [draws.permutation(n)[: per_layer * degree] for _ in range(-(-count // per_layer))]
    return np.concatenate(layers)[: count * degree], np.arange(count + 1) * degree

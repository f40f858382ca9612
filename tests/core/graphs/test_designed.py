"""The designed family, checked by brute force and by the complete failing-set search."""

from itertools import combinations

import numpy as np
import pytest

import cs_core as cs
from cs_core.budget import Budget
from cs_core.failures.search import failing_sets_up_to
from cs_core.graphs import designed
from cs_core.randomness import Draws
from cs_core.recovery.supports import recovers


def smallest_sets(graph):
    for size in range(1, graph.n + 1):
        sets = np.array(list(combinations(range(graph.n), size)))
        supports = np.zeros((len(sets), graph.n), dtype=bool)
        np.put_along_axis(supports, sets, True, axis=1)
        if failing := sets[~recovers(graph, supports)].tolist():
            return failing
    return []


@pytest.mark.parametrize(
    ("family", "n", "c", "d"), [("peg", 36, 3, 6), ("random", 20, 4, 5), ("peg", 18, 2, 3)]
)
def test_recounting_near_a_swap_equals_brute_force(family, n, c, d):
    graph = cs.make_graph(family, n=n, c=c, d=d)
    design = designed._Design(graph, c, d, Draws(0, "test"))
    design.effort[0] = 10**12
    sets, seen = np.array(smallest_sets(graph)), set()
    for _ in range(60):
        sets = design._attempt(sets)
        graph = cs.Graph.from_table(design.checks, graph.m)
        if not len(sets):
            assert len(smallest_sets(graph)[0]) > sets.shape[1]
            break
        if graph not in seen:
            assert sorted(np.sort(sets).tolist()) == smallest_sets(graph)
        seen.add(graph)
    assert len(seen) > 1 or not len(sets)


@pytest.mark.parametrize(
    ("n", "c", "d"),
    [(1, 1, 1), (1, 64, 1), (9, 1, 3), (6, 2, 6), (12, 2, 2), (24, 3, 6), (9, 4, 6)],
)
def test_designed_is_regular_and_no_worse_than_its_start(n, c, d):
    start, graph = (cs.make_graph(family, n=n, c=c, d=d) for family in ("peg", "designed"))
    assert graph.regular_degrees == (c, d)
    assert graph.matrix.max() == 1
    before, after = smallest_sets(start), smallest_sets(graph)
    assert not after or (len(after[0]), -len(after)) >= (len(before[0]), -len(before))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "c", "d", "seed", "clear_up_to", "digest"),
    [(60, 3, 6, 2, 4, "820bbf3f597a2e8b"), (120, 4, 8, 0, 6, "7d0833b7699a94e0")],
)
def test_a_seed_gives_the_same_clear_graph_for_good(n, c, d, seed, clear_up_to, digest):
    graph = cs.make_graph("designed", n=n, c=c, d=d, seed=seed)
    assert failing_sets_up_to(graph, clear_up_to, Budget()) == ((), True)
    assert graph.digest[:16] == digest


def test_the_edge_limit_is_named():
    with pytest.raises(cs.InputError, match="limit of 20,000 for designed"):
        cs.make_graph("designed", n=10_000, c=3, d=6)

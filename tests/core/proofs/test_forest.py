"""Theorem 2's count, against leaves listed one by one and runs in exact fractions."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from cs_core import Graph, make_graph
from cs_core.proofs.forest import grow_forest
from cs_core.proofs.matching import best_matching
from tests import reference


def crowded_heads():
    """Heads with a matching, whose members are two checks apart. Every other graph is irregular."""
    rng = np.random.default_rng(0)
    for seed in range(36):
        c, d = [(3, 4), (5, 4), (4, 3)][seed % 3]
        A = make_graph("random", n=60, c=c, d=d, seed=seed).matrix.toarray()
        if seed % 2:
            A[rng.integers(len(A), size=40), rng.integers(60, size=40)] = 0
        graph, head = Graph.from_matrix(A), np.zeros(60, dtype=bool)
        near = np.flatnonzero((A.T @ A @ A.T @ A)[0])
        for i in rng.permutation(near)[:12]:
            head[i] = True
            head[i] = bool(best_matching(graph, head).checks)
        if head.any():
            yield A, graph, head, rng.integers(3, size=60) + head * rng.integers(10, 99, size=60)


@pytest.mark.slow
def test_no_pile_passes_its_limit_and_the_leaves_cover_the_next_error():
    met = Counter()
    for A, graph, head, x in crowded_heads():
        matching = best_matching(graph, head)
        forest, share = grow_forest(graph, head, matching.checks), matching.share
        c, d = A.sum(axis=0).max(), A.sum(axis=1).max()
        assert Counter(tree.root for tree in forest.trees) == dict.fromkeys(
            head.nonzero()[0], share
        )
        leaves = np.zeros(len(x), dtype=int)
        for tree in forest.trees:
            assert {tree.root, *tree.branches} == {*A[tree.check].nonzero()[0]}
            for branch, check in tree.branches.items():
                assert A[check, branch]
                leaves[[i for i in A[check].nonzero()[0] if i != branch]] += 1
        assert np.array_equal(forest.counts, leaves)
        assert leaves[head].max() <= c - share < share
        assert leaves.max() <= c * (d - 1)
        steps = reference.exact_steps(A, A @ x, 4)
        errors = [x - np.array(lower) for lower, _ in steps[::2]]
        for before, after in pairwise(errors):
            assert share * after[head].sum() <= leaves @ before
        met["a head pile at its limit"] += leaves[head].max() == c - share > 0
        met["a tail pile over c"] += leaves.max() > c
        met["error left"] += errors[1][head].sum() > 0
    assert min(met.values()) >= 3, met

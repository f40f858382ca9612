"""Theorem 2's lemmas, against exact runs and Hall's condition by brute force."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cs_core import Graph, InputError, expansion_profile, make_graph, make_signal, trace
from cs_core.proofs import matching as matching_module
from cs_core.proofs.inequality import compare
from cs_core.proofs.layers import layers
from cs_core.proofs.matching import delta_matching
from cs_core.proofs.theorem2 import theorem2
from cs_core.proofs.witness import witness_tree
from tests import reference


def check_matching(checks, matching):
    if matching.checks is None:
        reached = set().union(*(checks[i] for i in matching.obstacle))
        assert set(matching.obstacle) <= set(matching.variables)
        assert len(reached) == matching.obstacle_neighbours
        assert len(reached) < matching.share * len(matching.obstacle)
        return
    assert tuple(matching.checks) == matching.variables
    assert all(set(own) <= checks[i] for i, own in matching.checks.items())
    assert {len(own) for own in matching.checks.values()} <= {matching.share}
    assert len(set().union(*matching.checks.values())) == matching.share * len(matching.variables)


@pytest.mark.slow
def test_lemmas_hold_on_any_graph():
    met = Counter()

    def check(problem, k, t):
        A, x = problem
        graph, checks, k = Graph.from_matrix(A), reference.neighbour_sets(A), min(k, len(x))
        run = trace(graph, A @ x)
        report = theorem2(graph, x, k, run=run)
        exact = reference.exact_steps(A, A @ x, 2 * len(report.errors) + 6)
        errors = [np.array(x) - np.array(lower, dtype=float) for lower, _ in exact[::2]]
        assert report.head == tuple(sorted(sorted(range(len(x)), key=lambda i: -x[i])[:k]))
        assert report.errors == tuple(row.sum() for row in errors[: len(report.errors)])
        check_matching(checks, report.matching)
        peeled = [i for layer in report.layers.layers for i in layer.members]
        assert sorted([*peeled, *report.layers.left_over]) == list(range(len(x)))
        for depth, layer in enumerate(report.layers.layers):
            assert layer.inequality.holds
            assert layer.inequality.left == errors[depth][list(layer.members)].sum()
            met["layer"] += depth > 0 and layer.inequality.left > 0
        for step, contraction in enumerate(report.contractions):
            assert contraction.inequality.holds
            assert contraction.inequality.left == errors[step + 1][list(report.head)].sum()
            met["contraction"] += contraction.tail_error > 0
        for i in range(len(x)):
            tree = witness_tree(graph, x, k, i, t, run, report.matching)
            assert (tree is None) == (not checks[i])
            if tree is None:
                continue
            assert [b.variable for b in tree.branches] == [
                v for v in np.flatnonzero(A[tree.check]) if v != i
            ]
            total = sum(A[b.check] @ errors[t] - errors[t][b.variable] for b in tree.branches)
            assert tree.inequality.holds
            assert tree.inequality.right == total
            assert tree.inequality.left == errors[t + 1][i]
            if not tree.follows_proof:
                assert tree.inequality.left == min(x[i], total)
            met["tree"] += tree.inequality.left > 0

    drawn = given(reference.problems(), st.integers(1, 3), st.integers(0, 2))
    settings(max_examples=100)(drawn(check))()
    # Small arbitrary graphs seldom have a matching, so these have one edge cut from a good graph.
    for seed in range(8):
        A = make_graph("array", n=25, c=3, d=5).matrix.toarray()
        A[A[:, seed].argmax(), seed] = 0
        check((A, (1 + make_signal(n=25, k=3, seed=seed).astype(int) ** 2).tolist()), 1, seed % 2)
    assert len(met) == 3, met
    assert min(met.values()) >= 5, met


@pytest.mark.parametrize("most_for_networkx", [0, 5000])
def test_a_matching_exists_exactly_when_hall_says(most_for_networkx, monkeypatch):
    monkeypatch.setattr(matching_module, "_MOST_FOR_NETWORKX", most_for_networkx)
    met = Counter()
    for seed in range(60):
        graph, share = make_graph(n=16, c=3, d=4, seed=seed), 1 + seed % 3
        checks, S = reference.neighbour_sets(graph.matrix.toarray()), {0, 1}
        found = delta_matching(graph, S, share / 3)
        near = checks[0] | checks[1]
        assert found.variables == tuple(i for i in range(16) if len(checks[i] & near) >= 2)
        hall = all(
            len(set().union(*(checks[i] for i in part))) >= share * size
            for size in range(1, len(found.variables) + 1)
            for part in combinations(found.variables, size)
        )
        assert found.share == share
        assert (found.checks is not None) == hall
        check_matching(checks, found)
        met[hall] += 1
    assert min(met[True], met[False]) >= 10, met


@pytest.mark.parametrize("scale", [1, 0.1], ids=["exact", "rounded"])
@pytest.mark.parametrize(("q", "c", "k"), [(11, 5, 1), (13, 7, 2), (13, 11, 3)])
def test_guarantees_hold_on_certified_graphs(q, c, k, scale):
    graph = make_graph("array", n=q * q, c=c, d=q)
    checks, profile = reference.neighbour_sets(graph.matrix.toarray()), expansion_profile(graph, 5)
    inexact = 0
    for seed in range(9):
        kind = "compressible" if seed % 3 else "sparse"
        x = scale * make_signal(kind, n=q * q, k=k, seed=seed, decay=1 + seed / 2)
        run = trace(graph, graph.matrix @ x)
        report = theorem2(graph, x, k, profile, run)
        assert report.hypothesis.verdict == "certified"
        assert report.final.holds
        assert report.bound == pytest.approx((1 + q / (2 * report.epsilon)) * np.sort(x)[:-k].sum())
        assert report.matching.share == int((Fraction(1, 2) + report.epsilon) * c)
        assert report.matching.checks
        assert not report.layers.left_over
        check_matching(checks, report.matching)
        assert all(part.inequality.holds for part in (*report.contractions, *report.layers.layers))
        tree = witness_tree(graph, x, k, report.head[0], 0, run, report.matching)
        own, near = report.matching.checks, set().union(*(checks[i] for i in report.head))
        assert tree.follows_proof
        assert tree.inequality.holds
        assert tree.check in own[tree.root]
        assert all(b.check in own.get(b.variable, checks[b.variable] - near) for b in tree.branches)
        inexact += report.tail > 0 and report.contractions[-1].inequality.left > 1e-9
    assert inexact >= 3


def test_inequalities_are_decided_before_rounding():
    close = compare(1 + Fraction(1, 10**30), "≤", 1)
    assert close.left == close.right
    assert not close.holds
    assert compare(1, "≤", Fraction(10**400)).right == np.inf


def test_bad_input_is_named():
    graph, x = Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), [9, 1, 0]
    for call, words in [
        (lambda: theorem2(graph, [1, -1, 0], 1), "negative"),
        (lambda: theorem2(graph, x, 4), "k = 4"),
        (lambda: layers(graph, x, 1, trace(graph, [10, 1], 0.5)), "noiseless"),
        (lambda: delta_matching(graph, [0], 2), "delta"),
        (lambda: witness_tree(graph, x, 1, 3, 0), "variable = 3"),
        (lambda: witness_tree(graph, x, 1, 0, 0, None, delta_matching(graph, [1], 1)), "another"),
    ]:
        with pytest.raises(InputError, match=words):
            call()

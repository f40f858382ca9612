"""Edits and cures, checked by set arithmetic and by running the decoder."""

import contextlib
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cs_core as cs
from cs_core.budget import Budget
from cs_core.graphs.edits import add_checks, apply_swaps
from cs_core.mending import trials
from cs_core.mending.measurements import extra_measurements, search_measurements
from cs_core.mending.swaps import mend, search_mending
from cs_core.randomness import Draws
from cs_core.recovery.supports import stuck_sets
from tests import reference

SMALL = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1], [0, 0, 1]])


def stuck(graph, support):
    checks, W = reference.neighbour_sets(graph.matrix.toarray()), set(support)
    while True:
        U = reference.other(checks, W)
        remaining = W & reference.other(checks, U)
        if remaining == W:
            return len(W) + len(U)
        W = remaining


def smallest(graph):
    sets = (S for size in range(1, graph.n + 1) for S in combinations(range(graph.n), size))
    return next((len(S) for S in sets if stuck(graph, S)), graph.n + 1)


def test_edits_change_only_what_they_name():
    assert apply_swaps(SMALL, [(0, 0, 2, 2)]) == cs.Graph.from_matrix(
        [[0, 1, 1], [0, 1, 1], [1, 0, 0]]
    )
    assert apply_swaps(SMALL, [(0, 0, 2, 2), (0, 2, 2, 0)]) == SMALL
    assert add_checks(SMALL, [[2, 0]]).matrix.toarray()[3:].tolist() == [[1, 0, 1]]
    assert SMALL.checks_of(0).tolist() == [0]


@pytest.mark.parametrize(
    ("edit", "change", "words"),
    [
        (apply_swaps, [(0, 1, 2, 2)], "no edge to check 1"),
        (apply_swaps, [(0, 0, 1, 1)], "would repeat"),
        (apply_swaps, [(1, 0, 1, 1)], "Both edges end at variable 1"),
        (apply_swaps, [(0, 0, 3, 2)], "no variable 3"),
        (apply_swaps, [(0, -1, 2, 2)], "no check -1"),
        (apply_swaps, [(0, 0.5, 2, 2)], "whole number"),
        (apply_swaps, (0, 0, 2, 2), "four numbers"),
        (add_checks, [[]], "no variables"),
        (add_checks, [[1, 1]], "repeats variable 1"),
        (add_checks, [1], "list of lists"),
        (mend, [3], "names variable 3"),
        (extra_measurements, [3], "names variable 3"),
    ],
)
def test_bad_input_is_refused_in_words(edit, change, words):
    with pytest.raises(cs.InputError, match=words):
        edit(SMALL, change)


def test_swaps_tried_side_by_side_agree_with_each_alone():
    graph = cs.make_graph("random", n=24, c=3, d=6)
    support = np.arange(24) < 7
    swaps = trials.propose(graph, *stuck_sets(graph, support), 4, 60, Draws(0, "test"), Budget())
    expected = [stuck(apply_swaps(graph, [swap]), range(7)) for swap in swaps]
    assert len(set(expected)) > 1
    assert trials.stuck_after(graph, support, swaps, Budget()).tolist() == expected


@settings(deadline=None, max_examples=40)
@given(reference.matrices(max_n=8), st.data())
def test_what_a_cure_claims_is_true(A, data):
    graph = cs.Graph.from_matrix(A)
    support = sorted(data.draw(st.sets(st.integers(0, graph.n - 1), max_size=4)))
    mending = mend(graph, support)
    assert mending.graph == apply_swaps(graph, mending.swaps)
    assert np.array_equal(mending.graph.check_degrees, graph.check_degrees)
    assert mending.recovers == (not stuck(mending.graph, support))
    assert smallest(mending.graph) > mending.clear_up_to
    assert not mending.no_smaller or smallest(mending.graph) >= smallest(graph)
    for stated, its_graph in ((mending.before, graph), (mending.after, mending.graph)):
        assert (stated.girth or np.inf) == reference.girth(its_graph)
        assert not stated.failing.exact or len(stated.failing.members) == smallest(its_graph)

    extra = extra_measurements(graph, support)
    assert extra.recovers
    assert not stuck(extra.graph, support)
    assert extra.graph == add_checks(graph, extra.checks)
    assert all(len(check) <= max(1, A.sum(axis=1).max()) for check in extra.checks)


@pytest.mark.slow
@pytest.mark.parametrize(("family", "n", "k"), [("peg", 60, 16), ("random", 1000, 250)])
def test_a_large_stall_is_cured(family, n, k):
    graph = cs.make_graph(family, n=n, c=3, d=6)
    x = cs.make_signal(n=n, k=k, seed=1)
    assert stuck_sets(graph, x > 0)[0].any()
    for cure in (mend(graph, x > 0, seconds=60), extra_measurements(graph, x > 0)):
        assert cure.recovers
        assert np.array_equal(cs.recover(cure.graph, cure.graph.matrix @ x).lower, x)


def test_mending_is_repeatable_and_keeps_the_guarantee():
    graph = cs.make_graph("peg", n=60, c=3, d=6)
    mending = mend(graph, range(0, 60, 3), seconds=60)
    assert mending.swaps
    assert mending.no_smaller
    assert mending == mend(graph, range(0, 60, 3), seconds=60)


@pytest.mark.parametrize("search", [search_mending, search_measurements])
def test_a_stopped_search_leaves_the_graph_alone(search):
    graph, budget = cs.make_graph("peg", n=60, c=3, d=6), Budget()
    budget.stop()
    cure = search(graph, range(30), budget)
    assert (cure.graph, cure.recovers) == (graph, False)


@pytest.mark.parametrize(("n", "c", "d"), [(12, 2, 3), (16, 3, 4), (30, 2, 3), (6, 1, 2)])
def test_the_partners_are_all_the_swaps_that_keep_the_girth(n, c, d):
    graph = cs.make_graph("peg", n=n, c=c, d=d)
    ends = list(zip(graph.edge_variable.tolist(), graph.edge_check.tolist(), strict=True))
    for edge in (0, graph.edges // 2):
        girths = {}
        for other, far_ends in enumerate(ends):
            with contextlib.suppress(cs.InputError):
                girths[other] = reference.girth(apply_swaps(graph, [(*ends[edge], *far_ends)]))
        for girth in (4, reference.girth(graph)):
            expected = [other for other, left in girths.items() if left >= girth]
            assert trials.partners(graph, edge, girth).tolist() == expected


@pytest.mark.slow
@pytest.mark.parametrize(
    "support",
    [(11, 15, 33, 62, 77, 104, 124, 126, 143), (19, 23, 26, 41, 49, 85, 111, 112, 134)],
)
def test_tanners_code_is_mended_without_harm(support):
    graph = reference.public_matrix("Alist_N155_M93.txt")
    mending = mend(graph, support, seconds=120)
    assert mending.recovers
    assert not stuck(mending.graph, support)
    assert reference.girth(mending.graph) == mending.before.girth == mending.after.girth == 8
    assert mending.no_smaller
    assert mending.clear_up_to >= 8


def test_a_cure_that_must_cost_girth_says_so():
    # Every two checks of different rows already share a variable, so any swap closes a 4-cycle.
    mending = mend(cs.make_graph("array", n=49, c=4, d=7), [17, 18, 26, 27], seconds=60)
    assert (mending.recovers, mending.no_smaller) == (True, True)
    assert (mending.before.girth, mending.after.girth) == (6, 4)
    assert reference.girth(mending.graph) == 4

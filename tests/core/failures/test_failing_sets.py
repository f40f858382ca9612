"""The searches for failing sets, against brute force and published values."""

import itertools
import threading

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import block_diag

from cs_core import Graph, InputError, make_graph, recover, recovers
from cs_core.budget import Budget
from cs_core.failures import search
from cs_core.failures.search import (
    FailingSet,
    all_smallest_failing_sets,
    failing_sets_up_to,
    search_failing_set,
    smallest_failing_set,
)
from cs_core.failures.shrink import quick_failing_set, shrink_failing_set
from tests import reference

QUICK = settings(max_examples=60, deadline=None, derandomize=True)


def brute_force(A):
    """Every minimal failing set, smallest first."""
    checks, minimal = reference.neighbour_sets(A), []
    for size in range(1, len(checks) + 1):
        for S in itertools.combinations(range(len(checks)), size):
            if any(set(T) <= set(S) for T in minimal):
                continue
            if set(S) <= reference.other(checks, reference.other(checks, S)):
                minimal.append(S)
    return tuple(minimal)


def stalls(graph, members):
    x = np.zeros(graph.n, dtype=int)
    x[list(members)] = 1 + np.arange(len(members)) % 9
    return recover(graph, graph.matrix @ x).status == "stalled"


def is_minimal(graph, members):
    supports = np.zeros((len(members), graph.n), dtype=bool)
    supports[:, members] = ~np.eye(len(members), dtype=bool)
    return stalls(graph, members) and recovers(graph, supports).all()


def assert_equals_brute_force(A):
    graph, minimal = Graph.from_matrix(A), brute_force(A)
    assert failing_sets_up_to(graph, graph.n, Budget()) == (minimal, True)
    smallest = tuple(S for S in minimal if len(S) == len(minimal[0]))
    listed = all_smallest_failing_sets(graph, graph.n)
    assert (listed.sets, listed.exact) == (smallest, True)
    found = smallest_failing_set(graph, graph.n)
    if not minimal:
        assert found == FailingSet(None, True, graph.n)
        assert quick_failing_set(graph, 0) == ()
        return
    size = len(minimal[0])
    assert found.members in smallest
    assert (found.exact, found.clear_up_to) == (True, size - 1)
    assert stalls(graph, found.members)
    assert quick_failing_set(graph, 1) in smallest
    assert shrink_failing_set(graph, range(graph.n)).members in minimal
    if size > 1:
        assert smallest_failing_set(graph, size - 1) == FailingSet(None, True, size - 1)


@pytest.mark.slow
@QUICK
@given(reference.matrices())
def test_irregular_graphs_equal_brute_force(A):
    assert_equals_brute_force(A)


@settings(QUICK, max_examples=20)
@given(reference.matrices(5, 5), reference.matrices(5, 5))
def test_disconnected_graphs_equal_brute_force(A, B):
    assert_equals_brute_force(block_diag(A, B))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_graphs_with_larger_failing_sets_equal_brute_force(seed):
    draws = np.random.default_rng(seed)
    A = np.zeros((13, 12), dtype=int)
    for column in A.T:
        column[draws.choice(13, draws.integers(3, 5), replace=False)] = 1
    assert_equals_brute_force(A)


@pytest.mark.parametrize(
    ("q", "c", "size", "count"),
    [(5, 3, 3, 100), (7, 4, 4, 294), (11, 4, 5, 13_068), (11, 5, 5, 1694)],
)
def test_array_graphs(q, c, size, count):
    graph = make_graph("array", n=q * q, c=c, d=q)
    found = all_smallest_failing_sets(graph, size)
    assert found.exact
    assert np.shape(found.sets) == (count, size)
    supports = np.zeros((count, graph.n), dtype=bool)
    np.put_along_axis(supports, np.array(found.sets), True, axis=1)
    assert not recovers(graph, supports).any()
    assert stalls(graph, found.sets[-1])


@pytest.mark.slow
def test_public_matrices():
    for name, graph, expected in reference.public_matrices():
        if known := expected.get("smallest_failing_set"):
            sets, complete = failing_sets_up_to(graph, known["size"], Budget())
            assert (complete, np.shape(sets)) == (True, (known["count"], known["size"])), name
            assert tuple(known["example"]) in sets
            assert all(stalls(graph, members) for members in sets)
        else:
            size = expected["no_failing_set_up_to"]
            assert smallest_failing_set(graph, size) == FailingSet(None, True, size), name


def test_the_answer_ignores_the_number_of_threads(monkeypatch):
    graph = make_graph("random", n=120, c=4, d=8, seed=0)
    monkeypatch.setattr(search.Hunt, "opening_rounds", 0)
    answers = set()
    for workers in (1, 2, 5):
        monkeypatch.setattr(search, "WORKERS", workers)
        answers.add(smallest_failing_set(graph, 8))
    [answer] = answers
    assert answer.exact
    assert is_minimal(graph, answer.members)


def test_a_capped_listing_is_not_exact(monkeypatch):
    graph = make_graph("array", n=25, c=3, d=5)
    for cap, exact in ((99, False), (100, True)):
        monkeypatch.setattr(search, "MAX_SETS", cap)
        found = all_smallest_failing_sets(graph, 3)
        assert (len(found.sets), found.exact) == (cap, exact)


def test_a_stopped_search_gives_a_minimal_set_and_ends_its_threads():
    class StopsAtSizeThree(Budget):
        def report(self, message, best=None):
            super().report(message, best)
            if best.clear_up_to == 2:
                threading.Timer(0.1, self.stop).start()

    graph, budget = make_graph("peg", n=600, c=4, d=8), StopsAtSizeThree()
    before = set(threading.enumerate())
    found = search_failing_set(graph, None, budget)
    assert not found.exact
    assert found == budget.best
    assert is_minimal(graph, found.members)
    for thread in set(threading.enumerate()) - before:
        thread.join(5)
        assert not thread.is_alive()


def test_no_time_proves_nothing():
    found = smallest_failing_set(make_graph("array", n=49, c=4, d=7), seconds=0)
    assert (found.exact, found.clear_up_to) == (False, 0)


@QUICK
@given(reference.matrices(), st.data())
def test_shrinking_equals_brute_force(A, data):
    support = data.draw(st.sets(st.integers(0, A.shape[1] - 1)))
    within = [S for S in brute_force(A) if set(S) <= support]
    if within:
        found = shrink_failing_set(Graph.from_matrix(A), support)
        assert found.minimal
        assert found.members in within
    else:
        with pytest.raises(InputError, match="no failing set"):
            shrink_failing_set(Graph.from_matrix(A), support)


def test_shrinking_thousands_of_members():
    graph = make_graph("random", n=5000, c=4, d=8)
    found = shrink_failing_set(graph, range(2500))
    assert found.minimal
    assert max(found.members) < 2500
    assert is_minimal(graph, found.members)


@pytest.mark.parametrize("limits", [{"max_size": 0}, {"max_size": 2.5}, {"seconds": -1}])
@pytest.mark.parametrize("function", [smallest_failing_set, all_smallest_failing_sets])
def test_bad_limits(function, limits):
    with pytest.raises(InputError, match=next(iter(limits))):
        function(Graph.from_matrix([[1, 1]]), **limits)


def test_a_seed_gives_the_same_quick_set_for_good():
    assert quick_failing_set(make_graph(n=60, c=3, d=6), 0) == (5, 6, 41)
    assert quick_failing_set(make_graph(n=120, c=4, d=8), 1) == (17, 27, 45, 67, 117)
    graph = make_graph(n=1000, c=3, d=6)
    found = quick_failing_set(graph, 2)
    assert (len(found), found[:4], found[-1]) == (51, (3, 16, 28, 41), 988)
    assert is_minimal(graph, found)

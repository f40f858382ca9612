"""The algorithm and its sets, against literal versions in exact arithmetic."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cs_core as cs
from cs_core.recovery import supports
from tests import reference


def assert_is_the_literal_run(A, x):
    y = A @ x
    graph = cs.Graph.from_matrix(A)
    run, end = cs.trace(graph, y), cs.recover(graph, y)
    literal = reference.exact_steps(A, y, run.last_step + 2)
    ours = list(zip(run.lower.tolist(), run.upper.tolist(), strict=True))
    assert ours == literal[:-2]
    assert literal[-1] == literal[-3], "it stopped while the bounds could still move"
    assert (run.lower[1:] >= run.lower[:-1]).all()
    assert (run.upper[1:] <= run.upper[:-1]).all()
    assert (run.lower <= x).all()
    assert (run.upper >= x).all()
    assert run.status == ("recovered" if literal[-1][0] == literal[-1][1] else "stalled")
    assert (end.lower.tolist(), end.upper.tolist()) == ours[-1]
    assert (end.status, end.iterations, end.conflicts) == (run.status, run.iterations, ())
    assert np.array_equal(end.pinned, end.lower == end.upper)
    return run


@pytest.mark.slow
@given(reference.problems())
def test_trace_is_the_literal_algorithm_on_irregular_graphs(problem):
    assert_is_the_literal_run(*problem)


def test_trace_is_the_literal_algorithm_on_long_runs():
    runs = [
        assert_is_the_literal_run(
            cs.make_graph("random", n=60, c=3, d=6, seed=seed).matrix.toarray(),
            cs.make_signal(kind, n=60, k=12, seed=seed),
        )
        for seed in range(8)
        for kind in ("sparse", "compressible")
    ]
    assert {run.status for run in runs} == {"recovered", "stalled"}
    assert max(run.iterations for run in runs) >= 5


def test_a_variable_with_no_check_is_never_recovered():
    graph = cs.Graph.from_matrix([[1, 0], [0, 0]])
    result = cs.recover(graph, [3, 0])
    assert (result.status, result.upper.tolist()) == ("stalled", [3, np.inf])
    assert not cs.recovers(graph, [[False, False], [True, False]]).any()


def test_the_iteration_limit_cuts_the_same_run_short():
    graph = cs.make_graph("random", n=1000, c=4, d=8)
    y = graph.matrix @ cs.make_signal(n=1000, k=150)
    short = cs.trace(graph, y, max_iterations=2)
    assert (short.status, short.iterations) == ("iteration_limit", 2)
    assert np.array_equal(short.lower, cs.trace(graph, y).lower[:5])


@given(reference.matrices(), st.integers(0, 99))
def test_recovers_agrees_with_recover(A, seed):
    rng, graph = np.random.default_rng(seed), cs.Graph.from_matrix(A)
    X = rng.integers(1, 10, (6, graph.n)) * (rng.random((6, graph.n)) < 0.3)
    expected = [cs.recover(graph, A @ x).status == "recovered" for x in X]
    assert cs.recovers(graph, X > 0).tolist() == expected


@pytest.mark.parametrize("words_at_once", [1, 1 << 22])
def test_recovers_across_words_and_batches(monkeypatch, words_at_once):
    monkeypatch.setattr(supports, "_WORDS_AT_ONCE", words_at_once)
    graph = cs.make_graph("random", n=60, c=3, d=6)
    X = np.array([cs.make_signal(n=60, k=11, seed=seed) for seed in range(131)])
    expected = [cs.recover(graph, graph.matrix @ x).status == "recovered" for x in X]
    assert 10 < sum(expected) < 121
    for trials in (0, 1, 63, 64, 65, 131):
        assert cs.recovers(graph, X[:trials] > 0).tolist() == expected[:trials]


@given(reference.problems())
def test_proof_sets_match_their_definitions_and_the_literal_run(problem):
    A, x = problem
    graph, checks = cs.Graph.from_matrix(A), reference.neighbour_sets(A)
    entries = cs.proof_sets(graph, np.flatnonzero(x))
    assert entries == cs.proof_sets(graph, np.array(x) > 0)
    literal = reference.exact_steps(A, A @ x, 2 * len(entries))
    for t, sets in enumerate(entries):
        lower, upper = literal[2 * t + 1]
        W = {i for i in range(graph.n) if lower[i] < x[i]}
        U = {i for i in range(graph.n) if upper[i] > x[i]}
        V = {j for i in W for j in checks[i]}
        T = {i for i in range(graph.n) if checks[i] <= V}
        T1 = T - reference.other(checks, T)
        found = sets.W, sets.V, sets.T, sets.U, sets.T1
        assert found == tuple(tuple(sorted(S)) for S in (W, V, T, U, T1))
    assert tuple(i for i in range(graph.n) if literal[-1][0][i] < x[i]) == entries[-1].W
    assert len({sets.W for sets in entries}) == len(entries)


def test_proof_sets_follow_a_long_trace():
    graph, x = cs.make_graph("random", n=1000, c=4, d=8), cs.make_signal(n=1000, k=170)
    run, entries = cs.trace(graph, graph.matrix @ x), cs.proof_sets(graph, x > 0)
    assert len(entries) > 5
    for t, sets in enumerate(entries):
        step = min(2 * t + 1, run.last_step)
        assert list(sets.W) == np.flatnonzero(run.lower[step] < x).tolist()
        assert list(sets.U) == np.flatnonzero(run.upper[step] > x).tolist()


def test_public_matrices_give_the_known_sizes_of_w():
    for name, graph, expected in reference.public_matrices():
        assert (graph.m, graph.n, graph.edges) == (expected["m"], expected["n"], expected["edges"])
        for known in expected["runs"]:
            x, sizes = np.zeros(graph.n), known["sizes_of_W"]
            x[known["support"]] = known["values"]
            assert [len(sets.W) for sets in cs.proof_sets(graph, x > 0)] == sizes, name
            wrong = (cs.trace(graph, graph.matrix @ x).lower[::2] < x).sum(axis=1).tolist()
            assert list(dict.fromkeys(wrong)) == sizes, name

"""Stalls and second signals, against the literal algorithm and a program per variable."""

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog

from cs_core import Graph, InputError, make_graph, recovers
from cs_core.failures.stall import TOLERANCE, explain_stall, second_signal
from tests import reference

QUICK = settings(max_examples=60, deadline=None, derandomize=True)


def is_only_solution(A, x):
    for direction in np.vstack([np.eye(len(x)), -np.eye(len(x))]):
        solved = linprog(direction, A_eq=A, b_eq=A @ x)
        if solved.status != 0 or abs(solved.fun - direction @ x) > 1e-6:
            return False
    return True


def assert_second_signal(A, x, found):
    assert found.verdict == "ambiguous"
    assert (found.other >= 0).all()
    assert (found.other != x).any()
    np.testing.assert_allclose(A @ found.other, A @ x, rtol=TOLERANCE, atol=0)


@QUICK
@given(reference.problems())
def test_the_stall_is_where_the_bounds_stay_wrong(problem):
    A, x = problem
    lower, upper = reference.exact_steps(A, reference.exact_product(A, x), 2 * len(x) + 3)[-1]
    W, U = (tuple(i for i in range(len(x)) if bound[i] != x[i]) for bound in (lower, upper))
    stall = explain_stall(Graph.from_matrix(A), np.array(x) > 0)
    if not W + U:
        assert stall is None
        return
    core = sorted({*W, *U})
    assert (stall.W, stall.U, list(stall.members)) == (W, U, core)
    assert list(stall.checks) == np.flatnonzero(A[:, core].any(axis=1)).tolist()
    assert 2 * len(stall.checks) == 2 * stall.neighbours <= stall.edges == A[:, core].sum()


@pytest.mark.slow
@QUICK
@given(reference.problems())
def test_the_verdict_on_irregular_graphs(problem):
    A, x = problem[0], np.array(problem[1])
    graph = Graph.from_matrix(A)
    if recovers(graph, [x > 0])[0]:
        with pytest.raises(InputError, match="recovers"):
            second_signal(graph, x)
    elif is_only_solution(A, x):
        assert second_signal(graph, x).verdict == "decoder"
    else:
        assert_second_signal(A, x, second_signal(graph, x))


def test_both_verdicts_at_any_scale():
    graph, draws = make_graph("random", n=24, c=3, d=6, seed=1), np.random.default_rng(0)
    A, verdicts = graph.matrix.toarray(), set()
    for k in (4, 5, 6, 7, 8, 10, 14, 24):
        x = (draws.permutation(24) < k) * draws.integers(1, 10, 24)
        if recovers(graph, [x > 0])[0]:
            continue
        unique = is_only_solution(A, x)
        verdicts.add(unique)
        for scaled in (x, x * 1e-200, x * 1e200, x * 10.0 ** draws.integers(-30, 30, 24)):
            found = second_signal(graph, scaled)
            if unique:
                assert (found.verdict, found.other) == ("decoder", None)
            else:
                assert_second_signal(A, scaled, found)
    assert verdicts == {True, False}


def test_dependent_columns_of_the_support_give_whole_numbers():
    found = second_signal(Graph.from_matrix([[1, 1], [1, 1]]), [3, 4])
    assert sorted(found.other) == [0, 7]


def test_no_time_gives_no_verdict():
    assert second_signal(Graph.from_matrix([[1, 1]]), [3, 4], seconds=0).verdict == "unknown"


def test_a_negative_signal_is_refused():
    with pytest.raises(InputError, match=r"x\[1\]"):
        second_signal(Graph.from_matrix([[1, 1]]), [3, -4])

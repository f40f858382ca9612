"""``finish`` against the simplex method in fractions, at every scale."""

import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings

from cs_core import Graph, InputError, finish, make_graph, make_signal, recover
from cs_core.budget import Budget
from cs_core.finishing.finish import search_finish
from tests.core.finishing.simplex import measured, ranges

QUICK = settings(max_examples=35)
TRIANGLE = Graph.from_matrix([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
GRAPH = make_graph("random", n=24, c=3, d=6, seed=1)


def assert_signals_fit(A, y, noise, found):
    assert len(found.signals) == {"unique": 1, "ambiguous": 2}[found.verdict]
    assert len({tuple(x) for x in found.signals}) == len(found.signals)
    for x in found.signals:
        assert (found.lower <= x).all()
        assert (x <= found.upper).all()
        assert (np.abs(A @ x - y) <= noise + 1e-12 * np.max(np.abs(y) + noise)).all()


def assert_is_the_truth(A, y, noise=0):
    graph, truth = Graph.from_matrix(A), ranges(A, y, noise)
    found, run = finish(graph, y, noise), recover(graph, y, noise)
    assert found.exact
    assert found.proved
    if truth is None:
        assert (found.verdict, found.signals) == ("inconsistent", ())
        return found
    assert found.verdict == ("unique" if truth[0] == truth[1] else "ambiguous")
    for i, (least, most) in enumerate(zip(*truth, strict=True)):
        assert run.lower[i] <= float(found.lower[i]) <= least
        assert most <= float(found.upper[i]) <= run.upper[i]
        ends = [float(least), float(most)]
        assert [found.lower[i], found.upper[i]] == pytest.approx(ends, rel=1e-9, abs=0)
        if found.verdict == "unique" and float(least) == least:
            assert found.lower[i] == found.upper[i] == least
    assert_signals_fit(A, y, noise, found)
    return found


@QUICK
@given(measured())
def test_whole_sums_right_or_wrong_at_any_scale(case):
    A, x, draws = case
    y = A @ (x << draws.choice([0, 0, 20, 40], len(x)) * draws.integers(2))
    y[0] += draws.choice([0, 0, 1, -1])
    assert_is_the_truth(A, y * 2.0 ** draws.choice([0, 0, -600, 600]))


@QUICK
@given(measured())
def test_noise_for_all_or_for_each(case):
    A, x, draws = case
    noise = draws.choice([0, 0.25, 1], len(A)) if draws.integers(2) else 0.5
    y = A @ (x << draws.choice([0, 20, 36], len(x)) * draws.integers(2))
    found = assert_is_the_truth(A, y + draws.integers(-1, 2, len(A)) / 2, noise)
    if found.verdict == "ambiguous" and np.any(noise):
        assert found.signals[0].sum() <= found.signals[1].sum() * (1 + 1e-12)


@QUICK
@given(measured())
def test_rounded_sums_have_the_verdict_of_their_support(case):
    A, whole, draws = case
    least, most = ranges(A, A @ whole)
    scale = draws.choice([1e-200, 1e-12, 1, 1e15, 1e200])
    x = whole * scale * 2.0 ** -draws.uniform(0, 20, len(whole))
    found = finish(Graph.from_matrix(A), A @ x)
    assert (found.verdict, found.exact) == ("unique" if least == most else "ambiguous", True)
    assert (found.lower <= x).all()
    assert (x <= found.upper).all()
    assert_signals_fit(A, A @ x, 0, found)
    if least == most:
        assert (found.upper - found.lower).max() <= 1e-11 * x.max()


@QUICK
@given(measured())
def test_errors_that_scale_keep_zeros_exact(case):
    A, x, draws = case
    sums = A @ (x * 2.0 ** -draws.uniform(0, 20, len(x)))
    y, noise = sums * draws.uniform(0.9, 1.1, len(A)), sums / 5
    found, (least, most) = finish(Graph.from_matrix(A), y, noise), ranges(A, y, noise)
    assert found.exact
    assert all(map(float.__le__, found.lower.tolist(), map(float, least)))
    assert all(map(float.__ge__, found.upper.tolist(), map(float, most)))
    assert found.lower == pytest.approx(np.array(least, float), rel=1e-6, abs=0)
    assert found.upper == pytest.approx(np.array(most, float), rel=1e-6, abs=0)


@pytest.mark.parametrize("scale", [1, math.pi])
def test_the_combined_check_reads_zero_and_clears_every_open_zero(scale):
    A, combined_checks = GRAPH.matrix.toarray(), 0
    for seed in range(25):
        x = make_signal("sparse", n=24, k=5, seed=seed).astype(int)
        is_open = ~recover(GRAPH, A @ x).pinned
        found = search_finish(GRAPH, A @ x * scale, 0, Budget(), tighten=False)
        if found.verdict != "unique" or not is_open.any():
            assert found.combined is None
            continue
        combined, combined_checks = found.combined, combined_checks + 1
        assert all(type(weight) is int and 0 < abs(weight) < 20 for weight in combined.weights)
        row = np.array(combined.weights) @ A[list(combined.checks)] * is_open
        assert combined.cleared == tuple(np.flatnonzero(is_open & (x == 0)))
        assert combined.coefficients == tuple(row[row > 0]) == tuple(row[list(combined.cleared)])
        assert not row[x > 0].any()
        assert combined.proved == found.proved == (scale == 1)
    assert combined_checks >= 3


def test_a_unique_signal_with_no_zero_to_clear():
    found = finish(TRIANGLE, [1, 1, 1])
    assert (found.verdict, found.combined, found.upper.tolist()) == ("unique", None, [0.5] * 3)


def test_a_third_lies_between_neighbouring_floats():
    found = finish(Graph.from_matrix(1 - np.eye(4)), [1, 1, 1, 1])
    assert float(found.lower[0]) < Fraction(1, 3) < float(found.upper[0])
    assert (found.upper == np.nextafter(found.lower, 1)).all()


def test_a_contradiction_of_one_in_a_trillion_that_message_passing_misses():
    square = Graph.from_matrix([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]])
    y = np.array([1, 1, 1, 1]) * 10**12
    assert finish(square, y).verdict == "ambiguous"
    y[0] += 1
    assert recover(square, y).status == "iteration_limit"
    assert finish(square, y).verdict == "inconsistent"


def test_a_lower_bound_of_three_among_trillions():
    """Check 0 less check 1 is x₀ − x₃, which floats at this scale would take for 0."""
    A = np.array([[1, 1, 1, 0, 0], [0, 1, 1, 1, 0], [1, 0, 0, 1, 1]])
    assert assert_is_the_truth(A, np.array([3, 0, 0]) + 2**42).lower[0] == 3


def test_two_signals_are_whole_and_the_sparser_is_first():
    pairs = []
    for seed in range(8):
        y = GRAPH.matrix @ make_signal("sparse", n=24, k=10, seed=seed)
        found = search_finish(GRAPH, y, 0, Budget(), tighten=False)
        if found.verdict == "ambiguous":
            assert not found.exact
            assert_signals_fit(GRAPH.matrix, y, 0, found)
            pairs.append(found.signals)
    assert len(pairs) >= 4
    assert not (np.array(pairs) % 1).any()
    assert all(np.count_nonzero(first) <= np.count_nonzero(second) for first, second in pairs)


def test_a_large_stall_is_finished_exactly():
    graph, x = make_graph("random", n=600, c=3, d=6), make_signal("sparse", n=600, k=145)
    assert recover(graph, graph.matrix @ x).status == "stalled"
    found = finish(graph, graph.matrix @ x)
    assert (found.verdict, found.proved) == ("unique", True)
    assert found.lower.tolist() == found.upper.tolist() == x.tolist()


def test_a_series_is_matched_by_name():
    graph = TRIANGLE.with_names(None, ("a", "b", "c"))
    assert finish(graph, pd.Series({"c": 4, "a": 3, "b": 5})).lower.tolist() == [1, 2, 3]


def test_no_time_gives_no_verdict():
    found = finish(TRIANGLE, [3, 5, 4], seconds=0)
    assert (found.verdict, found.exact, found.proved, found.signals) == (
        "unknown",
        False,
        False,
        (),
    )
    assert (found.lower.max(), found.upper.min()) == (0, math.inf)


def test_stopping_after_the_verdict_keeps_it():
    class StopsOnVerdict(Budget):
        def report(self, message, best=None):
            if best is not None and best.verdict != "unknown":
                self.stop()

    x = make_signal("sparse", n=24, k=12, seed=0)
    found = search_finish(GRAPH, GRAPH.matrix @ x, 0.5, StopsOnVerdict())
    assert (found.verdict, found.exact) == ("ambiguous", False)
    assert (found.lower <= x).all()
    assert (x <= found.upper).all()


@pytest.mark.parametrize(
    ("y", "noise", "seconds"), [([1, 2], 0, 1), ([1, 2, 3], -1, 1), ([1, 2, 3], 0, -1)]
)
def test_bad_input_is_refused(y, noise, seconds):
    with pytest.raises(InputError):
        finish(TRIANGLE, y, noise, seconds=seconds)


def test_importing_the_library_does_not_load_the_solver():
    code = "import sys, cs_core; sys.exit('scipy.optimize' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_slight_noise_is_narrowed_by_the_first_program():
    graph, x = make_graph("peg", n=80, c=3, d=6), make_signal(n=80, k=18) / 7
    y = (graph.matrix @ x).round(6)
    passed = recover(graph, y, 5e-7)
    assert (passed.upper - passed.lower).max() > 0.1

    class StoppedEarly(Budget):
        def report(self, message, best=None):
            super().report(message, best)
            if message.endswith("each bound"):
                self.stop()

    found = search_finish(graph, y, 5e-7, StoppedEarly())
    assert not found.exact
    assert ((found.lower <= x) & (x <= found.upper)).all()
    assert (found.upper - found.lower).max() < 1e-3

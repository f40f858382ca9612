"""x stays enclosed under rounding and noise, and the verdict tells the endings apart."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import cs_core as cs
from tests import reference

GRAPH = cs.make_graph("random", n=1000, c=4, d=8)


def real_signal(k, seed=0):
    return (cs.make_signal(n=1000, k=k, seed=seed) > 0) * np.random.default_rng(seed).uniform(
        0.1, 10, 1000
    )


def encloses(result, x):
    """Compared as Python numbers, since NumPy would round x to float64 first."""
    sides = result.lower.tolist(), np.asarray(x, dtype=object), result.upper.tolist()
    return all(lower <= value <= upper for lower, value, upper in zip(*sides, strict=True))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("scale", [1, 1e-300, 1e-30, 1e30, 1e280])
def test_real_values_are_recovered_at_any_scale(scale, seed):
    x = real_signal(150, seed) * scale
    result = cs.recover(GRAPH, GRAPH.matrix @ x)
    assert result.status == "recovered"
    assert encloses(result, x)
    assert (result.upper - result.lower).max() < 1e-9 * scale


def test_subnormal_values_are_recovered():
    x = real_signal(150) * 1e-318
    result = cs.recover(GRAPH, GRAPH.matrix @ x)
    assert result.status == "recovered"
    assert encloses(result, x)


@pytest.mark.parametrize("decades", [6, 20, 100])
def test_values_of_very_different_sizes_are_enclosed(decades):
    x = real_signal(150) * 10.0 ** np.random.default_rng(1).integers(-decades, decades, 1000)
    result = cs.recover(GRAPH, GRAPH.matrix @ x)
    assert encloses(result, x)
    assert (result.upper - result.lower).max() < 1e-12 * x.max()
    # Past float64's 16 digits, small entries hide in the rounding of large ones.
    assert result.status in (["recovered"] if decades == 6 else ["recovered", "stalled"])


@pytest.mark.parametrize("k", [50, 150])
def test_y_summed_in_float32(k):
    x = real_signal(k).astype(np.float32)
    result = cs.recover(GRAPH, GRAPH.matrix.astype(np.float32) @ x)
    assert result.status == "recovered"
    assert encloses(result, x.tolist())


@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float16, np.float32, object])
def test_small_whole_numbers_are_exact_in_any_type(dtype):
    x = cs.make_signal(n=1000, k=150)
    result = cs.recover(GRAPH, (GRAPH.matrix @ x).astype(dtype))
    assert np.array_equal(result.lower, x)
    assert np.array_equal(result.upper, x)


NEAR_A_POWER_OF_TWO = st.builds(lambda p, r: 2**p + r, st.integers(45, 90), st.integers(-3, 3))
NEARLY_WHOLE = st.integers(1, 9).map(lambda whole: whole + Fraction(1, 10**30))


@given(reference.problems(NEAR_A_POWER_OF_TWO | NEARLY_WHOLE | st.fractions(0, 9)))
@example((np.array([[1]]), [2**60 + 1]))
@example((np.array([[1]]), [2**63 + 1]))
@example((np.eye(2), [2**63 + 1, 0]))
@example((np.eye(2), [2**60 + 1, 0.0]))
@example((np.array([[1]]), [1 + Fraction(1, 10**30)]))
def test_numbers_that_float64_cannot_hold_are_enclosed(problem):
    A, x = problem
    result = cs.recover(cs.Graph.from_matrix(A), reference.exact_product(A, x))
    assert result.status != "inconsistent"
    assert encloses(result, x)


@given(reference.problems(st.floats(0.1, 10)))
def test_rounding_does_not_change_the_verdict(problem):
    A, x = problem
    graph = cs.Graph.from_matrix(A)
    result = cs.recover(graph, reference.exact_product(A, [Fraction(value) for value in x]))
    assert encloses(result, x)
    assert (result.status == "recovered") == cs.recovers(graph, [np.array(x) > 0])[0]


@given(reference.problems(), st.sampled_from([0.25, 0.1, 3]), st.integers(0, 99))
def test_noisy_bounds_are_the_literal_ones_rounded_outward(problem, noise, seed):
    A, x = problem
    y = A @ x + noise * np.random.default_rng(seed).integers(-3, 4, len(A)) / 4
    run = cs.trace(cs.Graph.from_matrix(A), y, noise, max_iterations=6)
    assert run.status != "inconsistent"
    assert (run.lower <= x).all()
    assert (run.upper >= x).all()
    for step, (lower, upper) in enumerate(reference.exact_steps(A, y, run.last_step, noise)):
        assert all(a <= b for a, b in zip(run.lower[step].tolist(), lower, strict=True))
        assert all(a >= b for a, b in zip(run.upper[step].tolist(), upper, strict=True))
        assert np.allclose([run.lower[step], run.upper[step]], np.array([lower, upper], float))


@pytest.mark.parametrize(
    ("k", "error", "stated", "status"),
    [
        (150, 1e-6, 1e-6, "bounded"),
        (50, 1e-3, np.full(500, 1e-3), "bounded"),
        (300, 1e-6, 1e-6, "stalled"),
        (300, 0, 0, "stalled"),
        (150, 1e-3, 1e-6, "inconsistent"),
        (150, 1e-6, 0, "inconsistent"),
    ],
)
def test_verdicts_under_noise(k, error, stated, status):
    x = real_signal(k)
    y = GRAPH.matrix @ x + np.random.default_rng(0).uniform(-error, error, GRAPH.m)
    result = cs.recover(GRAPH, y, stated)
    assert result.status == status
    assert result.conflicts if status == "inconsistent" else encloses(result, x)


@pytest.mark.parametrize(
    ("A", "y", "conflict"),
    [([[1, 1]], [-1], 0), ([[1], [0]], [2, 5], 1), ([[1], [1]], [2, 3], 1), ([[0]], [0.1], 0)],
)
def test_an_impossible_y_names_a_check(A, y, conflict):
    result = cs.recover(cs.Graph.from_matrix(A), y)
    assert result.status == "inconsistent"
    assert conflict in result.conflicts
    assert not result.pinned.any()


@pytest.mark.parametrize(
    ("A", "y", "noise"),
    [
        (np.eye(2), [1e15, 1], 0.5),
        (np.eye(2), [1e15, 0], 0.5),
        (np.eye(2), [1e15, 1], [0, 0.5]),
        ([[1, 0], [1, 1]], [1e15, 1e15 + 64], 0.5),
    ],
)
def test_a_large_value_does_not_hide_the_noise_on_a_small_one(A, y, noise):
    result = cs.recover(cs.Graph.from_matrix(A), y, noise)
    assert result.upper[1] - result.lower[1] >= 0.5
    assert result.status == "bounded"

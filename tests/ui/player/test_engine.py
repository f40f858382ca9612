"""The browser's engine, step for step against the library, and against exact fractions."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cs_core as cs
from tests import reference
from tests.gallery.answers import stuck
from tests.node import evaluate

RUN = """(cases) => cases.map(([graph, x]) => {
    const support = range(graph.n).filter((i) => x[i]);
    return {
        steps: trace(graph, sums(graph, x)).map((b) => [b.lower, b.upper.map(String)]),
        other: other(graph, support),
        neighbours: neighbours(graph, support),
        failing: failingSet(graph, support),
    };
})"""


def check_against_the_library(problems):
    cases = [
        [{"n": len(x), "checks": [np.flatnonzero(row).tolist() for row in A]}, [*map(int, x)]]
        for A, x in problems
    ]
    endings = set()
    for (A, x), ours in zip(problems, evaluate("player/web/engine.js", RUN, cases), strict=True):
        graph, support = cs.Graph.from_matrix(A), np.flatnonzero(x).tolist()
        theirs = cs.trace(graph, A @ x, max_iterations=10_000)
        steps = [(lower, [*map(float, upper)]) for lower, upper in ours["steps"]]
        assert steps == [*zip(theirs.lower.tolist(), theirs.upper.tolist(), strict=True)]
        assert steps[:5] == reference.exact_steps(A, A @ x, min(len(steps) - 1, 4))
        checks = reference.neighbour_sets(A)
        assert {*ours["other"]} == reference.other(checks, support)
        assert {*ours["neighbours"]} == set().union(*(checks[i] for i in support))
        assert {*ours["failing"]} == stuck(graph, support)[0]
        endings.add(theirs.status)
    return endings


@pytest.mark.slow
def test_on_seeded_regular_graphs():
    problems = []
    for (n, c, d), seed in product([(12, 2, 3), (16, 3, 4), (40, 3, 6), (40, 4, 8)], range(30)):
        A = cs.make_graph("random", n=n, c=c, d=d, seed=seed).matrix.toarray().astype(int)
        x = cs.make_signal("sparse", n=n, k=seed % (n // 2), seed=seed).astype(int)
        problems.append((A, x * (1 + 10 * (np.arange(n) % 2))))
    assert check_against_the_library(problems) == {"recovered", "stalled"}


@pytest.mark.slow
@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.lists(reference.problems(st.integers(1, 99)), min_size=20, max_size=20))
def test_on_irregular_graphs_with_empty_rows_and_columns(problems):
    check_against_the_library([(A, np.array(x)) for A, x in problems])

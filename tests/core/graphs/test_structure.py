"""Cycles and defects, against networkx."""

import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.linalg import block_diag

from cs_core import Graph, make_graph
from cs_core.budget import Budget
from cs_core.graphs import structure as counting
from cs_core.graphs.structure import structure
from tests.reference import girth, matrices, neighbour_sets, public_matrices


def assert_cycles(graph):
    rows, columns = graph.matrix.nonzero()
    drawn = nx.Graph(zip((rows + graph.n).tolist(), columns.tolist(), strict=True))
    lengths = Counter(map(len, nx.simple_cycles(drawn, length_bound=6)))
    found = structure(graph)
    assert (found.four_cycles, found.six_cycles) == (lengths[4], lengths[6])
    assert (found.girth or math.inf, found.girth_exact) == (girth(graph), True)


def ring(checks):
    identity = np.eye(checks, dtype=int)
    return identity + np.roll(identity, 1, axis=0)


@pytest.mark.slow
@given(matrices())
def test_small_graphs(A):
    graph, checks = Graph.from_matrix(A), neighbour_sets(A)
    assert_cycles(graph)
    found = structure(graph)
    groups = {tuple(i for i, other in enumerate(checks) if other == own) for own in checks if own}
    assert list(found.repeated_columns) == sorted(group for group in groups if len(group) > 1)
    assert found.unmeasured == tuple(i for i, own in enumerate(checks) if not own)
    assert found.measured_once == tuple(i for i, own in enumerate(checks) if len(own) == 1)
    assert found.empty_checks == tuple(j for j, row in enumerate(A) if not row.any())


@pytest.mark.parametrize("seed", range(20))
def test_long_girths(seed):
    drawn = nx.gnm_random_graph(40, 36, seed=seed)
    assert_cycles(Graph.from_matrix(nx.incidence_matrix(drawn)))


def test_counting_in_blocks(monkeypatch):
    monkeypatch.setattr(counting, "_PRODUCTS_A_BLOCK", 50)
    assert_cycles(make_graph(n=40, c=3, d=6))


def test_a_spent_budget_claims_nothing():
    graph = Graph.from_matrix(block_diag(ring(9), ring(5)))
    rushed = structure(graph, Budget(0))
    assert (rushed.girth, rushed.girth_exact, rushed.six_cycles) == (18, False, None)
    assert structure(graph).girth == 10


def test_a_dense_graph_skips_the_costly_count():
    found = structure(Graph.from_matrix(np.ones((400, 400))))
    assert (found.girth, found.girth_exact, found.six_cycles) == (4, True, None)


def test_public_matrices():
    for name, graph, expected in public_matrices():
        assert structure(graph).girth == expected["girth"], name

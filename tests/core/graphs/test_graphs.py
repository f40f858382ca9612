"""The graph families and the signals: shape, quality, and what a seed gives for good."""

import copy
import hashlib
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import cs_core as cs
from cs_core.graphs import peg
from tests import reference


def assert_regular(graph, n, c, d):
    A = graph.matrix.toarray()
    assert A.shape == (n * c // d, n)
    assert A.max() == 1
    assert (A.sum(axis=0) == c).all()
    assert (A.sum(axis=1) == d).all()


@st.composite
def shapes(draw):
    c, d = draw(st.integers(1, 6)), draw(st.integers(1, 12))
    return d + draw(st.integers(0, 3)) * d // math.gcd(c, d), c, d


@pytest.mark.parametrize("family", ["random", "peg"])
@settings(deadline=None)
@given(shape=shapes(), seed=st.integers(0, 2**70))
def test_graphs_are_regular_with_no_repeated_edge(family, shape, seed):
    n, c, d = shape
    assert_regular(cs.make_graph(family, n=n, c=c, d=d, seed=seed), n, c, d)


@pytest.mark.parametrize("family", ["random", "peg"])
@pytest.mark.parametrize(
    ("n", "c", "d"), [(40, 8, 40), (45, 8, 40), (1, 1, 1), (1, 64, 1), (65, 64, 64), (900, 1, 3)]
)
def test_extreme_settings_are_regular(family, n, c, d):
    assert_regular(cs.make_graph(family, n=n, c=c, d=d), n, c, d)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "c", "d", "girth"),
    [(28, 3, 6, 6), (60, 3, 6, 6), (120, 4, 8, 6), (300, 3, 6, 8), (1500, 3, 6, 10)],
)
def test_peg_reaches_its_girth(n, c, d, girth):
    graph = cs.make_graph("peg", n=n, c=c, d=d)
    assert_regular(graph, n, c, d)
    assert reference.girth(graph) >= girth


@pytest.mark.parametrize(("n", "c", "d"), [(24, 3, 6), (45, 8, 40), (30, 2, 2), (160, 3, 6)])
def test_compiled_peg_gives_the_same_graph(monkeypatch, n, c, d):
    plain = peg.peg_graph(n, c, d, 3)
    monkeypatch.setattr(peg, "MAX_PLAIN_EDGES", 0)
    assert peg.peg_graph(n, c, d, 3) == plain


@pytest.mark.parametrize(("q", "c"), [(3, 2), (5, 3), (7, 7), (11, 5)])
def test_array_variables_share_at_most_one_check(q, c):
    graph = cs.make_graph("array", n=q * q, c=c, d=q)
    assert_regular(graph, q * q, c, q)
    assert reference.girth(graph) >= 6


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "n", "c", "d", "digest"),
    [
        ("random", 120, 4, 8, "a4565ee0fb8d23ac"),
        ("random", 45, 8, 40, "6f270bc6f9463c4c"),
        ("peg", 60, 3, 6, "7227554ef64d6aca"),
        ("peg", 120, 4, 8, "8313416bd165c3c7"),
        ("peg", 4000, 4, 8, "107addb266319c43"),
        ("array", 49, 4, 7, "9c7fcf43b6d124a1"),
    ],
)
def test_a_seed_gives_the_same_graph_for_good(family, n, c, d, digest):
    assert cs.make_graph(family, n=n, c=c, d=d, seed=1).digest[:16] == digest


@pytest.mark.parametrize(
    ("kind", "digest"), [("sparse", "78f4bc5fa48be566"), ("compressible", "de08eede997a4d40")]
)
def test_a_seed_gives_the_same_signal_for_good(kind, digest):
    x = cs.make_signal(kind, n=500, k=40, seed=1)
    assert hashlib.sha256(x.astype("<f8").tobytes()).hexdigest()[:16] == digest


@pytest.mark.parametrize("family", ["random", "peg"])
def test_seeds_give_different_graphs(family):
    assert len({cs.make_graph(family, n=24, c=3, d=6, seed=seed) for seed in range(5)}) == 5


@given(st.integers(0, 29), st.integers(0, 99))
def test_raising_k_adds_one_small_whole_number(k, seed):
    x, more = (cs.make_signal(n=30, k=size, seed=seed) for size in (k, k + 1))
    assert np.count_nonzero(x) == k
    assert np.count_nonzero(more != x) == 1
    assert set(more) <= set(range(10))


def test_compressible_signals_follow_the_power_law():
    x = cs.make_signal("compressible", n=200, k=10, decay=2)
    law = [9 / (1 + rank / 5) ** 2 for rank in range(200)]
    assert sorted(x, reverse=True) == pytest.approx(law, abs=2**-21)


@given(reference.matrices(), st.sampled_from([np.array, sparse.coo_array, sparse.csr_matrix]))
def test_a_graph_holds_its_own_copy_of_the_matrix(A, form):
    graph = cs.Graph.from_matrix(form(A))
    graph.matrix.data[:] = 7
    assert np.array_equal(graph.matrix.toarray(), A)
    assert graph == cs.Graph.from_matrix(A > 0)
    assert [set(graph.checks_of(i)) for i in range(graph.n)] == reference.neighbour_sets(A)
    assert [set(graph.variables_of(j)) for j in range(graph.m)] == reference.neighbour_sets(A.T)


@pytest.mark.slow
def test_the_library_and_a_small_peg_graph_load_nothing_heavy():
    code = (
        "import sys, cs_core; cs_core.make_graph('peg', n=200, c=3, d=6);"
        "heavy = 'numba', 'streamlit', 'plotly', 'pandas', 'networkx';"
        "print([name for name in heavy if name in sys.modules])"
    )
    root = Path(cs.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"[]"


@pytest.mark.parametrize("copied", [lambda graph: graph, copy.deepcopy])
def test_nothing_that_a_graph_hands_out_can_change_it(copied):
    original = cs.make_graph("random", n=12, c=3, d=6)
    before = original.matrix.toarray()
    graph = copied(original)
    shared = [graph.variables_of(0), graph.checks_of(0), graph.rows.data, graph.rows.indptr]
    for array in (*shared, graph.first_edge, graph.edge_variable, graph.check_degrees):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 7
    graph.matrix.data[:] = 7
    assert np.array_equal(graph.matrix.toarray(), before)

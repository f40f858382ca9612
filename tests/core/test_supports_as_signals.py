"""Wherever a support is taken, a signal stands for its nonzeros."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cs_core as cs
from cs_core.graphs.arguments import variable_set
from tests.named import named

GRAPH = cs.make_graph("array", n=49, c=4, d=7)
SUPPORT = [17, 18, 26, 27]
ONES = np.isin(np.arange(49), SUPPORT).astype(int)
CALLS = {
    "proof_sets": lambda S, graph=GRAPH: cs.proof_sets(graph, S),
    "mend": lambda S, graph=GRAPH: cs.mend(graph, S).recovers and bool(cs.mend(graph, S).swaps),
    "extra_measurements": lambda S, graph=GRAPH: cs.extra_measurements(graph, S),
    "shrink_failing_set": lambda S, graph=GRAPH: cs.shrink_failing_set(graph, S),
    "theorem1": lambda S, graph=GRAPH: cs.theorem1(graph, S),
    "boundary": lambda S, graph=GRAPH: cs.boundary(graph, S),
    "delta_matching": lambda S, graph=GRAPH: cs.delta_matching(graph, S, 0.5),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CALLS)
def test_a_signal_gives_what_its_indices_give(name):
    expected = CALLS[name](SUPPORT)
    for x in (ONES, (700 * ONES).tolist(), 0.25 * ONES[:, None]):
        assert CALLS[name](x) == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", CALLS)
def test_a_labelled_signal_is_matched_to_the_names(name):
    x = pd.Series(ONES, named(GRAPH).variable_names).sort_index()
    assert CALLS[name](x, named(GRAPH)) == CALLS[name](SUPPORT)


def test_a_table_of_signals():
    assert cs.recovers(GRAPH, [3 * ONES, 0 * ONES]).tolist() == [False, True]


@given(st.lists(st.integers(0, 5), max_size=6))
def test_only_n_values_that_are_not_the_n_indices_are_a_signal(values):
    is_signal = len(values) == 6 and len(set(values)) < 6
    expected = [bool(values[i]) if is_signal else i in values for i in range(6)]
    assert variable_set("support", values, cs.Graph.from_matrix([[1] * 6])).tolist() == expected

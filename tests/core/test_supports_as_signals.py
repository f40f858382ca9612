"""Wherever a support is taken, a signal stands for its nonzeros."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cs_core as cs
from cs_core.errors import variable_set

GRAPH = cs.make_graph("array", n=49, c=4, d=7)
SUPPORT = [17, 18, 26, 27]
ONES = np.isin(np.arange(49), SUPPORT).astype(int)
CALLS = {
    "proof_sets": lambda S: cs.proof_sets(GRAPH, S),
    "mend": lambda S: cs.mend(GRAPH, S).recovers and bool(cs.mend(GRAPH, S).swaps),
    "extra_measurements": lambda S: cs.extra_measurements(GRAPH, S),
    "shrink_failing_set": lambda S: cs.shrink_failing_set(GRAPH, S),
    "theorem1": lambda S: cs.theorem1(GRAPH, S),
    "boundary": lambda S: cs.boundary(GRAPH, S),
    "delta_matching": lambda S: cs.delta_matching(GRAPH, S, 0.5),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CALLS)
def test_a_signal_gives_what_its_indices_give(name):
    expected = CALLS[name](SUPPORT)
    for x in (ONES, (700 * ONES).tolist(), 0.25 * ONES[:, None]):
        assert CALLS[name](x) == expected


def test_a_table_of_signals():
    assert cs.recovers(GRAPH, [3 * ONES, 0 * ONES]).tolist() == [False, True]


@given(st.lists(st.integers(0, 5), max_size=6))
def test_only_n_values_that_are_not_the_n_indices_are_a_signal(values):
    is_signal = len(values) == 6 and len(set(values)) < 6
    expected = [bool(values[i]) if is_signal else i in values for i in range(6)]
    assert variable_set("support", values, 6).tolist() == expected

from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from cs_core import Graph
from cs_core.graphs.edits import add_checks
from cs_core.graphs.structure import structure
from cs_core.mending.repairs import repairing_checks


def four_cycles(A):
    shared = (int(a @ b) for a, b in combinations(A.T, 2))
    return sum(count * (count - 1) // 2 for count in shared)


@given(
    arrays(np.int64, st.tuples(st.integers(1, 5), st.integers(1, 12)), elements=st.integers(0, 1))
)
def test_a_repair_leaves_no_defect_and_closes_no_four_cycle(A):
    graph = Graph.from_matrix(A)
    repaired = add_checks(graph, repairing_checks(graph, structure(graph))).matrix.toarray()
    assert repaired.sum(axis=0).min() >= 2
    assert len(np.unique(repaired, axis=1).T) == graph.n
    assert four_cycles(repaired) == four_cycles(A)

import numpy as np
import pytest

import cs_core as cs
from cs_core.budget import Budget
from cs_core.graphs.edits import add_checks
from cs_core.mending.load import estimated_k, random_supports, search_more_checks


@pytest.mark.parametrize("k", [0, 200, 900])
def test_k_is_estimated_from_the_sums_that_are_zero(k):
    graph = cs.make_graph("random", n=4000, c=3, d=6)
    y = graph.matrix @ cs.make_signal(n=4000, k=k)
    assert estimated_k(graph, y, np.zeros(graph.m)) == pytest.approx(k, rel=0.1)


def test_the_checks_found_suffice_and_one_fewer_does_not():
    graph, supports = cs.make_graph("peg", n=40, c=3, d=6), random_supports(40, 10)
    checks = search_more_checks(graph, supports, None, Budget()).checks
    rates = [
        cs.recovers(add_checks(graph, some), supports).mean() for some in (checks, checks[:-1])
    ]
    assert rates[0] >= 0.9 > rates[1]


def test_no_time_gives_no_answer():
    graph = cs.make_graph("peg", n=40, c=3, d=6)
    assert search_more_checks(graph, random_supports(40, 10), None, Budget(0)) is None

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cs_core import Graph, InputError
from cs_core.recovery.measurements import Measurements

GRAPH = Graph.from_matrix([[1, 1, 0], [0, 1, 1], [1, 0, 1]])


@given(st.floats(1e-200, 1e200), st.floats(1.0001, 1e6))
def test_a_factor_gives_a_range_that_holds_the_exact_one_and_little_more(value, factor):
    _, y, noise = Measurements(np.array([value, 0, 0]), factor=factor).posed(GRAPH)
    centre, half = Fraction(y[0]), Fraction(noise[0])
    low, high = Fraction(value) / Fraction(factor), Fraction(value) * Fraction(factor)
    assert low * 99 / 100 <= centre - half <= low
    assert high <= centre + half <= high * (1 + Fraction(1, 10**12))
    assert (y[1], noise[1]) == (0, 0)


def test_a_check_left_out_keeps_its_place_and_says_nothing():
    graph, y, _ = Measurements(np.array([1.0, 2, 3]), left_out=(1,)).posed(GRAPH)
    assert graph.matrix.toarray().tolist() == [[1, 1, 0], [0, 0, 0], [1, 0, 1]]
    assert y.tolist() == [1, 0, 3]


def test_a_negative_sum_has_no_factor():
    with pytest.raises(InputError, match="check 2 is -3"):
        Measurements(np.array([1.0, 2, -3]), factor=2).posed(GRAPH)

"""Quasi-cyclic structure, and tables of shifts, against blocks rolled one at a time."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from cs_core import Graph, InputError, make_graph, read_matrix, write_matrix
from cs_core.files.matrices import matrix_bytes, parse_matrix
from cs_core.graphs.circulants import circulant_size, require_circulants, shifted
from tests.reference import circulant_matrices, is_quasi_cyclic, matrices, public_matrices


@given(matrices() | circulant_matrices().map(lambda drawn: drawn[0]))
def test_the_size_is_the_largest_that_fits(A):
    sizes = [size for size in range(2, len(A) + 1) if is_quasi_cyclic(A, size)]
    assert circulant_size(Graph.from_matrix(A)) == max(sizes, default=None)


def test_one_entry_out_of_place_is_seen():
    A = make_graph("array", n=121, c=4, d=11).matrix.toarray()
    A[20, 60] ^= 1
    assert circulant_size(Graph.from_matrix(A)) is None


def test_the_public_matrices():
    sizes = {name[:5]: circulant_size(graph) for name, graph, _ in public_matrices()}
    expected = {"WIFI_": 27, "WIMAX": 24, "CCSDS": 16, "Alist": 31, "MACKA": None, "96.33": None}
    assert expected.items() <= sizes.items()


@given(circulant_matrices(), st.integers(-9, 9))
def test_shifting_maps_the_matrix_onto_itself(drawn, by):
    A, block = drawn
    rows, columns = (shifted(range(size), block, by) for size in A.shape)
    assert (A[np.ix_(rows, columns)] == A).all()
    assert rows[0] == by % block


@pytest.mark.parametrize(
    ("block", "words"),
    [
        (0, "too small"),
        (-4, "too small"),
        (2.5, "whole number"),
        (True, "whole number"),
        ("4", "whole number"),
        (5, "does not divide both sides of a 12 × 12 matrix. Use block = 4,"),
        (3, "not made of 3 × 3 circulants. Use block = 4,"),
    ],
)
def test_a_bad_block_is_refused_with_the_sizes_that_fit(block, words):
    graph = parse_matrix(b"3 3 4\n1 2 -1\n0 -1 3\n-1 1 1\n", "h.qc").graph
    with pytest.raises(InputError, match=words):
        require_circulants(graph, block)


@example((np.array([[1, 0, 0, 1, 0, 1, 1, 0], [0, 1, 1, 0, 1, 0, 0, 1]]), 2))  # Shifts of 0 and 1.
@given(circulant_matrices())
def test_a_table_of_shifts_reads_back(drawn):
    graph, block = Graph.from_matrix(drawn[0]), drawn[1]
    assert parse_matrix(matrix_bytes(graph, "qc", block), "h.qc").graph == graph


def test_the_layout_of_a_table_of_shifts(tmp_path):
    eye = np.eye(5, dtype=int)
    A = np.block([[eye + np.roll(eye, 3, 1), 0 * eye], [np.roll(eye, 1, 1), eye]])
    write_matrix(Graph.from_matrix(A), path := tmp_path / "h.qc")
    assert path.read_text() == "2 2 5\n0+3 -1\n1 0\n"
    assert read_matrix(path) == parse_matrix(b"0+3 -1\n1 0\n", "h", lift=5).graph


def test_what_no_table_of_shifts_can_hold_is_refused():
    with pytest.raises(InputError, match="not made of circulants"):
        matrix_bytes(make_graph(n=60, c=3, d=6), "qc")
    with pytest.raises(InputError, match=r"line 2.*repeats a shift, modulo 5"):
        parse_matrix(b"2 1 5\n1+6 0\n", "h.qc")

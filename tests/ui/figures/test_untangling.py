"""Small graphs open with few crossings, counted here in exact fractions."""

from fractions import Fraction
from itertools import combinations
from math import dist

import pytest
from hypothesis import given, settings

import cs_core as cs
from cs_ui.figures import pieces
from tests import reference


def crossings(piece):
    at = {node: [*map(Fraction, place)] for node, place in piece.positions.items()}

    def turn(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = at[a], at[b], at[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(piece.edges, 2)
    )


@pytest.mark.parametrize("family", ["random", "peg"])
@pytest.mark.parametrize("seed", range(4))
def test_a_lessons_graph_is_no_thicket(family, seed):
    piece = pieces.whole(cs.make_graph(family, n=12, c=2, d=3, seed=seed))
    in_two_rows = pieces.rows([piece.nodes("v"), piece.nodes("c")])
    assert crossings(piece) <= 5
    assert crossings(pieces.Piece(in_two_rows, piece.edges)) > 50


@pytest.mark.slow
@settings(max_examples=30, deadline=None, derandomize=True)
@given(reference.matrices())
def test_any_small_graph_fits_the_frame_with_its_nodes_apart(A):
    places = pieces.whole(cs.Graph.from_matrix(A)).positions.values()
    assert len(places) == sum(A.shape)
    assert all(abs(value) <= 1 for place in places for value in place)
    assert min(dist(a, b) for a, b in combinations(places, 2)) > 0.15

"""The census against brute force, and its shapes against networkx."""

from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import cs_core as cs
from cs_core.budget import Budget
from cs_core.failures import shapes
from cs_core.failures.census import search_census
from cs_core.failures.search import FailingSet
from tests import reference


def smallest_sets(A):
    checks = reference.neighbour_sets(A)
    for size in range(1, A.shape[1] + 1):
        sets = map(set, combinations(range(A.shape[1]), size))
        failing = [S for S in sets if reference.other(checks, reference.other(checks, S)) >= S]
        if failing:
            return [tuple(sorted(S)) for S in failing]
    return []


def partition(groups):
    return {frozenset(group) for group in groups}


def isomorphism_classes(graph, sets):
    classes = []
    for members in sets:
        network = nx.Graph([(i, -1 - j) for i in members for j in graph.checks_of(i).tolist()])
        network.add_nodes_from(members)
        nx.set_node_attributes(network, {node: node < 0 for node in network}, "is_check")
        for known, own in classes:
            if nx.is_isomorphic(known, network, node_match=dict.__eq__):
                own.append(members)
                break
        else:
            classes.append((network, [members]))
    return partition(own for _, own in classes)


def shape_classes(graph, sets):
    labels = shapes.shape_labels(graph, np.array(sets)).tolist()
    pairs = list(zip(sets, labels, strict=True))
    return partition([S for S, its in pairs if its == label] for label in labels)


@settings(max_examples=40)
@given(reference.matrices())
def test_a_census_holds_every_smallest_set_once(A):
    graph, sets = cs.Graph.from_matrix(A), smallest_sets(A)
    census = search_census(graph, Budget())
    assert (census.exact, census.count) == (True, len(sets))
    assert census.size == (len(sets[0]) if sets else None)
    assert partition(shape.sets for shape in census.shapes) == isomorphism_classes(graph, sets)
    assert dict(census.frequencies) == Counter(i for S in sets for i in S)
    for counts in ([s.count for s in census.shapes], [count for _, count in census.frequencies]):
        assert counts == sorted(counts, reverse=True)


@pytest.mark.parametrize("most_singled_out", [0, 8])
def test_shapes_are_isomorphism_classes_in_any_batches(monkeypatch, most_singled_out):
    monkeypatch.setattr(shapes, "_EDGES_AT_ONCE", 200)
    monkeypatch.setattr(shapes, "_MOST_SINGLED_OUT", most_singled_out)
    graph = cs.make_graph("array", n=25, c=3, d=5)
    rng = np.random.default_rng(0)
    sets = sorted({tuple(sorted(rng.choice(25, 4, replace=False).tolist())) for _ in range(60)})
    expected = isomorphism_classes(graph, sets)
    assert 4 < len(expected) < 30
    assert shape_classes(graph, sets) == expected


def test_a_hexagon_is_told_from_two_triangles_which_colour_refinement_confuses():
    pairs = [*nx.cycle_graph(6).edges, *nx.cycle_graph(range(6, 12)).edges]
    pairs += [edge for at in (12, 15) for edge in nx.cycle_graph(range(at, at + 3)).edges]
    graph = cs.Graph.from_matrix([[i in pair for i in range(18)] for pair in pairs])
    sets = [(0, 1, 2, 3, 4, 5), (6, 8, 10, 7, 9, 11), (12, 13, 14, 15, 16, 17)]
    assert shape_classes(graph, sets) == partition([sets[:2], sets[2:]])


def test_orbits_are_those_of_the_cyclic_shift():
    graph = cs.make_graph("array", n=25, c=3, d=5)
    census = search_census(graph, Budget())
    orbits = partition(
        {tuple(sorted(i - i % 5 + (i + by) % 5 for i in S)) for by in range(5)}
        for S in smallest_sets(graph.matrix.toarray())
    )
    assert census.block == 5
    assert partition(orbit.sets for orbit in census.orbits) == orbits


def test_a_census_with_no_time_keeps_what_was_known_and_claims_no_more():
    graph = cs.make_graph("array", n=25, c=3, d=5)
    assert search_census(graph, Budget(0)).size is None
    whole = search_census(graph, Budget())
    for known in (whole.failing, FailingSet(whole.failing.members, False, 1)):
        census = search_census(graph, Budget(0), known)
        assert (census.exact, census.failing, census.count) == (False, known, 5)
        assert set(census.shapes[0].sets) < {S for shape in whole.shapes for S in shape.sets}

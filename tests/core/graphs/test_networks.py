"""Graphs to and from networkx, against its own biadjacency functions and files."""

import io

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms import bipartite
from scipy import sparse

import cs_core as cs

A = [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]]
GRAPH = cs.Graph.from_matrix(A)


def through(network, kind):
    file = io.BytesIO()
    getattr(nx, f"write_{kind}")(network, file)
    return getattr(nx, f"read_{kind}")(io.BytesIO(file.getvalue()))


def pools(kind=nx.Graph, edges=(("P", "a"), ("b", "Q"), ("P", "b"))):
    network = kind()
    network.add_nodes_from("QP", bipartite=0)
    network.add_nodes_from("bca", bipartite=1)
    network.add_edges_from(edges)
    return network


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("spell", [int, str])
def test_numbered_nodes_go_by_number_and_give_no_names(first, spell):
    random = np.random.default_rng(0)
    matrix = (random.random((7, 12)) < 0.2).astype(int)
    network, shuffled = bipartite.from_biadjacency_matrix(sparse.csr_array(matrix)), nx.Graph()
    shuffled.add_nodes_from((node, network.nodes[node]) for node in random.permutation(19))
    shuffled.add_edges_from(network.edges(data=True))
    graph = cs.Graph.from_networkx(nx.relabel_nodes(shuffled, lambda node: spell(node + first)))
    assert (graph.matrix.toarray().tolist(), graph.names) == (matrix.tolist(), (None, None))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    ("variables", "order"), [(None, "bca"), (set("abc"), "bca"), (list("cab"), "cab")]
)
def test_nodes_are_names_in_the_networks_order_or_that_given(kind, variables, order):
    expected = bipartite.biadjacency_matrix(pools(), list("QP"), list(order))
    for network in (pools(kind), pools(kind).to_undirected().to_directed()):
        graph = cs.Graph.from_networkx(network, variables)
        assert graph == cs.Graph.from_matrix(expected)
        assert graph.names == (tuple(order), ("Q", "P"))


def test_the_variables_given_outrank_the_attribute_and_the_numbering():
    graph = cs.Graph.from_networkx(GRAPH.to_networkx(), variables=[2, 0, 1])
    assert graph.matrix.T.toarray().tolist() == [A[2], A[0], A[1]]


@pytest.mark.parametrize("marks", [("0", "1"), (False, True), (0.0, 1.0), ("false", "true")])
def test_the_sides_as_files_spell_them(marks):
    network = GRAPH.to_networkx()
    nx.set_node_attributes(network, {node: marks[node >= 3] for node in network}, "bipartite")
    assert cs.Graph.from_networkx(network) == GRAPH


def test_an_attribute_that_graphml_states_once_holds_for_all():
    network = nx.Graph([("P", "a", {"weight": 1.0}), ("P", "b")])
    network.graph.update(node_default={"bipartite": 1}, edge_default={"weight": 0.0})
    network.nodes["P"]["bipartite"] = 0
    graph = cs.Graph.from_networkx(through(network, "graphml"))
    assert graph.matrix.toarray().tolist() == [[1, 0]]


@pytest.mark.parametrize(
    ("variables", "checks"),
    [
        (None, None),
        (("z", 'é "<&>', " b ", "007"), ("P10", "P2", "1e3")),
        (tuple("4321"), tuple("123")),
        (tuple("7654"), tuple("321")),
        (tuple("3456"), tuple("012")),
        (tuple("0123"), None),
        (None, tuple("cab")),
    ],
)
def test_the_way_there_and_back_keeps_matrix_and_names(variables, checks):
    network = GRAPH.with_names(variables, checks).to_networkx()
    assert bipartite.biadjacency_matrix(network, list(network)[:3], list(network)[3:]).nnz == 4
    for copy in (network, through(network, "graphml"), through(network, "gml")):
        back = cs.Graph.from_networkx(copy)
        assert (back, back.names) == (GRAPH, (variables, checks))


def test_a_named_graph_is_looked_up_by_name():
    network = GRAPH.with_names(tuple("abcd"), tuple("PQR")).to_networkx()
    assert list(network["Q"]) == ["b", "c"]


@pytest.mark.parametrize(
    ("network", "variables", "message"),
    [
        (A, None, "Expected a networkx graph, not list"),
        (nx.Graph(), None, "no variables"),
        (pools(), list("QPabc"), "no checks"),
        (pools(edges=["PQ"]), None, "'Q' and 'P' joins two checks"),
        (pools(edges=["aa"]), None, "joins two variables"),
        (pools(nx.MultiGraph, ["Pa", "aP"]), None, "'P' and 'a' is repeated"),
        (pools(nx.MultiDiGraph, ["aP", "aP"]), None, "is repeated"),
        (pools(edges=[("P", "a", {"weight": 2})]), None, "the weight '2'"),
        (pools(edges=["Pz"]), None, "'z' has no bipartite attribute"),
        (pools(), "abc", "a list of nodes, not str"),
        (pools(), ["a", ["b"]], "which is not a node"),
        (pools(), ["a", "a"], "'a' twice"),
        (nx.Graph([("P", 7), ("P", "7")]), [7, "7"], "Repeated in the network's variables: '7'"),
    ],
)
def test_refusals_name_the_cause(network, variables, message):
    with pytest.raises(cs.InputError, match=message):
        cs.Graph.from_networkx(network, variables)

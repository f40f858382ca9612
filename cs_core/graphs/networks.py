"""A matrix and its names as a bipartite networkx graph, and back."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

from cs_core.errors import InputError
from cs_core.graphs.names import Names, checked_names, quoted

if TYPE_CHECKING:
    import networkx as nx

_BITS = {"0": 0, "0.0": 0, "false": 0, "1": 1, "1.0": 1, "true": 1}
"""What files make of 0 and 1."""


def network_of(A: sparse.csr_array, variables: Names | None, checks: Names | None) -> nx.Graph:
    import networkx as nx

    m, n = A.shape
    names = [*(checks or [None] * m), *(variables or [None] * n)]
    names_will_do = checks and variables and len(set(names)) == m + n and not _is_numbering(names)
    nodes = names if names_will_do else range(m + n)
    network = nx.Graph()
    network.add_nodes_from(
        (node, {"bipartite": int(at >= m)} | ({"name": name} if name else {}))
        for at, (node, name) in enumerate(zip(nodes, names, strict=True))
    )
    rows, columns = (side.tolist() for side in A.nonzero())
    network.add_edges_from((nodes[j], nodes[m + i]) for j, i in zip(rows, columns, strict=True))
    return network


def matrix_of(G: Any, given: Any) -> tuple[sparse.coo_array, Names | None, Names | None]:
    """The matrix, the names of its variables and the names of its checks."""
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise InputError(
            f"Expected a networkx graph, not {type(G).__name__}. "
            "For a matrix, use Graph.from_matrix(A)."
        )
    is_numbered = _is_numbering(G)
    nodes = sorted(G, key=lambda node: int(str(node))) if is_numbered else list(G)
    variables = _marked(G, nodes) if given is None else _chosen(G, nodes, given)
    columns = {node: i for i, node in enumerate(variables)}
    rows = {node: j for j, node in enumerate(node for node in nodes if node not in columns)}
    if not rows or not columns:
        raise InputError(
            f"The network has no {'variables' if not columns else 'checks'}. It needs both: "
            "bipartite is 0 at a check and 1 at a variable, or variables lists the variables."
        )

    def names(what: str, side: Collection[Hashable]) -> Names | None:
        labels = [G.nodes[node].get("name", "") for node in side] if is_numbered else list(side)
        is_unnamed = is_numbered and not any(map(str, labels))
        return None if is_unnamed else checked_names(f"the network's {what}", labels)

    return _entries(G, rows, columns), names("variables", columns), names("checks", rows)


def _is_numbering(nodes: Collection[Hashable]) -> bool:
    texts, count = set(map(str, nodes)), len(nodes)
    return any(texts == set(map(str, range(first, first + count))) for first in (0, 1))


def _marked(G: nx.Graph, nodes: list[Hashable]) -> list[Hashable]:
    marks = dict(G.nodes(data="bipartite", default=_default(G, "node", "bipartite", None)))
    for node, mark in marks.items():
        if _bit(mark) is None:
            has = "no bipartite attribute" if mark is None else f"bipartite = {_shown(mark)}"
            raise InputError(
                f"Node {_shown(node)} has {has}. Set it to 0 at every check and 1 at every "
                "variable, or give Graph.from_networkx the list of variables."
            )
    return [node for node in nodes if _bit(marks[node])]


def _chosen(G: nx.Graph, nodes: list[Hashable], given: Any) -> list[Hashable]:
    if not isinstance(given, Iterable) or isinstance(given, str | bytes):
        raise InputError(f"variables must be a list of nodes, not {type(given).__name__}.")
    chosen: dict[Hashable, None] = {}
    for node in given:
        if node not in G:
            raise InputError(
                f"variables holds the {type(node).__name__} {_shown(node)}, which is not a node. "
                "Give the nodes as the network has them."
            )
        if node in chosen:
            raise InputError(f"variables holds {_shown(node)} twice. Keep one of them.")
        chosen[node] = None
    if isinstance(given, Set | Mapping):
        return [node for node in nodes if node in chosen]
    # Each as the network spells it, since 1.0 finds the node 1.
    spelling = {node: node for node in nodes}
    return [spelling[node] for node in chosen]


def _entries(
    G: nx.Graph, rows: dict[Hashable, int], columns: dict[Hashable, int]
) -> sparse.coo_array:
    def refusal(fault: str) -> InputError:
        return InputError(f"The edge between {_shown(u)} and {_shown(v)} {fault}")

    edges = set()
    for u, v, weight in G.edges(data="weight", default=_default(G, "edge", "weight", 1)):
        bit = _bit(weight)
        if bit is None:
            raise refusal(f"has the weight {_shown(weight)}. Use only 1, or 0 for no edge.")
        if not bit:
            continue
        if (u in rows) == (v in rows):
            side = "checks" if u in rows else "variables"
            raise refusal(f"joins two {side}. Every edge must join a check to a variable.")
        if (u, v) in edges:
            raise refusal("is repeated. Keep one of the parallel edges.")
        edges.add((u, v))
    # A set, since a directed graph may hold an edge once each way.
    ones = {(rows[u], columns[v]) if u in rows else (rows[v], columns[u]) for u, v in edges}
    places = np.array(list(ones), dtype=np.int32).reshape(-1, 2)
    return sparse.coo_array((np.ones(len(ones), bool), places.T), (len(rows), len(columns)))


def _default(G: nx.Graph, kind: str, attribute: str, otherwise: int | None) -> Any:
    """GraphML may state an attribute once for all, which networkx keeps on the graph."""
    defaults = G.graph.get(f"{kind}_default")
    return defaults.get(attribute, otherwise) if isinstance(defaults, Mapping) else otherwise


def _bit(value: object) -> int | None:
    return _BITS.get(str(value).strip().lower())


def _shown(value: object) -> str:
    return quoted(str(value))

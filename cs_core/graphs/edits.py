"""Graphs made from other graphs: edges that trade ends, checks added or left out, lifts."""

from collections.abc import Sequence
from itertools import count, islice
from typing import Any

import numpy as np
from scipy import sparse

from cs_core.errors import InputError, whole_number
from cs_core.graphs.graph import Graph, require_graph
from cs_core.graphs.names import Names
from cs_core.randomness import Draws

Swap = tuple[int, int, int, int]
"""(v1, c1, v2, c2): the edges (v1, c1) and (v2, c2) become (v1, c2) and (v2, c1)."""


def apply_swaps(graph: Graph, swaps: Sequence[Swap]) -> Graph:
    """The graph after these swaps, in order. Every node keeps its degree.

    >>> graph = Graph.from_matrix([[1, 0], [0, 1]])
    >>> apply_swaps(graph, [(0, 0, 1, 1)]).matrix.toarray().tolist()
    [[0, 1], [1, 0]]
    """
    edge_check = require_graph(graph).edge_check.copy()
    for swap in _listed(swaps, "swaps must be a list of (variable, check, variable, check)."):
        v1, c1, v2, c2 = _checked_swap(graph, swap)
        for variable, old, new in ((v1, c1, c2), (v2, c2, c1)):
            own = edge_check[graph.first_edge[variable] : graph.first_edge[variable + 1]]
            if old not in own:
                choice = ", ".join(map(str, own.tolist()))
                cure = f"Pick one of its checks: {choice}." if choice else "Pick another variable."
                raise InputError(f"Variable {variable} has no edge to check {old}. {cure}")
            if new in own:
                raise InputError(
                    f"Variable {variable} already has an edge to check {new}, "
                    "so the swap would repeat it. Pick another edge."
                )
            own[own == old] = new
            own.sort()
    return Graph(graph.m, graph.first_edge, edge_check, *graph.names)


def add_checks(graph: Graph, checks: Sequence[Sequence[int]]) -> Graph:
    """The graph with a further check, numbered from m on, over each list of variables.

    Where the checks have names, the new ones are "extra 1", "extra 2" and so on.

    >>> add_checks(Graph.from_matrix([[1, 1, 1]]), [[0, 2]]).matrix.toarray().tolist()
    [[1, 1, 1], [1, 0, 1]]
    """
    n = require_graph(graph).n
    advice = "checks must be a list of lists of variables, such as [[0, 2], [5]]."
    variables: list[int] = []
    starts = [0]
    for check in _listed(checks, advice):
        own = [_node("variable", variable, n) for variable in _listed(check, advice)]
        if not own:
            raise InputError("An extra check has no variables. Give it at least one.")
        if len(set(own)) < len(own):
            twice = np.bincount(own).argmax()
            raise InputError(f"An extra check repeats variable {twice}. Name it once.")
        variables += own
        starts.append(len(variables))
    if not variables:
        return graph
    larger = with_rows(graph, variables, starts)
    return larger.with_names(graph.variable_names, _extended(graph.check_names, len(starts) - 1))


def with_rows(graph: Graph, variables: Any, starts: Any) -> Graph:
    """``add_checks`` for rows known to be sound, given as in CSR. It drops the names."""
    ones = np.ones(len(variables), dtype=np.int32)
    extra = sparse.csr_array((ones, variables, starts), shape=(len(starts) - 1, graph.n))
    return Graph.from_matrix(sparse.vstack([graph.rows, extra]))


def without_checks(graph: Graph, checks: Sequence[int]) -> Graph:
    """The graph less these checks' edges. The checks stay, so that the rest keep their numbers.

    >>> without_checks(Graph.from_matrix([[1, 1], [0, 1]]), [0]).matrix.toarray().tolist()
    [[0, 0], [0, 1]]
    """
    is_kept = ~np.isin(graph.edge_check, [_node("check", j, graph.m) for j in checks])
    first_edge = np.append(0, np.cumsum(is_kept))[graph.first_edge].astype(np.int32)
    return Graph(graph.m, first_edge, graph.edge_check[is_kept], *graph.names)


def _extended(names: Names | None, more: int) -> Names | None:
    if names is None:
        return None
    taken = set(names)
    fresh = (name for number in count(1) if (name := f"extra {number}") not in taken)
    return (*names, *islice(fresh, more))


def lifted(graph: Graph, copies: int, seed: int) -> Graph:
    """A random lift: this many copies of the graph, with each edge's copies shuffled among them.

    Variable i of copy z is z·n + i, and check j of copy z is j·copies + z.
    """
    keys = Draws(seed, "lift").words(copies * graph.edges).reshape(copies, graph.edges)
    checks = graph.edge_check * copies + np.argsort(keys, axis=0, kind="stable")
    first_edge = np.append(0, np.cumsum(np.tile(graph.variable_degrees, copies)))
    return Graph(graph.m * copies, first_edge.astype(np.int32), checks.astype(np.int32).ravel())


def _checked_swap(graph: Graph, swap: Any) -> Swap:
    advice = "A swap is four numbers: a variable, its check, another variable and its check."
    ends = _listed(swap, advice)
    if len(ends) != 4:
        raise InputError(advice)
    v1, v2 = (_node("variable", end, graph.n) for end in ends[::2])
    c1, c2 = (_node("check", end, graph.m) for end in ends[1::2])
    if v1 == v2 or c1 == c2:
        shared = f"variable {v1}" if v1 == v2 else f"check {c1}"
        raise InputError(f"Both edges end at {shared}. Pick two edges with no end in common.")
    return v1, c1, v2, c2


def _node(kind: str, value: Any, total: int) -> int:
    if isinstance(value, int | np.integer) and abs(int(value)) < 10**18 and not 0 <= value < total:
        raise InputError(f"There is no {kind} {value}. Use a number from 0 to {total - 1}.")
    return whole_number(kind, value, 0, total - 1)


def _listed(values: Any, advice: str) -> list[Any]:
    try:
        return list(values)
    except TypeError:
        raise InputError(advice) from None

"""Quasi-cyclic matrices: tables of Z × Z blocks, each a sum of shifted identities, or zero.

A shift of s is the identity with its ones moved s places to the right.
"""

import math
from typing import Any

import numpy as np

from cs_core.arrays import Indices
from cs_core.errors import InputError, whole_number
from cs_core.graphs.graph import Graph, require_graph

_SAMPLED_EDGES = 32


def shifted(indices: Any, block: int, by: Any = 1) -> Indices:
    """Variables or checks, each moved on within its block. This maps the graph onto itself.

    >>> shifted([0, 2, 5], 3).tolist()
    [1, 0, 3]
    """
    indices = np.asarray(indices, np.int64)
    return np.asarray(indices - indices % block + (indices + by) % block)


def least_shifts(sets: Indices, block: int) -> tuple[Indices, Indices]:
    """For each row, a set in order: the least set of its orbit, and how many sets the orbit has."""
    least, ties = sets, np.ones(len(sets), np.int64)
    rows = np.arange(len(sets))
    for column in range(sets.shape[1] if block > 1 else 0):
        # The least set starts a block, so only the shifts that bring a member there compete.
        is_rival = sets[:, column] // block == sets[:, 0] // block
        if not is_rival.any():
            break
        rival = np.sort(shifted(sets, block, -sets[:, [column]]))
        at = (rival != least).argmax(axis=1)
        order = np.where(is_rival, rival[rows, at] - least[rows, at], 1) if column else 0 * rows - 1
        least = np.where(order[:, None] < 0, rival, least)
        ties = np.where(order < 0, 1, ties + (order == 0))
    return least, block // ties


def circulant_size(graph: Graph) -> int | None:
    """The largest Z, from 2 up, for which the matrix is made of Z × Z circulants.

    >>> circulant_size(Graph.from_matrix([[1, 0, 1, 1], [0, 1, 1, 1]]))
    2
    """
    return next((size for size in _common_divisors(graph) if _is_cyclic(graph, size)), None)


def require_circulants(graph: Graph, block: Any) -> int:
    """``block`` as an int, if the matrix is made of circulants of that size."""
    require_graph(graph)
    block = whole_number("block", block, 1)
    if graph.m % block or graph.n % block:
        cause = (
            f"block = {block:,} does not divide both sides of a {graph.m:,} × {graph.n:,} matrix"
        )
    elif not _is_cyclic(graph, block):
        cause = f"This matrix is not made of {block:,} × {block:,} circulants"
    else:
        return block
    sizes = [size for size in _common_divisors(graph) if _is_cyclic(graph, size)]
    if not sizes:
        cure = "No size from 2 up fits its rows and columns in this order, so leave block out."
        raise InputError(f"{cause}. {cure}", {"block": None})
    choices = " or ".join(map(str, sizes[:6]))
    raise InputError(f"{cause}. Use block = {choices}, or leave block out.", {"block": sizes[0]})


def shifts_of(graph: Graph, block: int) -> list[tuple[int, int, int]]:
    """(Block row, block column, shift) for each shifted identity, in order. Not validated."""
    leads = graph.edge_variable % block == 0
    rows, offsets = np.divmod(graph.edge_check[leads], block)
    parts = rows, graph.edge_variable[leads] // block, -offsets % block
    return sorted(zip(*(part.tolist() for part in parts), strict=True))


def _common_divisors(graph: Graph) -> list[int]:
    """From the largest down to 2."""
    common = math.gcd(require_graph(graph).m, graph.n)
    small = [size for size in range(1, math.isqrt(common) + 1) if common % size == 0]
    return sorted({*small, *(common // size for size in small)} - {1}, reverse=True)


def _is_cyclic(graph: Graph, block: int) -> bool:
    # A few edges rule out most sizes, and spare a sort of them all.
    for edge in range(0, graph.edges, graph.edges // _SAMPLED_EDGES + 1):
        variable, check = shifted([graph.edge_variable[edge], graph.edge_check[edge]], block)
        if check not in graph.checks_of(variable):
            return False
    moved = shifted(graph.edge_variable, block) * graph.m + shifted(graph.edge_check, block)
    edges = graph.edge_variable.astype(np.int64) * graph.m + graph.edge_check
    return np.array_equal(np.sort(moved), edges)

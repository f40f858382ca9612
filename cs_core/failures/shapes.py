"""Which sets of variables have the same shape: renumbering turns one's checks into the other's.

That is, the sets' columns are the same matrix but for the order of its rows and columns.
"""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cs_core.arrays import Indices
from cs_core.graphs.graph import Graph

Colours = NDArray[np.uint64]
_EDGES_AT_ONCE = 200_000
_ROUNDS = 3
_MOST_SINGLED_OUT = 8


def shape_labels(graph: Graph, sets: Indices) -> Indices:
    """For each row of ``sets``, the number of a row that stands for its shape.

    Colour refinement tells most shapes apart, and numbers most sets of one shape alike.
    networkx decides between the few numberings that are left.
    """
    columns = graph.transposed().rows
    edges = int(graph.variable_degrees[sets].sum())
    batches = np.array_split(sets, min(1 + edges // _EDGES_AT_ONCE, len(sets)))
    invariants, numberings = np.hstack([_hashes(columns, batch) for batch in batches])
    _, firsts, numbering_of = np.unique(numberings, return_index=True, return_inverse=True)
    seen: defaultdict[int, list[int]] = defaultdict(list)
    labels = []
    for row in firsts:
        rivals = seen[invariants[row]]
        label = next((at for at in rivals if _are_alike(graph, sets[at], sets[row])), row)
        if label == row:
            rivals.append(row)
        labels.append(label)
    return np.array(labels)[numbering_of]


def _hashes(columns: sparse.csr_array, sets: Indices) -> tuple[Colours, Colours]:
    """Of each set: a hash that its whole shape shares, and one that no other shape does."""
    count, size = sets.shape
    own = columns[sets.ravel()]
    # Each set gets a copy of its checks, so that all the sets are coloured as one graph.
    owner = np.repeat(np.arange(sets.size) // size, np.diff(own.indptr))
    copies, checks = np.unique(owner * columns.shape[1] + own.indices, return_inverse=True)
    ones = np.ones(len(checks), np.uint64)
    edges = sparse.csr_array((ones, checks, own.indptr), (sets.size, len(copies)))

    def refined(colours: Colours) -> Colours:
        flat = colours.ravel()
        for _ in range(_ROUNDS):
            flat = _mixed(flat + edges @ _mixed(edges.T @ flat))
        return flat.reshape(count, size)

    colours = refined(np.ones(sets.shape, np.uint64))
    invariants, rows = colours.sum(axis=1), np.arange(count)
    for _ in range(min(size - 1, _MOST_SINGLED_OUT)):
        order = np.argsort(colours, axis=1)
        is_tied = np.diff(np.take_along_axis(colours, order, axis=1), axis=1) == 0
        if not is_tied.any():
            break
        colours[rows, order[rows, is_tied.argmax(axis=1)]] += np.uint64(1)
        colours = refined(colours)
    ranks = colours.argsort(axis=1).argsort(axis=1).astype(np.uint64)
    return invariants, refined(_mixed(ranks)).sum(axis=1)


def _mixed(words: Colours) -> Colours:
    """Scatters the bits, so that sums of different colours differ."""
    for _ in range(3):
        words = ((words ^ words >> np.uint64(32)) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return words


def _are_alike(graph: Graph, first: Indices, second: Indices) -> bool:
    import networkx as nx

    # Edges run from variable to check, so that no check is matched with a variable.
    networks = (
        nx.DiGraph([(f"v{i}", f"c{j}") for i in members for j in graph.checks_of(i)])
        for members in (first, second)
    )
    return bool(nx.vf2pp_is_isomorphic(*networks))

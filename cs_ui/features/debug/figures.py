"""A stall in three rows: loose lower bounds, their checks, loose upper bounds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cs_core import Graph
from cs_core.failures.stall import Stall
from cs_ui.figures import pieces
from cs_ui.figures.pieces import Piece
from cs_ui.player import palette

MOST_EDGES = 72
ROW_NAMES = (
    ("<b>W</b>: lower<br>bound loose", palette.LOWER),
    ("their<br>checks", palette.MUTED),
    ("<b>U</b>: upper<br>bound loose", palette.UPPER),
)
OPEN_ROW_NAMES = (
    ("surely<br>nonzero", palette.MUTED),
    ROW_NAMES[1],
    ("may be<br>zero", palette.MUTED),
)


def core_piece(
    graph: Graph, top: Sequence[int], core: Sequence[int], extra: Sequence[str] = ()
) -> Piece:
    """A core too large to read is cut down to a part that hangs together."""
    members, note = list(core), ""
    edge_count = int(graph.variable_degrees[members].sum())
    if edge_count > MOST_EDGES:
        stuck = np.zeros(graph.n, dtype=int)
        stuck[members] = 1
        members = pieces.grow_connected(
            graph, stuck, max(2, MOST_EDGES * 2 // 3 * len(members) // edge_count)
        )
        note = f"{len(members)} of these {len(core):,} variables are drawn."
    layers = pieces.around_checks(graph, members[:MOST_EDGES], top, MOST_EDGES)
    # Nodes that an edit brings in go at the ends, so the core keeps its shape.
    for node in dict.fromkeys(extra):
        if not any(node in layer for layer in layers):
            layers[1 if node[0] == "c" else 2].append(node)
    return pieces.in_rows(graph, layers, note, ROW_NAMES)


def before_and_after(before: Graph, after: Graph, stall: Stall) -> tuple[Piece, Piece]:
    """The same nodes in the same places, with the edges that differ marked."""
    old, new = (_edge_set(graph) for graph in (before, after))
    changed = sorted(old ^ new)[:12]
    both = core_piece(
        before,
        stall.W,
        stall.members,
        [node for v, c in changed for node in (f"v{v}", f"c{c}")],
    )
    pair = []
    for graph, own in ((before, old), (after, new)):
        places = {n: p for n, p in both.positions.items() if pieces.is_node(graph, n)}
        marked = tuple((f"v{v}", f"c{c}") for v, c in changed if (v, c) in own)
        edges = pieces.edges_among(graph, places)
        pair.append(replace(both, positions=places, edges=edges, marked=marked, row_names=()))
    return pair[0], pair[1]


def _edge_set(graph: Graph) -> set[tuple[int, int]]:
    return set(zip(graph.edge_variable.tolist(), graph.edge_check.tolist(), strict=True))

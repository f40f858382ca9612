"""The piece of the graph on which a proof lights its sets."""

from collections.abc import Sequence

import numpy as np

from cs_core import Graph
from cs_ui.figures import pieces
from cs_ui.figures.pieces import Piece
from cs_ui.player import palette

MOST_EDGES = 130


def three_rows(
    graph: Graph, top: Sequence[int], bottom: Sequence[int], names: tuple[str, str, str]
) -> Piece:
    """Two groups of variables, most telling first, with their checks between them."""
    everyone, note = [*top, *bottom], ""
    edges = int(graph.variable_degrees[everyone].sum())
    shown = everyone
    if edges > MOST_EDGES:
        interest = np.zeros(graph.n, dtype=int)
        for group in (bottom, top):
            interest[list(group)] = np.linspace(1000, 500, len(group))
        grown = pieces.grow_connected(
            graph, interest, max(1, MOST_EDGES // 2 * len(everyone) // edges)
        )
        shown = [i for i in grown if interest[i]]
        note = f"{len(shown)} of {len(everyone):,} variables are drawn; the counts cover them all."
    layers = pieces.around_checks(graph, shown, top, MOST_EDGES)
    if len(layers[1]) == MOST_EDGES:
        note = f"{note} At most {MOST_EDGES} checks are drawn.".strip()
    return pieces.in_rows(graph, layers, note, tuple((name, palette.MUTED) for name in names))

"""A small graph and its signal, as the plain data that web/board.js takes."""

from typing import Any

from cs_core import Graph
from cs_core.arrays import Floats
from cs_ui.figures import pieces
from cs_ui.player.names import names_data


def board(graph: Graph, x: Floats) -> dict[str, Any]:
    piece = pieces.whole(graph)
    return {
        "n": graph.n,
        "checks": [graph.variables_of(j).tolist() for j in range(graph.m)],
        "x": x.astype(int).tolist(),
        "places": {
            kind: [{"home": piece.positions[node]} for node in piece.nodes(kind)] for kind in "vc"
        },
        **({"names": names} if (names := names_data(graph)) else {}),
    }

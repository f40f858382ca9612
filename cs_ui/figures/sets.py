"""A set of variables, with the checks that it reaches."""

import numpy as np

from cs_core import Graph
from cs_core.expansion.verdicts import SetExpansion
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Drawing
from cs_ui.figures.pieces import node_name
from cs_ui.player import palette
from cs_ui.player.figure import Figure
from cs_ui.text import counted

MOST_DRAWN_EDGES = 120


def set_and_checks(graph: Graph, chosen: SetExpansion, room: int = 400) -> Figure:
    """The set in the middle, the checks that see one member above, and the shared ones below."""
    degrees = graph.variable_degrees[list(chosen.members)]
    shown = chosen.members[: max(1, int((np.cumsum(degrees) <= MOST_DRAWN_EDGES).sum()))]
    reached = {int(j) for i in shown for j in graph.checks_of(i)[:MOST_DRAWN_EDGES]}
    unique, shared = (
        [f"c{j}" for j in js if j in reached] for js in (chosen.unique, chosen.shared)
    )
    layers = [unique, [f"v{i}" for i in shown], shared]
    names = (
        (f"<b>{len(chosen.unique):,} unique</b><br>see just one", palette.SETTLED),
        (f"<b>the set S</b><br>{counted(len(chosen.members), 'variable')}", palette.SELECTED),
        (f"<b>{len(chosen.shared):,} shared</b><br>see several", palette.ALARM),
    )
    note = f"The first {len(shown)} members are drawn." if len(shown) < len(chosen.members) else ""
    piece = pieces.in_rows(graph, pieces.barycentre_sort(graph, layers), room, note, names)
    drawing = Drawing(piece, margin=(28, 16, 20, 20))
    drawing.add_all_edges()
    checks = piece.nodes("c")
    drawing.add_nodes(
        "c",
        [palette.SETTLED_TINT if node in unique else palette.ALARM_TINT for node in checks],
        [palette.SETTLED if node in unique else palette.ALARM for node in checks],
        [node_name(node) for node in checks],
    )
    hover = [node_name(node) for node in piece.nodes("v")]
    drawing.add_nodes("v", palette.SELECTED_TINT, palette.SELECTED, hover)
    return drawing.figure

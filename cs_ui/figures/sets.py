"""A set of variables, with the checks that it reaches."""

import numpy as np

from cs_core import Graph
from cs_core.expansion.verdicts import SetExpansion
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Scene, spotlight
from cs_ui.player import palette
from cs_ui.player.figure import Figure
from cs_ui.text import counted

MOST_DRAWN_EDGES = 120


def set_and_checks(graph: Graph, chosen: SetExpansion) -> Figure:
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
    piece = pieces.in_rows(graph, pieces.barycentre_sort(graph, layers), note, names)
    tones = zip(layers, ("settled", "selected", "alarm"), strict=True)
    return spotlight(piece, [Scene({node: tone for layer, tone in tones for node in layer})])

"""A piece of the graph with different nodes and edges lit at each step."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from cs_core import Graph
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Drawing
from cs_ui.figures.pieces import Piece, node_name
from cs_ui.player import palette
from cs_ui.player.figure import Figure, PerStep, per_step

MOST_EDGES = 130
TONES = {
    "lower": (palette.LOWER_TINT, palette.LOWER),
    "upper": (palette.UPPER_TINT, palette.UPPER),
    "settled": (palette.SETTLED_TINT, palette.SETTLED),
    "ink": (palette.BAND, palette.INK),
    "plain": (palette.PAPER, palette.MUTED),
    "off": (palette.PAPER, palette.GRID),
}


@dataclass(frozen=True)
class Scene:
    tones: Mapping[str, str] = field(default_factory=dict)
    """Each lit node's tone. Edges are drawn only between lit nodes."""
    bold: Iterable[tuple[str, str]] = ()
    bold_tone: str = "settled"


def node_tones(kind: str, indices: Iterable[int], tone: str) -> dict[str, str]:
    return {f"{kind}{index}": tone for index in indices}


def spotlight(piece: Piece, scenes: Sequence[Scene]) -> Figure:
    drawing = Drawing(piece, margin=(26, 16, 24, 24))
    between_lit = [[e for e in piece.edges if all(n in s.tones for n in e)] for s in scenes]
    drawing.figure.add_line(
        "edges", palette.EDGE, 1, **per_step([*map(drawing.along, between_lit)])
    )
    bold = [drawing.along(sorted(set(piece.edges).intersection(s.bold))) for s in scenes]
    drawing.figure.add_line(
        "bold", PerStep(TONES[s.bold_tone][1] for s in scenes), 2.5, **per_step(bold)
    )
    for kind in "cv":
        nodes = piece.nodes(kind)
        fill, outline = (
            PerStep([TONES[s.tones.get(node, "off")][part] for node in nodes] for s in scenes)
            for part in (0, 1)
        )
        drawing.add_nodes(kind, fill, outline, [node_name(node) for node in nodes])
    for side in ("upper", "lower"):
        marked = [[v for v in piece.nodes("v") if s.tones.get(v) == side] for s in scenes]
        drawing.add_badges(side, per_step([drawing.at(nodes) for nodes in marked]))
    return drawing.figure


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
    return pieces.in_rows(graph, layers, 560, note, tuple((name, palette.MUTED) for name in names))

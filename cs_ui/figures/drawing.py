"""How a piece of a graph is drawn on every page: variables are circles, checks are squares."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from cs_ui.figures.pieces import Piece
from cs_ui.player import palette
from cs_ui.player.figure import Figure, Spec, hidden_axis, label, layout, polylines

HALO = ", ".join(f"{x}px {y}px 0 {palette.PAPER}" for x in (-2, 0, 2) for y in (-2, 0, 2))
"""A text shadow that keeps a label legible over edges."""
ASPECT = (1.8, 1)
_SIDES = {
    "bottom center": (0, -1),
    "top center": (0, 1),
    "middle right": (1, 0),
    "middle left": (-1, 0),
}


def selection_ring(size: int) -> Spec:
    ring = {"color": palette.SELECTED, "width": 2.5}
    return {"size": size, "color": palette.SELECTED_TINT, "line": ring}


class Drawing:
    """Builds the figure in layers, from the back: edges, highlights, nodes, labels."""

    def __init__(self, piece: Piece, margin: Sequence[int] = (16, 16, 16, 16)) -> None:
        self.piece = piece
        crowd = len(piece.positions)
        usual = 22 if crowd <= 26 else 18 if crowd <= 46 else 11
        self.size, self.check_size = piece.sizes or (usual, usual)
        self.is_roomy = self.size >= 16
        span = (-1.02, 1.02)
        if piece.row_names:
            margin = (margin[0] + 62, *margin[1:])
        frame = layout(margin, xaxis=hidden_axis(span), yaxis=hidden_axis(span), dragmode="zoom")
        frame["annotations"] = [
            label(text, 0, y, colour, xref="paper", xanchor="left", xshift=-margin[0], align="left")
            for y, (text, colour) in zip((1, 0, -1), piece.row_names, strict=False)
        ]
        self.figure = Figure(frame, note=piece.note)

    def at(self, nodes: Iterable[str]) -> Spec:
        points = [self.piece.positions[node] for node in nodes]
        return {"x": [round(x, 3) for x, _ in points], "y": [round(y, 3) for _, y in points]}

    def along(self, edges: Iterable[tuple[str, str]]) -> Spec:
        return polylines([self.piece.positions[a], self.piece.positions[b]] for a, b in edges)

    def add_all_edges(self) -> None:
        self.figure.add_line("edges", palette.EDGE, 1, **self.along(self.piece.edges))
        if self.piece.marked:
            self.figure.add_line(
                "marked", palette.SELECTED, 4, "dot", **self.along(self.piece.marked)
            )

    def add_selection(self, role: str = "selection", nodes: Iterable[str] = ()) -> None:
        marker = selection_ring(self.size + 14)
        self.figure.add(role, **self.at(nodes), mode="markers", marker=marker, cliponaxis=False)

    def add_nodes(self, kind: str, fill: Any, outline: Any, hover: Any, width: Any = 1.5) -> None:
        """All the variables ("v") or checks ("c"), clickable, with their indices inside."""
        nodes = self.piece.nodes(kind)
        size = self.size if kind == "v" else self.check_size
        digits = max((len(node) - 1 for node in nodes), default=1)
        font = min(12, round(size * (0.56 if digits < 3 else 0.46)))
        self.figure.add(
            "variables" if kind == "v" else "checks",
            **self.at(nodes),
            customdata=nodes,
            mode="markers+text" if size >= 16 and digits <= 3 else "markers",
            text=[node[1:] for node in nodes],
            textfont={"size": font, "color": palette.INK},
            marker={
                "symbol": "circle" if kind == "v" else "square",
                "size": size - 2 if kind == "c" else size,
                "color": fill,
                "line": {"color": outline, "width": width},
            },
            cliponaxis=False,
            hoverinfo="text",
            hovertext=hover,
        )

    def add_badges(self, side: str, where: Spec) -> None:
        """An arrowhead that presses on a variable: from above (upper) or below (lower)."""
        colour, angle = (palette.UPPER, 180) if side == "upper" else (palette.LOWER, 0)
        marker = {"symbol": "arrow", "angle": angle, "color": colour}
        marker |= {"size": self.size * 0.42, "standoff": self.size / 2}
        self.figure.add(f"{side} badges", **where, mode="markers", marker=marker, cliponaxis=False)

    def add_captions(
        self, role: str, nodes: list[str], text: Any, sides: Any, gap: int = 0
    ) -> None:
        """Text beside nodes; ``sides`` are Plotly text positions."""
        self.figure.add(
            role,
            **self.at(nodes),
            mode="markers+text",
            marker={"size": self.size * 0.8 + gap, "color": palette.CLEAR},
            text=text,
            textposition=sides,
            textfont={"size": 11, "color": palette.INK, "shadow": HALO},
            cliponaxis=False,
        )

    def clear_side(self, node: str) -> str:
        """The side of a node that its edges keep furthest from."""
        here = np.array(self.piece.positions[node])
        ends = [a if b == node else b for a, b in self.piece.edges if node in (a, b)]
        ways = (
            np.array([self.piece.positions[end] for end in ends]).reshape(-1, 2) - here
        ) * ASPECT
        ways /= np.maximum(np.linalg.norm(ways, axis=1, keepdims=True), 1e-9)
        if here[1] <= -0.99:
            return "bottom center"
        return min(_SIDES, key=lambda side: (ways @ _SIDES[side]).max(initial=-1))

    def outward(self, node: str) -> str:
        """The side of a node that faces away from the middle of the picture."""
        x, y = self.piece.positions[node]
        if abs(y) > 0.8 * abs(x) or abs(x) < 0.6 or self.piece.centre is None:
            return "top center" if y > 0 else "bottom center"
        return "middle right" if x > 0 else "middle left"

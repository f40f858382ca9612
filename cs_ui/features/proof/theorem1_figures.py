"""Theorem 1's pictures. A slide is an iteration and a stage of its argument."""

from collections.abc import Sequence
from itertools import groupby

from cs_core import Graph
from cs_core.proofs.theorem1 import Iteration, Theorem1
from cs_ui.features.proof.rows import three_rows
from cs_ui.figures.drawing import Scene, node_tones, spotlight
from cs_ui.figures.pieces import unique_edges
from cs_ui.player import palette
from cs_ui.player.figure import HALO, Figure, axis, box, filled, layout, per_step, polylines

STAGES = ("W", "V", "T", "U", "T¹", "next W")
Slide = tuple[int, int]
_BARS = {
    "W": palette.LOWER,
    "T": palette.MUTED,
    "U": palette.UPPER,
    "T¹": palette.SETTLED,
    "next W": palette.LOWER,
}


def sets_on_graph(graph: Graph, report: Theorem1, slides: Sequence[Slide]) -> Figure:
    # Later sets lie inside earlier ones, so listing them first puts the longest-lived in front.
    rounds = report.iterations[::-1]
    support = dict.fromkeys(i for iteration in rounds for i in iteration.sets.W)
    rest = dict.fromkeys(i for iteration in rounds for i in iteration.sets.T if i not in support)
    piece = three_rows(graph, [*support], [*rest], ("the<br>nonzeros", "checks", "zeros<br>in T"))
    drawn = set(piece.positions)
    return spotlight(piece, [_scene(piece.edges, drawn, graph, report, slide) for slide in slides])


def _scene(
    edges: list[tuple[str, str]], drawn: set[str], graph: Graph, report: Theorem1, slide: Slide
) -> Scene:
    iteration, stage = report.iterations[slide[0]], STAGES[slide[1]]
    sets = iteration.sets

    def on(kind: str, indices: Sequence[int], tone: str) -> dict[str, str]:
        chosen = set(indices)
        return node_tones(
            kind, (int(n[1:]) for n in drawn if n[0] == kind and int(n[1:]) in chosen), tone
        )

    W = on("v", sets.W, "lower")
    if stage == "W":
        return Scene(W | {node: "plain" for node in drawn if node[0] == "c"})
    V = on("c", sets.V, "lower")
    if stage == "V":
        return Scene(W | V, [edge for edge in edges if edge[0] in W], "lower")
    T = on("v", sets.T, "ink") | V
    if stage == "T":
        return Scene(T)
    if stage == "U":
        return Scene(T | on("v", sets.U, "upper"))
    cured = on("v", sets.T1, "settled")
    if stage == "next W":
        left = on("v", sets.W, "settled") | on("v", iteration.next_W, "lower")
        return Scene(left | on("c", sets.V, "plain"))
    private = unique_edges(graph, edges, set(sets.T))
    return Scene(T | cured | {c: "settled" for _, c in private}, private)


def nested_sets(report: Theorem1, slides: Sequence[Slide]) -> Figure:
    """The members of T side by side, and under them a bar for each set they belong to."""
    widest = max(len(iteration.sets.T) for iteration in report.iterations)
    figure = Figure(
        layout(
            margin=(52, 6, 2, 4),
            xaxis=axis((0, widest * 1.22), visible=False),
            yaxis=axis((4.6, -0.6), tickvals=[*range(5)], ticktext=[*_BARS], showgrid=False),
        )
    )
    spans = [_spans(iteration) for iteration in report.iterations]
    counts = []
    for row, (name, colour) in enumerate(_BARS.items()):
        shown = [spans[t][name] if stage >= STAGES.index(name) else None for t, stage in slides]
        bars = [polylines(box(a, b, row - 0.33, row + 0.33) for a, b in s or ()) for s in shown]
        figure.add(name, **per_step(bars), **filled(colour))
        counts.append(["" if s is None else f"{sum(b - a for a, b in s):,}" for s in shown])
    figure.add(
        "sizes",
        **per_step([{"text": list(texts)} for texts in zip(*counts, strict=True)]),
        x=[widest * 1.02] * 5,
        y=[*range(5)],
        mode="text",
        textposition="middle right",
        textfont={"size": 13, "weight": 700, "color": palette.INK},
    )
    return figure


def _spans(iteration: Iteration) -> dict[str, list[tuple[int, int]]]:
    sets = iteration.sets
    members = dict(
        zip(_BARS, map(set, (sets.W, sets.T, sets.U, sets.T1, iteration.next_W)), strict=True)
    )
    order = sorted(
        sets.T,
        key=lambda i: (
            i not in members["W"],
            i not in members["T¹"],
            i in members["next W"],
            (i in members["U"]) == (i in members["W"]),
        ),
    )
    spans: dict[str, list[tuple[int, int]]] = {}
    for name, own in members.items():
        spans[name], start = [], 0
        for is_in, run in groupby(i in own for i in order):
            end = start + len(list(run))
            if is_in:
                spans[name].append((start, end))
            start = end
    return spans


def shrinking(report: Theorem1, slides: Sequence[Slide]) -> Figure:
    """|W| by iteration, under what the proof allows."""
    sizes = [len(iteration.sets.W) for iteration in report.iterations]
    sizes.append(len(report.iterations[-1].next_W))
    last = len(sizes) - 1
    figure = Figure(
        layout(
            margin=(42, 10, 4, 32),
            xaxis=axis((-0.3, last + 0.3), "iteration t", showgrid=False, dtick=1 + last // 8),
            yaxis=axis(
                (-0.08 * report.k, 1.4 * report.k), "|W|", **({"dtick": 1} if report.k < 5 else {})
            ),
        )
    )
    for role, values, colour, dash in (
        ("guaranteed", report.envelope, palette.SETTLED, "dash"),
        ("local", report.local_envelope, palette.MUTED, "dot"),
    ):
        if values:
            figure.add_line(role, colour, 2, dash, x=[*range(len(values))], y=list(values))
    if report.fails_at is not None:
        figure.add(
            "no expansion",
            x=[report.fails_at],
            y=[sizes[report.fails_at]],
            text=["ε ≤ 0"],
            mode="markers+text",
            textposition="top right" if report.fails_at <= last / 2 else "top left",
            textfont={"size": 12, "color": palette.ALARM, "weight": 700, "shadow": HALO},
            marker={
                "size": 16,
                "color": palette.ALARM_TINT,
                "line": {"color": palette.ALARM, "width": 2},
            },
        )
    reached = [t + 1 + (stage == len(STAGES) - 1) for t, stage in slides]
    figure.add(
        "sizes",
        **per_step([{"x": [*range(count)], "y": sizes[:count]} for count in reached]),
        mode="lines+markers",
        line={"color": palette.LOWER, "width": 2.5},
        marker={"color": palette.LOWER, "symbol": "triangle-up", "size": 10},
    )
    return figure

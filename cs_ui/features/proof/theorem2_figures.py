"""Theorem 2's pictures: the error, and each lemma."""

import math
from collections.abc import Mapping, Sequence

from cs_core import Graph
from cs_core.proofs.theorem2 import Theorem2
from cs_core.proofs.witness import WitnessTree
from cs_ui.features.proof.rows import three_rows
from cs_ui.figures.drawing import Scene, node_tones, spotlight
from cs_ui.figures.pieces import unique_edges
from cs_ui.player import palette
from cs_ui.player.figure import (
    HALO,
    Figure,
    Point,
    axis,
    box,
    filled,
    hidden_axis,
    layout,
    polylines,
)
from cs_ui.text import counted, number, summed, variable

MOST_BRANCHES = 8
MOST_LEAVES = 7


def curves(lines: Mapping[str, tuple[Sequence[float], str, str]], title: str) -> Figure:
    """Named (values, colour, dash) by iteration; on a log scale where they span decades."""
    values = [value for series, _, _ in lines.values() for value in series]
    last = max(len(series) for series, _, _ in lines.values()) - 1
    low, high = min(values), max(values) or 1.0
    scale = axis((-0.04 * high, 1.08 * high), title)
    if low > 0 and high > 20 * low:
        scale = axis(
            (math.log10(low) - 0.2, math.log10(high) + 0.2),
            title,
            type="log",
            exponentformat="power",
            dtick=1,
        )
    across = axis((-0.15, last + 0.15), "iteration t", showgrid=False, dtick=1 + last // 10)
    figure = Figure(layout((52, 12, 8, 36), xaxis=across, yaxis=scale))
    for name, (series, colour, dash) in lines.items():
        figure.add(
            name,
            x=[*range(len(series))],
            y=list(series),
            mode="lines" if name in ("tail", "bound") else "lines+markers",
            line={"color": colour, "width": 2.5, "dash": dash},
            hoverinfo="text",
            hovertext=[f"{name}: {number(value)}" for value in series],
        )
    return figure


def peeling(graph: Graph, report: Theorem2, count: int) -> Figure:
    """A scene for each of the first layers: it is lit, and the earlier ones are gone."""
    layers = [layer.members for layer in report.layers.layers[1:]]
    inside = [i for layer in (*layers, report.layers.left_over) for i in layer]
    head = set(report.head)
    names = ("the head", "its checks", "tail entries<br>inside them")
    piece = three_rows(graph, report.head, [i for i in inside if i not in head], names)
    checks = dict.fromkeys(piece.nodes("c"), "plain")
    scenes, remaining = [Scene(node_tones("v", inside, "ink") | checks)], set(inside)
    for layer in layers[: count - 1]:
        alone = unique_edges(graph, piece.edges, remaining)
        tones = node_tones("v", remaining, "ink") | checks | node_tones("v", layer, "settled")
        scenes.append(Scene(tones | {c: "settled" for _, c in alone}, alone))
        remaining.difference_update(layer)
    return spotlight(piece, scenes)


def matched(graph: Graph, report: Theorem2) -> Figure:
    """Two scenes: B(head) beside the head, then the checks each is given."""
    piece = three_rows(graph, report.head, report.boundary, ("the head", "checks", "B(head)"))
    near = {c for v, c in piece.edges if int(v[1:]) in report.head}
    tones = node_tones("v", report.head, "lower") | node_tones("v", report.boundary, "ink")
    tones |= {c: "lower" if c in near else "plain" for c in piece.nodes("c")}
    own = [(f"v{i}", f"c{j}") for i, js in (report.matching.checks or {}).items() for j in js]
    given = tones | dict.fromkeys(piece.nodes("c"), "plain") | {c: "settled" for _, c in own}
    return spotlight(piece, [Scene(tones), Scene(given, own)])


def witness(tree: WitnessTree) -> Figure:
    """The root, its check, that check's other variables, their checks, and the leaves' errors.

    The tree lies on its side, and each branch's leaves share a line, so every number has room.
    """
    branches = sorted(tree.branches, key=lambda branch: -sum(branch.errors))
    shown = branches[:MOST_BRANCHES]
    hidden = branches[MOST_BRANCHES:]
    note = ""
    if hidden:
        rest = number(sum(sum(branch.errors) for branch in hidden))
        note = f"Not drawn: {counted(len(hidden), 'more branch', 'more branches')}, adding {rest}."
    rows = max(len(shown), 3)
    widest = min(MOST_LEAVES, max((len(branch.leaves) for branch in shown), default=0))
    figure = Figure(
        layout(
            (8, 8, 4, 4),
            xaxis=hidden_axis((-0.7, 6.8 + widest)),
            yaxis=hidden_axis((rows - 0.1, -0.6)),
        ),
        note=note,
    )
    middle = (len(shown) - 1) / 2 if shown else 1
    paths: list[list[Point]] = [[(0, middle), (1.2, middle)]]
    nodes = [
        (f"v{tree.root}", 0.0, middle, tree.inequality.left),
        (f"c{tree.check}", 1.2, middle, None),
    ]
    sums, trays, labels = [], [], [number(tree.inequality.left)]
    for row, branch in enumerate(shown):
        leaves = sorted(zip(branch.errors, branch.leaves, strict=True), reverse=True)
        drawn = leaves[:MOST_LEAVES]
        nodes += [(f"v{branch.variable}", 2.8, row, None), (f"c{branch.check}", 3.9, row, None)]
        nodes += [(f"v{i}", 5.1 + at, row, error) for at, (error, i) in enumerate(drawn)]
        paths.append([(1.2, middle), (2.8, row), (3.9, row), (4.65, row)])
        trays.append(box(4.62, 4.58 + len(drawn), row - 0.035 * rows, row + 0.035 * rows))
        more = f"<sub> of {len(leaves)}</sub>" if len(leaves) > len(drawn) else ""
        undrawn = sum(error for error, _ in leaves[MOST_LEAVES:])
        *terms, total = summed(*(error for error, _ in drawn), undrawn)
        # Long labels take turns on two lines, or a phone would run them together.
        drop = "<br>" if max(map(len, terms)) > 5 else ""
        labels += [drop + term if at % 2 else term for at, term in enumerate(terms[:-1])]
        sums.append(f"Σ {total}{more}")
    figure.add("leaves", **polylines(trays), **filled(palette.GRID))
    figure.add_line("edges", palette.EDGE, 1.2, **polylines(paths))
    for kind, symbol in (("c", "square"), ("v", "circle")):
        own = [node for node in nodes if node[0][0] == kind]
        figure.add(
            "checks" if kind == "c" else "variables",
            x=[x for _, x, _, _ in own],
            y=[y for _, _, y, _ in own],
            customdata=[name for name, *_ in own],
            text=[name[1:] if len(name) < 5 else "" for name, *_ in own],
            mode="markers+text",
            textfont={"size": 11},
            marker={
                "symbol": symbol,
                "size": 25,
                "color": [palette.LOWER_TINT if error else palette.PANEL for *_, error in own],
                "line": {"color": palette.MUTED, "width": 1.3},
            },
            hoverinfo="text",
            hovertext=[variable(int(n[1:])) if kind == "v" else f"check {n[1:]}" for n, *_ in own],
        )
    wrong = [(x, y, error) for _, x, y, error in nodes if error is not None]
    figure.add(
        "errors",
        x=[x for x, _, _ in wrong],
        y=[y for _, y, _ in wrong],
        text=labels,
        mode="markers+text",
        marker={"size": 22, "color": palette.CLEAR},
        textposition="bottom center",
        textfont={"size": 11, "color": palette.LOWER, "shadow": HALO},
    )
    figure.add(
        "sums",
        x=[max(x for _, x, _, _ in nodes) + 0.6] * len(shown),
        y=[*range(len(shown))],
        text=sums,
        mode="text",
        textposition="middle right",
        textfont={"size": 12, "weight": 700},
    )
    return figure

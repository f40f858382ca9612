"""A signal, largest entry first: its head and its tail."""

from collections.abc import Sequence

import numpy as np

from cs_core.arrays import Floats
from cs_ui.player import palette
from cs_ui.player.figure import Figure, axis, box, filled, layout, polylines
from cs_ui.text import number, variable

MOST_BARS = 120


def head_and_tail(x: Floats, head: Sequence[int]) -> Figure:
    order = np.argsort(-x, kind="stable")
    span = min(len(x), max(40, 6 * len(head)))
    ranks = np.unique(np.linspace(0, span - 1, min(span, MOST_BARS)).round().astype(int))
    ends = [*ranks[1:], span]
    top = float(x.max()) or 1.0
    figure = Figure(
        layout(
            margin=(46, 10, 8, 36),
            hovermode="x",
            xaxis=axis((-0.5, span), "entries of x, largest first", showgrid=False),
            yaxis=axis((0, 1.05 * top), "value"),
        ),
        note=f"{len(ranks)} of the {len(x):,} entries are drawn." if len(ranks) < len(x) else "",
    )
    for role, colour in (("head", palette.LOWER), ("tail", palette.MUTED)):
        bars = [
            box(
                rank,
                rank + 0.85 * (end - rank),
                0,
                max(x[order[rank]], top / 300) if x[order[rank]] else 0,
            )
            for rank, end in zip(ranks, ends, strict=True)
            if (rank < len(head)) == (role == "head")
        ]
        figure.add(role, **polylines(bars), **filled(colour))
    figure.add(
        "targets",
        x=ranks + 0.4,
        y=x[order[ranks]],
        customdata=[f"v{i}" for i in order[ranks]],
        mode="none",
        hoverinfo="text",
        hovertext=[f"{variable(i)} = {number(x[i])}" for i in order[ranks]],
    )
    pointer = {"symbol": "triangle-down", "size": 13, "color": palette.SELECTED}
    figure.add("selection", mode="markers", marker=pointer)
    return figure

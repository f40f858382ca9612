"""Intervals as bars, a row for each of a few nodes."""

import math
from collections.abc import Sequence

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats
from cs_ui.figures.envelopes import MOST_LINEAR_RATIO, value_ticks
from cs_ui.figures.pieces import node_name
from cs_ui.player import palette
from cs_ui.player.figure import (
    HALO,
    Figure,
    PerStep,
    Spec,
    axis,
    box,
    filled,
    layout,
    per_step,
    polylines,
)
from cs_ui.player.names import node_ticks

MOST_ROWS = 14
_LEAST_ROWS = 3
_MOST_DECADES = 6


class Bars:
    """The axis holds ``values``. If they span decades it is logarithmic, but for a stretch at 0."""

    def __init__(
        self,
        graph: Graph,
        kind: str,
        indices: Sequence[int],
        values: Floats,
        title: str,
        gutter: float = 0,
    ) -> None:
        """``gutter`` is the room for captions, as a share of the bars' own."""
        self.nodes, self.rows = [f"{kind}{i}" for i in indices], range(len(indices))
        finite = values[np.isfinite(values)]
        least, most = float(finite.min(initial=0)), float(finite.max(initial=0))
        most = most if most > least else least + 1
        small = max(finite[finite > 0].min(initial=most), most / 10**_MOST_DECADES)
        is_log = least == 0 and most > MOST_LINEAR_RATIO * small
        self.unit = 10.0 ** math.floor(math.log10(small)) if is_log else None
        low, high = self._scaled(np.array([least, most]))
        self.end, self.hair = high + 0.06 * (high - low), 0.004 * (high - low)
        self.edge = self.end + gutter * (high - low)
        ticks, labels = value_ticks(least, most, self.unit)
        across: Spec = {"tickvals": self.place(np.array(ticks, float)), "ticktext": labels}
        up: Spec = {"tickvals": [*self.rows], "ticktext": [*map(node_name, self.nodes)]}
        up |= node_ticks(graph, kind, self.rows, indices)
        up["tickfont"] = {"size": 13, "color": palette.INK}
        spare = max(_LEAST_ROWS - len(indices), 0) / 2 + 0.6
        self.figure = Figure(
            layout(
                (70 if kind == "c" and not graph.check_names else 44, 12, 4, 36),
                xaxis=axis((low - 4 * self.hair, self.edge), title, **across),
                yaxis=axis(
                    (len(indices) - 1 + spare, -spare), showgrid=False, fixedrange=True, **up
                ),
            )
        )

    def place(self, values: Floats) -> list[float]:
        return [min(value, self.end) for value in self._scaled(values)]

    def add_bars(self, role: str, colour: str, height: float, lows: Floats, highs: Floats) -> None:
        """The ends have a row for each step, or just one. A bar of no width still shows."""
        frames = [
            polylines(
                box(left - self.hair, right + self.hair, row - height / 2, row + height / 2)
                for row, left, right in zip(
                    self.rows, self.place(low), self.place(high), strict=True
                )
            )
            for low, high in zip(lows, highs, strict=True)
        ]
        self.figure.add(role, **per_step(frames), **filled(colour))

    def add_dots(self, role: str, colour: str, values: Floats) -> None:
        marker = {"symbol": "circle", "color": colour, "size": 9}
        self.figure.add(
            role, x=PerStep([self.place(values)]), y=[*self.rows], mode="markers", marker=marker
        )

    def add_captions(self, texts: Sequence[Sequence[str]]) -> None:
        """At the right of each row, for each step."""
        self.figure.add(
            "captions",
            x=[self.edge] * len(self.rows),
            y=[*self.rows],
            text=PerStep(texts),
            mode="text",
            textposition="middle left",
            textfont={"size": 12, "color": palette.INK, "shadow": HALO},
        )

    def _scaled(self, values: Floats) -> list[float]:
        scaled: list[float] = (np.arcsinh(values / self.unit) if self.unit else values).tolist()
        return scaled

"""How often random signals recover, against their number of nonzeros."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from cs_core import Graph
from cs_core.budget import Budget
from cs_core.experiments.phase import Curve, Rate, reach
from cs_core.experiments.trials import signal_seeds
from cs_core.recovery.supports import load_kernels
from cs_ui.figures import charts
from cs_ui.player import palette
from cs_ui.player.deck import Key
from cs_ui.player.figure import Figure

Rates = tuple[Rate, ...]
_POINTS = 25
_MOST_ROUNDS = 8
_CELLS = 2_500_000
"""Trials × variables, which bounds the work on a large graph."""


class Mark(NamedTuple):
    """An upright line at k, named at this height."""

    k: float
    text: str
    colour: str = palette.INK
    height: float = 0.92


def success_curve(graph: Graph, budget: Budget, ks: Sequence[int] | None = None) -> Rates:
    """By default, from k = 1 to past the fall. Empty if there was no time for any trial."""
    return success_curves([graph], budget, ks)[0]


def success_curves(
    graphs: Sequence[Graph], budget: Budget, ks: Sequence[int] | None = None
) -> list[Rates]:
    """The same seeded signals on each of some graphs with the same n."""
    budget.prepare(load_kernels)
    budget.report("Trying random signals")
    found: list[Rates] = [()] * len(graphs)
    if budget.is_spent:
        return found
    n = graphs[0].n
    batch = int(np.clip(_CELLS // n, 16, 256))
    if ks is None:
        last = max(reach(graph, 0, signal_seeds(0, min(batch, 64))) for graph in graphs)
        ks = np.linspace(0, last, _POINTS).tolist()
    curves = [Curve(graph, ks, 0) for graph in graphs]
    for _ in range(np.clip(_CELLS // (n * batch), 1, _MOST_ROUNDS)):
        found = [curve.extend(batch) for curve in curves]
        if budget.is_spent:
            break
    return found


def success_figure(
    curves: Mapping[str, Sequence[Rate]],
    marks: Sequence[Mark] = (),
    pick: Callable[[Rate], str] | None = None,
) -> Figure:
    """Curves by name. ``pick`` gives what a click on a point reports."""
    ks = [rate.k for curve in curves.values() for rate in curve]
    figure = charts.chart(
        charts.span([*ks, *(m.k for m in marks)], "nonzeros k"), charts.rate_axis()
    )
    for mark in marks:
        charts.add_marker_line(figure, *mark)
    for number, curve in enumerate(curves.values()):
        points = [charts.rate_point(rate.k, rate, pick(rate) if pick else None) for rate in curve]
        charts.add_series(figure, number, points)
    return figure


def success_legend(curves: Mapping[str, Sequence[Rate]]) -> list[Key]:
    names = [charts.series_key(number, name) for number, name in enumerate(curves) if name]
    return [*names, charts.INTERVAL]

"""Why y does or does not decide x, drawn: a combined check, or two signals that both fit."""

from dataclasses import replace

import numpy as np

from cs_core import Graph
from cs_core.arrays import Floats, members
from cs_core.finishing.results import CombinedCheck
from cs_ui.features.debug.figures import MOST_EDGES, core_piece
from cs_ui.figures import charts, pieces
from cs_ui.figures.drawing import Scene, spotlight
from cs_ui.player import palette
from cs_ui.player.deck import Key, View
from cs_ui.player.figure import Figure, axis, polylines
from cs_ui.player.names import node_ticks
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number, numbers

_COMBINED_ROW_NAMES = (
    ("checks<br>added", palette.MUTED),
    ("open<br>variables", palette.MUTED),
    ("checks<br>taken away", palette.MUTED),
)


def two_signals_view(graph: Graph, first: Floats, second: Floats, names: tuple[str, str]) -> View:
    """Where they differ. Each check's caption is what these variables give it, in either."""
    differs = first != second
    piece = core_piece(graph, members(first > second), members(differs))
    tones = dict.fromkeys(piece.nodes("c"), "check")
    shares = graph.rows @ np.where(differs, first, 0)
    captions = {node: f"={number(shares[pieces.index(node)])}" for node in tones}
    for node in piece.nodes("v"):
        i = pieces.index(node)
        tones[node] = "ink" if first[i] > second[i] else "selected"
        captions[node] = " | ".join(numbers(first[i], second[i]))
    rows = (
        (f"larger<br>in {names[0]}", palette.INK),
        ("same in<br>both", palette.MUTED),
        (f"larger<br>in {names[1]}", palette.SELECTED),
    )
    figure = spotlight(replace(piece, row_names=rows), [Scene(tones, captions=captions)])
    legend = (
        Key("○", "ink", f"value in {names[0]} | value in {names[1]}"),
        Key("□", "muted", "what these variables add up to"),
    )
    return View("signals", "Two signals with the same sums", {"": figure}, (), legend)


def combined_view(scenario: Scenario, combined: CombinedCheck, x: Floats) -> View:
    graph, run = scenario.graph, scenario.history.trace
    is_open = np.isin(np.arange(graph.n), scenario.stall.members) if scenario.stall else ~run.pinned
    weights = dict(zip(combined.checks, combined.weights, strict=True))
    if graph.count_at_checks(is_open)[list(weights)].sum() > MOST_EDGES:
        return View("combined", "The weight of each check", {"": _weights_figure(graph, combined)})
    met = sorted({int(i) for j in weights for i in graph.variables_of(j) if is_open[i]})
    left = dict(zip(combined.cleared, combined.coefficients, strict=True))
    layers = [
        [f"c{j}" for j, weight in weights.items() if weight > 0],
        [f"v{i}" for i in met],
        [f"c{j}" for j, weight in weights.items() if weight < 0],
    ]
    remainders = graph.rows @ np.where(is_open, x, 0)
    tones = {f"c{j}": "check" for j in weights} | {
        f"v{i}": "settled" if i in left else "plain" for i in met
    }
    captions = {f"c{j}": f"{_signed(w)}×{number(remainders[j])}" for j, w in weights.items()}
    captions |= {f"v{i}": f"×{number(left.get(i, 0))}" for i in met}
    piece = pieces.in_rows(graph, pieces.barycentre_sort(graph, layers), "", _COMBINED_ROW_NAMES)
    bold = [edge for edge in piece.edges if pieces.index(edge[0]) in left]
    legend = (
        Key("□", "muted", "weight × what is left of its sum"),
        Key("○", "muted", "×0: its checks’ weights cancel"),
        Key("●", "settled", "they do not: cleared"),
    )
    figure = spotlight(piece, [Scene(tones, bold, captions=captions)])
    return View("combined", "Checks that add up to 0", {"": figure}, (), legend)


def _signed(weight: float) -> str:
    return f"{'+' if weight > 0 else '−'}{number(abs(weight))}"


def _weights_figure(graph: Graph, combined: CombinedCheck) -> Figure:
    """As shares of the largest, since exact weights can run to hundreds of digits."""
    largest = max(map(abs, combined.weights))
    shares = [float(weight / largest) for weight in combined.weights]
    ticks = node_ticks(graph, "c", range(graph.m), range(graph.m))
    figure = charts.chart(axis((-1, graph.m), "check", **ticks), axis((-1.08, 1.08), "weight"))
    for role, sign, colour in (("added", 1, palette.SETTLED), ("taken away", -1, palette.SELECTED)):
        stems = [
            ((j, 0), (j, s)) for j, s in zip(combined.checks, shares, strict=True) if sign * s > 0
        ]
        figure.add_line(role, colour, 1.5, **polylines(stems))
    figure.note = (
        f"Its {len(shares):,} checks are too many to draw as a graph. The largest weight is scaled "
        "to 1."
    )
    return figure

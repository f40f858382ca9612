"""Density evolution: the staircase, and its prediction laid over real runs."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from cs_core.experiments.density import Share, evolution, measure_shares, next_share, threshold
from cs_core.graphs.families import MAX_C, MAX_D
from cs_ui import palette
from cs_ui.experiments.base import Experiment, still_deck
from cs_ui.figures import charts
from cs_ui.figures.figure import Figure
from cs_ui.player.deck import Deck, Grid, Key, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import toned


def experiment(scenario: Scenario) -> Experiment:
    graph, settings = scenario.graph, scenario.settings
    # An irregular graph is stood in for by the regular one nearest its mean degrees.
    c, d = (max(1, round(graph.edges / nodes)) for nodes in (graph.n, graph.m))
    c, d = min(c, MAX_C), min(d, MAX_D)
    p, seed = max(settings.k, 1) / graph.n, settings.signal_seed
    run = partial(measure_shares, c, d, p, seed)
    return Experiment(("density", c, d, p, seed), run, partial(_deck, c, d, p), partial(map, vars))


def _deck(c: int, d: int, p: float, shares: Sequence[Share]) -> Deck:
    limit = threshold(c, d)
    fate = toned("settled", "slips through the gap to 0")
    if p > limit:
        fate = toned("alarm", "is trapped where the curve meets the diagonal")
    sentence = (
        "On a huge random graph, the chance w that a lower bound is wrong follows a simple rule "
        f"from one iteration to the next. For c = {c}, d = {d} the threshold is "
        f"<b>k/n = {limit:.4f}</b>. At your k/n = {p:.4f}, w {fate}. Change k and see."
    )
    sizes = list(dict.fromkeys(share.n for share in shares))
    keys = [charts.series_key(at + 1, f"n = {n:,}") for at, n in enumerate(sizes)]
    rule = (
        Key("━", "ink", "the rule"),
        Key("━", "lower", "the iterations"),
        Key("╌", "muted", "no progress"),
    )
    views = [
        View("staircase", "The staircase", {"": staircase(c, d, p)}, (), rule),
        View(
            "runs",
            "The prediction against real runs",
            {"": _runs(shares, sizes)},
            (),
            (Key("╌", "lower", "predicted"), *keys, charts.INTERVAL),
        ),
    ]
    return still_deck(
        f"density {c} {d} {p}", sentence, views, Grid(("staircase runs",), "1fr 1fr", "1fr")
    )


def staircase(c: int, d: int, p: float) -> Figure:
    figure = charts.chart(
        charts.span([p], "w in this iteration"), charts.span([p], "w in the next")
    )
    w = np.linspace(0, min(1.08 * p, 1), 150)
    charts.add_guide(figure, w, w)
    figure.add(
        "rule",
        x=w,
        y=next_share(c, d, p, w),
        mode="lines",
        line={"color": palette.INK, "width": 2.5},
    )
    corners = np.repeat(evolution(c, d, p)[0], 2)
    figure.add(
        "stairs",
        x=corners[:-1],
        y=corners[1:],
        mode="lines",
        line={"color": palette.LOWER, "width": 2},
    )
    return figure


def _runs(shares: Sequence[Share], sizes: list[int]) -> Figure:
    first = [share for share in shares if share.n == sizes[0]]
    figure = charts.chart(
        charts.span(
            [share.iteration for share in first], "iteration t", dtick=1 + len(first) // 10
        ),
        charts.span([share.high for share in shares], "|W| / n"),
    )
    for at, n in enumerate(sizes):
        points = [
            charts.Point(s.iteration, s.measured, s.low, s.high, f"n = {n:,}: {s.measured:.4f}")
            for s in shares
            if s.n == n
        ]
        charts.add_series(figure, at + 1, points)
    charts.add_guide(
        figure, [s.iteration for s in first], [s.predicted for s in first], palette.LOWER
    )
    return figure

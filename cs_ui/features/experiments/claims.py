"""The paper's four claims, each beside its measurements."""

import math
from collections.abc import Sequence
from functools import partial

from cs_core.experiments.claims import Measure, measure_claims
from cs_ui.features.experiments.base import Experiment, still_deck
from cs_ui.figures import charts
from cs_ui.player.deck import Deck, Grid, Key, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number

GRID = Grid(("iterations work", "measurements error"), "1fr 1fr", "1fr 1fr")
_WORDS = {
    "iterations": ("Iterations grow no faster than log k", "nonzeros k", "iterations"),
    "work": (
        "Work is within n · log(n/k) · log k",
        "n · log₂(n/k) · log₂ k",
        "messages, if recovered",
    ),
    "measurements": (
        "About k · log(n/k) measurements suffice",
        "k · log₂(n/k)",
        "m for 90% success",
    ),
    "error": ("The error is a bounded multiple of the tail", "decay of the signal", "error ÷ tail"),
}


def experiment(scenario: Scenario) -> Experiment:
    seed = scenario.settings.signal_seed
    return Experiment(
        ("claims", seed), partial(measure_claims, seed), _deck, partial(map, vars), 60
    )


def _deck(rows: Sequence[Measure]) -> Deck:
    views = [_view(claim, [row for row in rows if row.claim == claim]) for claim in _WORDS]
    sentence = (
        "Each title is one of the paper’s claims, for the worst signal on an expander. The points "
        "are random signals on random graphs of their own; a mean has a bar for 95% confidence. "
        "Hover over a point for its settings."
    )
    return still_deck("claims", sentence, views, GRID)


def _view(claim: str, rows: Sequence[Measure]) -> View:
    title, across, up = _WORDS[claim]
    scales = sorted(row.scale for row in rows)
    if claim == "iterations":
        guide, meaning = (
            [math.log2(k) for k in scales],
            "log₂ k; at c = 4, d = 8, over the runs that recover",
        )
    elif claim == "error":
        guide = [1.0 + rows[0].d for _ in scales]
        meaning = "1 + d, the bound at the best ε; it is not certified for this graph"
    else:
        factor = max((row.value / row.scale for row in rows), default=1)
        guide, meaning = (
            [factor * scale for scale in scales],
            f"{number(factor)} × the horizontal axis: fitted to the largest ratio seen",
        )
    is_log = claim == "work"
    figure = charts.chart(
        charts.span(scales, across, log=is_log or claim == "iterations"),
        charts.span([*guide, *(row.high for row in rows)], up, log=is_log),
    )
    charts.add_guide(figure, scales, guide)
    points = [
        charts.Point(
            r.scale,
            r.value,
            r.low,
            r.high,
            f"n = {r.n:,}, k = {r.k:,}, c = {r.c}, d = {r.d}: {number(r.value)}",
        )
        for r in rows
    ]
    charts.add_series(figure, 0, points, joined=False)
    return View(claim, title, {"": figure}, (), (Key("╌", "muted", meaning),))

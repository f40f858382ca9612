"""The race: this algorithm and its peers on the same signals."""

from dataclasses import replace
from functools import partial

import numpy as np

from cs_core.experiments.race import Race, Row, race
from cs_core.peers import METHODS
from cs_ui.features.experiments.base import Experiment, still_deck
from cs_ui.figures import charts
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, Panel, View
from cs_ui.player.figure import Figure, axis, layout, polylines
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import glossed, listed, number, table

GRID = Grid(("success error", "table instance"), "1fr 1fr", "52fr 48fr")
CRAMPED_GRID = Grid(("say say", "success table", "success error"), "1fr 1fr", "auto auto 1fr")
LEAST_ERROR = 1e-6
MOST_STEMS = 160


def experiment(scenario: Scenario, kind: str) -> Experiment:
    graph, seed = scenario.graph, scenario.settings.signal_seed
    k = max(scenario.k, 1)
    key = ("race", graph.digest, kind, k, seed)

    def rows(found: Race) -> list[dict[str, object]]:
        return [{"signal": kind, **vars(row)} for row in found.rows]

    return Experiment(key, partial(race, graph, kind, k, seed), partial(_deck, str(key), k), rows)


def _deck(story: str, k: int, found: Race) -> Deck:
    keys = [charts.series_key(at, method.name) for at, method in enumerate(METHODS.values())]
    ks = [row.k for row in found.rows]
    success = charts.chart(charts.span(ks, "nonzeros k"), charts.rate_axis())
    error = charts.chart(
        charts.span(ks, "nonzeros k"), charts.span([LEAST_ERROR, 2], "ℓ1 error ÷ ‖x‖₁", log=True)
    )
    for at, method in reversed(list(enumerate(METHODS))):
        own = [row for row in found.rows if row.method == method]
        charts.add_series(success, at, [charts.rate_point(row.k, row) for row in own])
        charts.add_series(error, at, [_error_point(row) for row in own])
    counts = {name: [r.successes for r in found.rows if r.method == name] for name in METHODS}
    if twins := [
        METHODS[n].name for n in METHODS if n != "squeeze" and counts[n] == counts["squeeze"]
    ]:
        success.note = f"Hidden under this algorithm’s curve: {listed(twins)}."
    error.note = f"Errors below {number(LEAST_ERROR)} are drawn at it."
    wrong = (Key("|", "alarm", "off by over 5% of the largest entry"),)
    views = [
        View("success", "Success, with 95% confidence", {"": success}, (), keys),
        View("error", "Median error", {"": error}),
        View("instance", f"One signal at k = {k}", {"": _instance(found)}, (), wrong),
    ]
    deck = still_deck(story, _sentence(found), views, GRID, Panel("table", [_table(found, k)]))
    return replace(deck, cramped_grid=CRAMPED_GRID)


def _error_point(row: Row) -> charts.Point:
    error, low, high = (max(e, LEAST_ERROR) for e in (row.error, row.error_low, row.error_high))
    return charts.Point(row.k, error, low, high, number(row.error))


def _sentence(found: Race) -> str:
    wins = {name: sum(r.successes for r in found.rows if r.method == name) for name in METHODS}
    ahead = sorted((name for name in METHODS if wins[name] > wins["squeeze"]), key=wins.__getitem__)
    names = listed([f"{METHODS[name].name} with {wins[name]:,}" for name in reversed(ahead)])
    trials = sum(row.trials for row in found.rows if row.method == "squeeze")
    lead = f"<b>Ahead of it: {names}.</b>" if ahead else "No peer has more so far."
    score = f"This algorithm succeeds on {wins['squeeze']:,} of {trials:,} signals."
    return f"{score} {lead} {found.criterion}"


def _table(found: Race, k: int) -> str:
    rows = [
        (
            glossed(METHODS[row.method].name, METHODS[row.method].idea),
            f"{row.successes}/{row.trials}",
            number(row.error) if row.error >= LEAST_ERROR else "≈ 0",
            number(row.iterations),
            f"{number(1000 * row.seconds)}&nbsp;ms",
        )
        for row in found.rows
        if row.k == k
    ]
    return table((f"<b>At k = {k}</b>", "success", "error", "iterations", "time"), rows)


def _instance(found: Race) -> Figure:
    x, top = found.x, float(found.x.max()) or 1.0
    lines = {"true x": x} | {METHODS[name].name: found.estimates[name] for name in METHODS}
    shown = min(len(x), MOST_STEMS)
    rows = axis(
        (len(lines) - 0.7, -1),
        tickvals=[*range(len(lines))],
        ticktext=[*lines],
        ticklabeloverflow="allow",
    )
    figure = Figure(layout((112, 8, 2, 2), xaxis=axis((-1, shown), visible=False), yaxis=rows))
    figure.note = f"The first {shown} entries." if shown < len(x) else ""
    for role, colour in (("right", palette.INK), ("wrong", palette.ALARM)):
        stems = []
        for row, estimate in enumerate(lines.values()):
            is_wrong = ~(np.abs(estimate - x) <= 0.05 * top)
            heights = np.clip(np.nan_to_num(estimate / top), -0.3, 1)
            for i in np.flatnonzero(is_wrong[:shown] == (role == "wrong")).tolist():
                if role == "wrong" or heights[i] > 0.01:
                    foot = row + 0.1 if role == "wrong" else row
                    stems.append([(i, foot), (i, row - 0.8 * heights[i] - 0.05)])
        figure.add_line(role, colour, 2.2, **polylines(stems))
    return figure

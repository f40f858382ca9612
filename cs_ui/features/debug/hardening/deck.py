"""Hardening's deck: the original's failing sets, beside the count falling or the result."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from cs_core.hardening.result import Hardening
from cs_ui.features.debug.hardening import words
from cs_ui.features.debug.hardening.attempt import Attempt
from cs_ui.figures import charts
from cs_ui.figures.census import frequent_variables, shapes_table, shapes_view
from cs_ui.figures.success import Mark, Rates, success_figure, success_legend
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.player.figure import axis
from cs_ui.player.names import names_data
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted

_MOST_POINTS = 30
"""For each size."""
_LARGEST_GUESS = 12
"""A larger set, not known to be the smallest, says little about the graph."""


def working_deck(scenario: Scenario, attempt: Attempt) -> Deck:
    found = attempt.found
    return _deck(scenario, attempt, Step("", words.working(found)), _course_view(found), False)


def result_deck(scenario: Scenario, attempt: Attempt, curves: Sequence[Rates]) -> Deck:
    """``curves`` are the original's and any new graph's, or none while they are awaited."""
    found = attempt.found
    sentence = words.outcome(found)
    if len(curves) == 2:
        sentence += f" {words.typical(*curves)}"
    view = _success_view(scenario, curves)
    return _deck(scenario, attempt, Step("", sentence), view, True)


def _deck(scenario: Scenario, attempt: Attempt, step: Step, chart: View, is_over: bool) -> Deck:
    graph, census = attempt.original, attempt.census
    views, panels = [chart], [Panel("result", [words.comparison(scenario, attempt.found, is_over)])]
    grid = top = Grid(("say say", f"result {chart.name}"), "46fr 54fr", "auto 1fr")
    if census.size and (census.failing.exact or census.size <= _LARGEST_GUESS):
        sets = f"{'' if census.exact else 'at least '}{counted(census.count, 'failing set')}"
        tables = shapes_table(graph, census, 4) + frequent_variables(census, 4)
        panels.append(
            Panel("census", [f"<h2>The original has {sets} of size {census.size:,}</h2>{tables}"])
        )
        views.append(shapes_view(graph, census, "Why one fails"))
        grid = replace(top, areas=(*top.areas, "census shapes"), rows="auto 1fr 1fr")
    return Deck(
        f"hardening {graph.digest}",
        [step],
        views,
        grid,
        panels,
        cramped_grid=top,
        names=names_data(scenario.graph),
    )


def _course_view(found: Hardening) -> View:
    """Counts run from none to thousands, so their axis is of log(1 + count)."""
    most = max((count for _, _, count in found.course), default=1)
    ticks = [0, *(10**power for power in range(len(str(most)) + 1))]
    up = axis(
        (-0.1, math.log10(1 + most) * 1.1),
        "failing sets found",
        tickvals=[math.log10(1 + tick) for tick in ticks],
        ticktext=[f"{tick:,}" for tick in ticks],
    )
    last = max(found.course[-1][0] if found.course else 0, 5)
    figure = charts.chart(axis((-0.03 * last, 1.05 * last), "changes made"), up)
    sizes = [(size, list(own)) for size, own in groupby(found.course, key=lambda entry: entry[1])]
    legend = []
    for number, (size, own) in enumerate(sizes[-len(charts.SERIES) :]):
        kept = dict.fromkeys([*own[:: 1 + len(own) // _MOST_POINTS], own[-1]])
        points = [
            charts.Point(
                made, y, y, y, f"{count:,} of size {size:,} after {counted(made, 'change')}"
            )
            for made, _, count in kept
            for y in [math.log10(1 + count)]
        ]
        charts.add_series(figure, number, points)
        legend.append(charts.series_key(number, f"size {size:,}"))
    figure.note = "" if sizes else "Counting starts once the least size is known."
    return View("course", "The count, as it falls", {"": figure}, (), legend)


def _success_view(scenario: Scenario, curves: Sequence[Rates]) -> View:
    named = dict(zip(("before", "after") if len(curves) == 2 else ("",), curves, strict=False))
    tried = curves[0] if curves else ()
    marks, legend = [], success_legend(named)
    if tried and scenario.x is not None and (k := int((scenario.x > 0).sum())) <= tried[-1].k:
        there = next(rate for rate in tried if rate.k >= k)
        height = 0.1 if 2 * there.successes > there.trials else 0.92  # Clear of the curve.
        marks.append(Mark(k, f"k = {k:,}", palette.SELECTED, height))
        legend.append(Key("╎", "selected", "this signal"))
    figure = success_figure(named, marks)
    figure.note = "No signal has been tried yet."
    if tried:
        which = "The same " if len(curves) == 2 else ""
        figure.note = f"{which}{tried[0].trials:,} signals at each k: a sample, not a proof."
    return View("success", "Random signals", {"": figure}, (), legend)

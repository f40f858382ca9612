"""The girth conjecture: random signals against the worst ones, as short cycles go."""

from collections.abc import Sequence
from functools import partial

from cs_core import threshold
from cs_core.experiments.girth import DEGREES, Contender, N, girth_trial
from cs_ui.features.experiments.base import Experiment, Row, still_deck
from cs_ui.figures import charts
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Grid, Panel, View
from cs_ui.scenario import searches
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import glossed, table

GRID = Grid(("curves0 curves1", "table0 table1"), "1fr 1fr", "1fr auto")
_GIRTH = glossed("girth", "The length of the shortest cycle")


def experiment(scenario: Scenario) -> Experiment:
    seed = scenario.settings.signal_seed
    run = partial(girth_trial, seed, searches.smallest_failing_set)
    return Experiment(("girth", seed), run, _deck, _rows, 60)


def _rows(found: Sequence[Contender]) -> list[Row]:
    return [
        {"n": N, "c": graph.c, "d": graph.d, "girth": graph.girth, **vars(rate)}
        | {
            "all_recover_up_to": graph.failing.clear_up_to,
            "sparsest_failure_found": graph.failing.members and len(graph.failing.members),
        }
        for graph in found
        for rate in graph.curve
    ]


def _deck(found: Sequence[Contender]) -> Deck:
    views, panels = [], []
    for place, (c, d) in enumerate(DEGREES):
        own = [graph for graph in found if (graph.c, graph.d) == (c, d)]
        limit = threshold(c, d) * N
        figure = charts.chart(charts.span([1.4 * limit], "nonzeros k"), charts.rate_axis())
        charts.add_marker_line(figure, limit, "threshold", palette.INK, 0.04)
        for at, graph in enumerate(own, start=1):
            charts.add_series(figure, at, [charts.rate_point(rate.k, rate) for rate in graph.curve])
        keys = [charts.series_key(at, f"girth {g.girth}") for at, g in enumerate(own, start=1)]
        title = f"Random signals at n = {N}, c = {c}, d = {d}"
        views.append(View(f"curves{place}", title, {"": figure}, (), (*keys, charts.INTERVAL)))
        header = (_GIRTH, "90% of samples recover at", "sparsest failure")
        panels.append(Panel(f"table{place}", [table(header, [*map(_summary, own)])]))
    sentence = (
        f"The paper conjectures that large {_GIRTH}, with no expansion, is enough for random "
        "signals. The graphs in each panel differ in their shortest cycle; compare random signals "
        "with the worst. <b>This is evidence, not proof</b>: one small graph of each girth, "
        "which can fail well before a huge graph’s threshold."
    )
    return still_deck("girth", sentence, views, GRID, *panels)


def _summary(graph: Contender) -> tuple[object, ...]:
    usual = max((r.k for r in graph.curve if r.successes >= 0.9 * r.trials), default=0)
    failing = graph.failing
    worst = f"k above {failing.clear_up_to}"
    if failing.members:
        size = len(failing.members)
        worst = f"k = {size}" if failing.exact else f"k from {failing.clear_up_to + 1} to {size}"
    return graph.girth, f"k = {usual}" if usual else "no k tried", worst

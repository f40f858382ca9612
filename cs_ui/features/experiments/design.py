"""The design helper: the fewest measurements found for a wanted success rate."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from cs_core.experiments.design import Design, designs
from cs_ui.features.experiments.base import Experiment, still_deck
from cs_ui.figures import charts
from cs_ui.player.deck import Deck, Grid, Panel, View
from cs_ui.player.events import pick_attribute, pick_name
from cs_ui.player.figure import axis
from cs_ui.scenario.scenario import Scenario
from cs_ui.scenario.settings import Settings
from cs_ui.text import table, toned


class Apply(NamedTuple):
    """A clicked design."""

    n: int
    k: int
    c: int
    d: int

    def settings(self, current: Settings) -> Settings:
        """The very graph that was simulated."""
        seed = current.signal_seed
        return Settings(**self._asdict(), family="random", seed=seed, signal_seed=seed)


def experiment(scenario: Scenario, rate: float) -> Experiment:
    n, k, seed = scenario.graph.n, scenario.k, scenario.settings.signal_seed
    run = partial(designs, n, k, rate, seed)
    show = partial(_deck, n, k, rate)
    return Experiment(
        ("design", n, k, rate, seed),
        run,
        show,
        lambda found: [{"wanted_rate": rate, **vars(row)} for row in found],
        90,
    )


def _deck(n: int, k: int, rate: float, found: Sequence[Design]) -> Deck:
    goal = f"To recover k = {k:,} of n = {n:,} at least {rate:.0%} of the time"
    sentence = f"{goal}, no random graph with fewer checks than variables has passed so far."
    if found:
        best = toned("settled", f"m = {found[0].m:,}, with c = {found[0].c} and d = {found[0].d}")
        sentence = f"{goal}, the fewest measurements found are {best}."
    figure = charts.chart(
        axis((1.5, 8.5), "checks of each variable, c", dtick=1),
        charts.span([row.m for row in found], "measurements m"),
    )
    points = [
        charts.Point(
            r.c, r.m, r.m, r.m, f"d = {r.d}, m = {r.m:,}", pick_name(Apply(r.n, r.k, r.c, r.d))
        )
        for r in sorted(found, key=lambda r: r.c)
    ]
    charts.add_series(figure, 0, points)
    rows = [
        (
            r.c,
            r.d,
            f"{r.n:,}",
            f"<b>{r.m:,}</b>",
            f"{r.successes}/{r.trials} <small>({charts.confidence(r)})</small>",
            f"<button {pick_attribute(Apply(r.n, r.k, r.c, r.d))}>Apply</button>",
        )
        for r in found
    ]
    summary = table(("c", "d", "n", "m", "recovered (95% confidence)", ""), rows) + (
        "<p>Each design is checked on fresh random signals, and passes only if the low end of its "
        "interval reaches your rate. n is rounded up where the degrees need it.</p>"
    )
    view = View("designs", "The fewest found for each c", {"": figure})
    grid = Grid(("designs summary",), "1fr 1fr", "1fr")
    return still_deck(f"design {n} {k} {rate}", sentence, [view], grid, Panel("summary", [summary]))

"""The variables whose intervals matter, drawn; and a pooled run's calls."""

import numpy as np

from cs_core.arrays import Floats, Mask
from cs_core.finishing.results import Finish
from cs_core.recovery.pools import Call, calls
from cs_ui.exports.calls import CAVEAT
from cs_ui.features.debug.account import section
from cs_ui.features.debug.bars import MOST_ROWS, Bars
from cs_ui.player import palette
from cs_ui.player.deck import Key, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import glossed, interval, table, toned, variables

_MOST_NAMED = 12
_MEANINGS = {
    Call.POSITIVE: ("alarm", "Its lower bound is above 0"),
    Call.RETEST: ("upper", "Its bounds allow 0, and also more"),
    Call.CLEAR: ("settled", "Its upper bound is 0"),
}


def best_bounds(scenario: Scenario, finish: Finish | None) -> tuple[Floats, Floats]:
    run = scenario.history.trace
    return (finish.lower, finish.upper) if finish else (run.lower[-1], run.upper[-1])


def intervals_view(scenario: Scenario, chosen: Mask, title: str, finish: Finish | None) -> View:
    """Of too many, those that reach highest: first the hidden nonzeros, or without x the sure."""
    run, x = scenario.history.trace, scenario.x
    lower, upper = run.lower[-1], run.upper[-1]
    is_first = lower > 0 if x is None else (x > 0) & (lower <= 0)
    ranked = np.lexsort((-upper, ~is_first))
    shown = ranked[chosen[ranked]][:MOST_ROWS]
    what = "load, where the strongest pool is 1" if scenario.ct else "value"
    ends, gutter = np.r_[lower[shown], upper[shown]], 0.8 if scenario.is_pooled else 0.33
    bars = Bars(scenario.graph, "v", shown.tolist(), ends, what, gutter)
    lows, highs = run.lower[:, shown], run.upper[:, shown]
    bars.add_bars("passed", palette.BAND, 0.62, lows, highs)
    legend = [
        Key("▮", "band", "still possible, by message passing" if finish else "still possible")
    ]
    if finish:
        lows, highs = finish.lower[None, shown], finish.upper[None, shown]
        bars.add_bars("finished", palette.SERIES_1, 0.26, lows, highs)
        legend.append(Key("▬", "series-1", "after finishing"))
    if x is not None:
        bars.add_dots("truth", palette.INK, x[shown])
        legend.append(Key("●", "ink", "true value"))
    bars.add_captions(
        [_captions(*ends, scenario.is_pooled) for ends in zip(lows, highs, strict=True)]
    )
    if len(shown) < chosen.sum():
        bars.figure.note = f"{len(shown)} of these {chosen.sum():,} are drawn."
    return View("intervals", title, {"": bars.figure}, (), legend)


def samples_view(scenario: Scenario, finish: Finish | None) -> View:
    chosen = scenario.history.trace.upper[-1] > 0
    return intervals_view(scenario, chosen, "Samples that are positive, or to retest", finish)


def _captions(lower: Floats, upper: Floats, has_calls: bool) -> list[str]:
    ranges = [" … ".join(dict.fromkeys(interval(*ends))) for ends in zip(lower, upper, strict=True)]
    if not has_calls:
        return ranges
    return [f"<b>{call}</b> {ends}" for call, ends in zip(calls(lower, upper), ranges, strict=True)]


def calls_section(lower: Floats, upper: Floats) -> str:
    made, rows = np.array(calls(lower, upper)), []
    for call, (tone, meaning) in _MEANINGS.items():
        own = np.flatnonzero(made == call).tolist()
        named = variables(own, _MOST_NAMED) or "none"
        is_rest = call is Call.CLEAR and len(own) > _MOST_NAMED
        who = f"the other {len(own):,}" if len(own) < len(made) else f"all {len(own):,}"
        rows.append(
            (toned(tone, glossed(call.replace(" ", "&nbsp;"), meaning)), who if is_rest else named)
        )
    return section("The calls", table((), rows), f"<small>{CAVEAT}</small>")

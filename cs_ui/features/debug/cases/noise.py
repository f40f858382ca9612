"""The stated error leaves variables undecided."""

import math

import numpy as np

from cs_core import recovers
from cs_core.mending.clearing import Level
from cs_ui.exports.calls import call_counts
from cs_ui.features.debug.account import Account, section
from cs_ui.features.debug.diagnosis import Diagnosis, undecided_in
from cs_ui.features.debug.intervals import intervals_view, samples_view
from cs_ui.figures import charts
from cs_ui.figures.stated_error import stated_error
from cs_ui.player import palette
from cs_ui.player.deck import View
from cs_ui.player.figure import Spec, axis, label
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, rounded_down, toned, variables

_MOST_TICKS = 4


def account(scenario: Scenario, found: Diagnosis) -> Account:
    left, run = undecided_in(scenario), scenario.history.trace
    levels = [Level(1, int(left.sum())), *found.levels]
    if scenario.is_pooled:
        calls = call_counts(run.lower[-1], run.upper[-1])
        sentence = (
            f"{toned('alarm', 'Some samples need a retest')}: with each pool known "
            f"{stated_error(scenario)}, there are {calls}."
        )
        view, cure = samples_view(scenario, None), "test each sample marked <i>to retest</i> alone."
    else:
        sentence = _sentence(scenario, found, levels[0].undecided)
        view = intervals_view(scenario, left, "The undecided variables", None)
        cure = (
            "measure again with a smaller error. <small>Undecided means that an interval is wider "
            "than the error accounts for, or hides a nonzero.</small>"
        )
    advice = f"<b>Finish</b> weighs all the sums at once, which may decide more. Or {cure}"
    sections = [section("What would decide them", advice, _clearing(scenario, levels))]
    views = [view, _levels_view(scenario, levels)] if found.levels else [view]
    return Account(sentence, views, sections)


def _sentence(scenario: Scenario, found: Diagnosis, count: int) -> str:
    lower, x = scenario.history.trace.lower[-1], scenario.x
    hidden = [] if x is None else np.flatnonzero((x > 0) & (lower <= 0)).tolist()
    title = "Noise hides nonzeros" if hidden else "Noise keeps the bounds apart"
    title = "Noise may hide nonzeros" if x is None else title
    which = f", and the bounds on {variables(hidden, 4)} still allow 0" if hidden else ""
    whose = "a sparse signal close to y" if x is None else "this signal"
    blame = f" No failing set is to blame: exact sums recover {whose}."
    return (
        f"{toned('alarm', title)}: {counted(count, 'variable')} "
        f"{'stays' if count == 1 else 'stay'} undecided {stated_error(scenario)}{which}."
        f"{blame if _recovers(scenario, found) else ''}"
    )


def _recovers(scenario: Scenario, found: Diagnosis) -> bool:
    return found.signal is not None and bool(recovers(scenario.graph, [found.signal > 0])[0])


def _error(scenario: Scenario, share: float) -> str:
    """That share of the stated error, for an axis."""
    stated = scenario.history.stated
    if stated.factor > 1:
        return rounded_down(stated.factor**share)
    return rounded_down(float(np.max(stated.noise)) * share)


def _error_name(scenario: Scenario) -> str:
    stated = scenario.history.stated
    return "factor" if stated.factor > 1 else "largest δ" if np.ptp(stated.noise) else "δ"


def _clearing(scenario: Scenario, levels: list[Level]) -> str:
    if len(levels) == 1:
        return ""
    best = min(levels, key=lambda level: level.undecided)
    is_helped = best is not levels[0]
    at = f"{_error_name(scenario)} = {_error(scenario, (best if is_helped else levels[-1]).share)}"
    if not is_helped:
        found = f"Even at {at}, no fewer would be undecided."
    elif best.undecided:
        found = (
            f"At <b>{at}</b>, {best.undecided:,} would be left, and no smaller error tried does "
            "better."
        )
    else:
        found = f"At <b>{at}</b>, none would be left."
    return (
        found
        if scenario.x is not None
        else f"{found} <small>That supposes a sparse signal close to y.</small>"
    )


def _levels_view(scenario: Scenario, levels: list[Level]) -> View:
    places = [math.log2(level.share) for level in levels]
    labelled = levels[:: -(-len(levels) // _MOST_TICKS)]
    ticks: Spec = {
        "tickvals": [math.log2(level.share) for level in labelled],
        "ticktext": [_error(scenario, level.share) for level in labelled],
    }
    counts = [level.undecided for level in levels]
    most = max(counts)
    figure = charts.chart(
        axis((places[-1] - 0.4, 0.4), _error_name(scenario), **ticks),
        axis((-0.12 * most, 1.35 * most), "undecided", tickvals=[0, most]),
    )
    colours = [palette.ALARM, *(palette.INK if count else palette.SETTLED for count in counts[1:])]
    figure.add(
        "levels",
        x=places,
        y=counts,
        mode="lines+markers",
        line={"color": palette.EDGE, "width": 2},
        marker={"color": colours, "size": 8},
        hoverinfo="text",
        hovertext=[
            f"{_error(scenario, each.share)}: {each.undecided:,} undecided" for each in levels
        ],
    )
    figure.layout["annotations"] = [label("stated", 0, counts[0], palette.ALARM, yshift=12)]
    return View("levels", "If the error were smaller", {"": figure})

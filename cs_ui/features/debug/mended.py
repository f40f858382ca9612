"""A stall beside its cure."""

from collections.abc import Sequence
from dataclasses import replace

from cs_core import recovers
from cs_core.recovery.results import Status
from cs_ui.features.debug.figures import before_and_after
from cs_ui.figures.drawing import run_on
from cs_ui.figures.narration import narrate
from cs_ui.figures.neighbourhood import LEGEND
from cs_ui.player.deck import Deck, Grid, Key, Panel, View
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario, build, graph_of
from cs_ui.scenario.settings import Edit
from cs_ui.text import toned, variable

_MOST_EDITS = 24
"""A longer cure changes too much to be drawn edge by edge."""


def before_the_cure(scenario: Scenario) -> Scenario | None:
    """The scenario before the run of edits that cured this signal, if a few edits did."""
    ended_well = scenario.history.trace.status in (Status.RECOVERED, Status.BOUNDED)
    if scenario.x is None or scenario.stall or scenario.settings.leave_out or not ended_well:
        return None
    edits, stalled = scenario.settings.edits, None
    for kept in reversed(range(len(edits))):
        if len(edits) - kept > _MOST_EDITS:
            return None
        earlier = replace(scenario.settings, edits=edits[:kept])
        if not recovers(graph_of(earlier), [scenario.x > 0])[0]:
            stalled = earlier
        elif stalled:
            break
    return build(stalled) if stalled else None


def mended_deck(before: Scenario, after: Scenario, outcome: str) -> Deck:
    stall = before.stall
    assert stall is not None
    steps = narrate(after.history)
    steps += steps[-1:] * (before.history.never - len(steps))
    old, new = before_and_after(before.graph, after.graph, stall)
    recovery = toned("settled", "recovers") + (" from exact sums" if after.history.is_noisy else "")
    views = [
        View(
            name,
            title,
            {"": run_on(piece, history)},
            legend=(Key("┅", "selected", edges), *LEGEND[2:5]),
        )
        for name, title, piece, history, edges in (
            ("before", f"Before: {toned('alarm', 'stalls')}", old, before.history, "edge to move"),
            ("after", f"After: {recovery}", new, None, "new edge"),
        )
    ]
    cure = _describe_all(after.settings.edits[len(before.settings.edits) :])
    account = f"<p><b>The cure:</b> {cure}. {outcome}</p>"
    return Deck(
        f"mended {after.settings}",
        steps,
        views,
        Grid(("say say", "before after", "cure cure"), "1fr 1fr", "auto 1fr auto"),
        [Panel("cure", [account])],
        run=run_data(after.history),
        opens_at=len(steps) - 1,
    )


def _describe_all(edits: Sequence[Edit]) -> str:
    return "; ".join([*map(_describe, edits[:3]), *(["and so on"] if edits[3:] else [])])


def _describe(edit: Edit) -> str:
    kind, numbers = edit
    if kind == "check":
        return f"a new check measures {' + '.join(map(variable, numbers))}"
    v1, c1, v2, c2 = numbers
    return f"{variable(v1)} moves from check {c1} to check {c2}, and {variable(v2)} the other way"

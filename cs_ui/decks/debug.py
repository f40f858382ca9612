"""The Debug page's decks: a stall, a stall beside its cure, or a run with nothing wrong."""

from dataclasses import replace

import numpy as np

from cs_core import recovers
from cs_core.arrays import members
from cs_core.expansion.verdicts import measure_set
from cs_core.failures.stall import Ambiguity, Stall, explain_stall
from cs_core.recovery.results import Status
from cs_ui.figures.core import OPEN_ROW_NAMES, before_and_after, core_piece
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.neighbourhood import LEGEND, legend, run_on
from cs_ui.figures.pieces import Piece
from cs_ui.narration import is_approximation, narrate, verdict
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario, build, graph_of
from cs_ui.scenario.settings import Edit
from cs_ui.text import counted, glossed, number, toned, variable, variables

FAILING_SET = glossed(
    "failing set", "A set of variables that stalls the algorithm whenever they are all nonzero"
)


def stall_of(scenario: Scenario) -> Stall | None:
    """What the support leaves stuck. None if it recovers, or if only y is known."""
    return None if scenario.x is None else explain_stall(scenario.graph, scenario.x > 0)


def debug_deck(scenario: Scenario, ambiguity: Ambiguity | None, outcome: str = "") -> Deck:
    if scenario.x is None:
        return _without_x(scenario)
    if stall := stall_of(scenario):
        return _stalled(scenario, stall, ambiguity, outcome)
    if before := _before_the_cure(scenario):
        return _mended(before, scenario, outcome)
    return _healthy(scenario)


def _stalled(scenario: Scenario, stall: Stall, ambiguity: Ambiguity | None, outcome: str) -> Deck:
    history = scenario.history
    piece = core_piece(scenario.graph, stall.W, stall.members, room=540)
    steps = narrate(history)
    if not is_approximation(history):
        sentence = deadlock(stall)
        if history.is_noisy:
            sentence = f"{sentence} It stalls without noise too."
            if history.trace.status != Status.STALLED or history.misled_counts[-1]:
                sentence = f"{verdict(history)} With exact sums, it stalls on the core below."
        steps[-1] = replace(steps[-1], sentence=sentence, tone="alarm")
    diagnosis = f"<p>{outcome}</p>" * bool(outcome) + _blame(stall) + _fault(scenario, ambiguity)
    if history.is_noisy:
        diagnosis += "<p>This diagnosis is of the exact sums, without the noise.</p>"
    return _core_deck(scenario, piece, steps, diagnosis)


def _core_deck(scenario: Scenario, piece: Piece, steps: list[Step], diagnosis: str) -> Deck:
    history = scenario.history
    return Deck(
        f"stall {scenario.settings}",
        steps,
        [View("core", "The stuck core", {"": run_on(piece, history)}, (), legend(history))],
        Grid(("say say", "core diagnosis", "core inspector"), "66fr 34fr", "auto 58fr 42fr"),
        [Panel("diagnosis", [diagnosis])],
        run=run_data(history),
        selected=next(iter(piece.nodes("v")), None),
        opens_at=len(steps) - 1,
    )


def _without_x(scenario: Scenario) -> Deck:
    """What y alone shows: the variables left open, and whether it is consistent."""
    history, graph = scenario.history, scenario.graph
    if history.trace.status not in (Status.STALLED, Status.ITERATION_LIMIT):
        return _healthy(scenario)
    is_open = ~history.trace.pinned
    stuck = measure_set(graph, members(is_open))
    nonzero = members(is_open & (history.trace.lower[-1] > 0))
    piece = replace(core_piece(graph, nonzero, stuck.members, room=540), row_names=OPEN_ROW_NAMES)
    diagnosis = (
        f"<h2>What y alone tells</h2><p>{graph.n - len(stuck.members):,} of the {graph.n:,} "
        f"variables are pinned. The open ones send {stuck.edges:,} edges to "
        f"{counted(stuck.neighbours, 'check')}.</p><h2>What needs x</h2><p>Telling which bounds "
        "are wrong, shrinking and mending all need the true signal. “Break this graph” tries "
        "one of its own, and “Undo” brings your y back.</p>"
    )
    return _core_deck(scenario, piece, narrate(history), diagnosis)


def deadlock(stall: Stall) -> str:
    """The expansion condition that the stuck set violates, with its numbers."""
    size = len(stall.members)
    if not stall.edges:
        return f"{toned('alarm', 'Stalled')}: no check measures {variables(stall.members)}."
    return (
        f"{toned('alarm', 'Stalled')}: {counted(size, 'variable')} send {stall.edges:,} edges "
        f"to only {counted(stall.neighbours, 'check')}, an expansion ratio of "
        f"{stall.neighbours:,}/{stall.edges:,} = {stall.neighbours / stall.edges:.2f}. Theorem 1 "
        f"asks for more than ½, that is {stall.edges // 2 + 1:,} checks or more: "
        "then some check would see just one of them."
    )


def _blame(stall: Stall) -> str:
    if not stall.W:
        return ""
    return (
        f"<h2>Who is to blame</h2><p>The {FAILING_SET} is {toned('lower', variables(stall.W, 7))}. "
        f"These nonzeros keep {toned('upper', counted(len(stall.U), 'upper bound'))} too high, "
        "which in turn keep their lower bounds too low.</p>"
    )


def _fault(scenario: Scenario, ambiguity: Ambiguity | None) -> str:
    if ambiguity is None or ambiguity.verdict == "unknown":
        return "<h2>Whose fault?</h2><p>The linear program that decides has not finished.</p>"
    if ambiguity.other is None or scenario.x is None:
        return (
            "<h2>It is the decoder’s fault</h2><p>No other nonnegative signal gives this y, "
            "so a linear program would have found x.</p>"
        )
    x, other = scenario.x, ambiguity.other
    differing = np.flatnonzero(x != other)
    shown = differing[: 9 if (other == np.round(other)).all() else 5]
    lines = (
        f"<tr><th>{name}</th>{''.join(f'<td>{cell(i)}</td>' for i in shown)}</tr>"
        for name, cell in (
            ("", variable),
            ("x", lambda i: number(float(x[i]))),
            ("x′", lambda i: number(float(other[i]))),
        )
    )
    more = f"<small>And {len(differing) - len(shown):,} more differ.</small>" * (
        len(shown) < len(differing)
    )
    return (
        "<h2>It is ambiguous</h2><p>A second signal x′ gives the same y, so no method could "
        f"tell them apart.</p><table>{''.join(lines)}</table>{more}"
    )


def _before_the_cure(scenario: Scenario) -> Scenario | None:
    """The scenario before the run of edits that cured this signal, if edits did."""
    assert scenario.x is not None
    edits, stalled = scenario.settings.edits, None
    for kept in reversed(range(len(edits))):
        earlier = replace(scenario.settings, edits=edits[:kept])
        if not recovers(graph_of(earlier), [scenario.x > 0])[0]:
            stalled = earlier
        elif stalled:
            break
    return build(stalled) if stalled else None


def _mended(before: Scenario, after: Scenario, outcome: str) -> Deck:
    stall = stall_of(before)
    assert stall is not None
    steps = narrate(after.history)
    steps += steps[-1:] * (before.history.never - len(steps))
    old, new = before_and_after(before.graph, after.graph, stall, room=440)
    recovery = toned("settled", "recovers") + " from exact sums" * after.history.is_noisy
    views = [
        View(
            name,
            title,
            {"": run_on(piece, scenario.history).held_until(len(steps))},
            legend=(Key("┅", "selected", edges), *LEGEND[2:5]),
        )
        for name, title, piece, scenario, edges in (
            ("before", f"Before: {toned('alarm', 'stalls')}", old, before, "edge to move"),
            ("after", f"After: {recovery}", new, after, "new edge"),
        )
    ]
    cure = [describe_edit(edit) for edit in after.settings.edits[len(before.settings.edits) :]]
    account = (
        f"<p><b>The cure:</b> {'; '.join(cure[:3])}{'; and so on' * (len(cure) > 3)}. {outcome}</p>"
    )
    return Deck(
        f"mended {after.settings}",
        steps,
        views,
        Grid(("say say", "before after", "cure cure"), "1fr 1fr", "auto 1fr auto"),
        [Panel("cure", [account])],
        opens_at=len(steps) - 1,
    )


def describe_edit(edit: Edit) -> str:
    kind, numbers = edit
    if kind == "check":
        return f"a new check measures {' + '.join(map(variable, numbers))}"
    v1, c1, v2, c2 = numbers
    return f"{variable(v1)} moves from check {c1} to check {c2}, and {variable(v2)} the other way"


def _healthy(scenario: Scenario) -> Deck:
    history = scenario.history
    offer = "Nothing to debug. Press <b>Break this graph</b> to find a signal that defeats it."
    steps = narrate(history)
    if history.trace.status == Status.INCONSISTENT and scenario.x is None:
        offer = "Check that y belongs to this matrix, or state a larger δ."
    elif history.is_noisy and steps[-1].tone == "alarm":
        is_understated = scenario.noise < scenario.settings.noise
        offer = f"The graph needs no mending: {'state the true' if is_understated else 'lower'} δ."
    steps[-1] = Step(steps[-1].label, f"{verdict(history)} {offer}", tone=steps[-1].tone)
    return Deck(
        f"healthy {scenario.settings}",
        steps,
        [envelope_view(history)],
        Grid(("say", "envelopes"), "1fr", "auto 1fr"),
        run=run_data(history),
        opens_at=len(steps) - 1,
    )

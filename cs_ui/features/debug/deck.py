"""The Debug page's decks: a stall, a stall beside its cure, or a run with nothing wrong."""

from dataclasses import replace

import numpy as np

from cs_core import Graph, recovers
from cs_core.arrays import members
from cs_core.expansion.verdicts import measure_set
from cs_core.failures.stall import Ambiguity, Stall
from cs_core.recovery.results import Status
from cs_ui.features.debug.figures import OPEN_ROW_NAMES, before_and_after, core_piece
from cs_ui.figures.drawing import run_on
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import is_approximation, narrate, verdict
from cs_ui.figures.neighbourhood import LEGEND, legend
from cs_ui.figures.pieces import Piece
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.player.names import names_data
from cs_ui.player.run_data import run_data
from cs_ui.scenario.scenario import Scenario, build, graph_of
from cs_ui.scenario.settings import Edit
from cs_ui.text import counted, glossed, numbers, toned, variable, variables

FAILING_SET = glossed(
    "failing set", "A set of variables that stalls the algorithm whenever they are all nonzero"
)
_TABLE_LETTERS = 40
"""The width of the diagnosis."""


def debug_deck(scenario: Scenario, ambiguity: Ambiguity | None, outcome: str = "") -> Deck:
    return replace(_deck(scenario, ambiguity, outcome), names=names_data(scenario.graph))


def _deck(scenario: Scenario, ambiguity: Ambiguity | None, outcome: str) -> Deck:
    if scenario.x is None:
        return _without_x(scenario)
    if stall := scenario.stall:
        return _stalled(scenario, stall, ambiguity, outcome)
    if before := _before_the_cure(scenario):
        return _mended(before, scenario, outcome)
    return _healthy(scenario, outcome)


def _stalled(scenario: Scenario, stall: Stall, ambiguity: Ambiguity | None, outcome: str) -> Deck:
    history = scenario.history
    piece = core_piece(scenario.graph, stall.W, stall.members)
    steps = narrate(history)
    if not is_approximation(history):
        sentence = stall_sentence(stall)
        if history.trace.status != Status.STALLED or not history.x_fits:
            sentence = (
                f"{verdict(history)} Exact sums of x, run to the end, stall on the core below."
            )
        elif history.is_noisy:
            sentence = f"{sentence} It stalls without noise too."
        steps[-1] = replace(steps[-1], sentence=sentence, tone="alarm")
    diagnosis = f"<p>{outcome}</p>" if outcome else ""
    diagnosis += _blame(scenario.graph, stall) + _fault(scenario, ambiguity)
    if history.is_noisy:
        diagnosis += "<p>This diagnosis is of the exact sums of x.</p>"
    return _core_deck(scenario, piece, steps, diagnosis)


def _core_deck(scenario: Scenario, piece: Piece, steps: list[Step], diagnosis: str) -> Deck:
    history = scenario.history
    title = "The variables left open" if scenario.x is None else "The bounds that stay loose"
    return Deck(
        f"stall {scenario.settings}",
        steps,
        [View("core", title, {"": run_on(piece)}, (), legend(history))],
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
    piece = replace(core_piece(graph, nonzero, stuck.members), row_names=OPEN_ROW_NAMES)
    diagnosis = (
        f"<h2>What y alone tells</h2><p>Settled: {graph.n - len(stuck.members):,} of "
        f"{counted(graph.n, 'variable')}. The rest send {counted(stuck.edges, 'edge')} to "
        f"{counted(stuck.neighbours, 'check')}.</p><h2>What needs x</h2><p>Telling which bounds "
        "are loose, shrinking and mending all need the true signal. “Break this graph” tries "
        "one of its own, and “Undo” brings your y back.</p>"
    )
    return _core_deck(scenario, piece, narrate(history), diagnosis)


def stall_sentence(stall: Stall) -> str:
    """The expansion condition that the stuck set violates, with its numbers."""
    size = len(stall.members)
    if not stall.edges:
        return f"{toned('alarm', 'Stalled')}: no check measures {variables(stall.members)}."
    return (
        f"{toned('alarm', 'Stalled')}: {size:,} variables send {stall.edges:,} edges "
        f"to only {counted(stall.neighbours, 'check')}, an expansion ratio of "
        f"{stall.neighbours:,}/{stall.edges:,}. With more than ½, that is "
        f"{stall.edges // 2 + 1:,} checks or more, some check would see just one of them."
    )


def _blame(graph: Graph, stall: Stall) -> str:
    lost = members(graph.variable_degrees == 0)
    causes = [f"No check measures {variables(lost, 4)}, so no signal recovers."] if lost else []
    if failing := [i for i in stall.W if graph.variable_degrees[i]]:
        uppers = counted(len(stall.U) - len(lost), "upper bound")
        causes.append(
            f"The {FAILING_SET} is {toned('lower', variables(failing, 7))}. Its lower bounds keep "
            f"{toned('upper', uppers)} loose, and are in turn kept loose."
        )
    return f"<h2>Who is to blame</h2><p>{' '.join(causes)}</p>"


def _fault(scenario: Scenario, ambiguity: Ambiguity | None) -> str:
    if ambiguity is None or ambiguity.verdict == "unknown":
        return "<h2>Whose fault?</h2><p>The linear program that decides has given no answer.</p>"
    if ambiguity.other is None or scenario.x is None:
        return (
            "<h2>It is the decoder’s fault</h2><p>No other nonnegative signal gives these sums, "
            "so a linear program would have found x.</p>"
        )
    x, other = scenario.x, ambiguity.other
    differing = np.flatnonzero(x != other)
    shown = differing[: 9 if (other == np.round(other)).all() else 5]
    if names := scenario.graph.variable_names:
        shown = shown[: max(2, _TABLE_LETTERS // max(len(names[i]) + 1 for i in shown))]
    cells = [(variable(i), *numbers(x[i], other[i])) for i in shown]
    lines = "".join(
        f"<tr><th>{name}</th>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>"
        for name, row in zip(("", "x", "x′"), zip(*cells, strict=True), strict=True)
    )
    hidden = len(differing) - len(shown)
    more = f"<small>They differ in {counted(hidden, 'more place')}.</small>" if hidden else ""
    return (
        "<h2>It is ambiguous</h2><p>A second signal x′ gives the same sums, so y alone does not "
        f"decide x. It has {counted(int(np.count_nonzero(other)), 'nonzero')}, and x has "
        f"{np.count_nonzero(x):,}.</p><table>{lines}</table>{more}"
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
    cure = [describe_edit(edit) for edit in after.settings.edits[len(before.settings.edits) :]]
    listed = "; ".join(cure if len(cure) <= 3 else [*cure[:3], "and so on"])
    account = f"<p><b>The cure:</b> {listed}. {outcome}</p>"
    return Deck(
        f"mended {after.settings}",
        steps,
        views,
        Grid(("say say", "before after", "cure cure"), "1fr 1fr", "auto 1fr auto"),
        [Panel("cure", [account])],
        run=run_data(after.history),
        opens_at=len(steps) - 1,
    )


def describe_edit(edit: Edit) -> str:
    kind, numbers = edit
    if kind == "check":
        return f"a new check measures {' + '.join(map(variable, numbers))}"
    v1, c1, v2, c2 = numbers
    return f"{variable(v1)} moves from check {c1} to check {c2}, and {variable(v2)} the other way"


def _advice(scenario: Scenario, ended_well: bool) -> str:
    """For a run with no failing set to show."""
    history, status = scenario.history, scenario.history.trace.status
    if ended_well:
        return "Nothing to debug. Press <b>Break this graph</b> to look for a signal that stalls."
    if scenario.x is None:
        return "Check that y belongs to this matrix, or state a larger δ."
    if not history.x_fits or status == Status.INCONSISTENT:
        cure = "state the true δ" if scenario.settings.noise else "check x, y and the stated δ"
    elif status == Status.ITERATION_LIMIT:
        cure = "exact sums recover it, given enough iterations"
    else:
        cure = "lower δ" if history.is_noisy else "rounding is what leaves it open"
    return f"For this signal the graph needs no mending: {cure}."


def _healthy(scenario: Scenario, outcome: str = "") -> Deck:
    history = scenario.history
    steps = narrate(history)
    advice = _advice(scenario, ended_well=steps[-1].tone != "alarm")
    sentence = " ".join(filter(None, (verdict(history), outcome, advice)))
    steps[-1] = Step(steps[-1].label, sentence, tone=steps[-1].tone)
    return Deck(
        f"healthy {scenario.settings}",
        steps,
        [envelope_view(history)],
        Grid(("say", "envelopes"), "1fr", "auto 1fr"),
        run=run_data(history),
        opens_at=len(steps) - 1,
    )

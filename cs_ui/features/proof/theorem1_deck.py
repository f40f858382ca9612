"""Theorem 1 as slides: six for each iteration, between the statement and the conclusion."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cs_core.expansion.profile import ProfileEntry
from cs_core.proofs.theorem1 import Iteration, Theorem1, theorem1
from cs_ui.features.proof.claims import claim, guaranteed, section, weak_set_view
from cs_ui.features.proof.theorem1_figures import STAGES, nested_sets, sets_on_graph, shrinking
from cs_ui.player.deck import Deck, Grid, Key, Panel, Step, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, number, toned, variable

GRID = Grid(
    ("say say say", "stage stage claims", "nested sizes claims"), "31fr 36fr 33fr", "auto 61fr 39fr"
)
LEGEND = (
    Key("▲", "lower", "W, and its checks V"),
    Key("●", "muted", "T"),
    Key("▼", "upper", "U"),
    Key("●", "settled", "T¹, and what leaves W"),
)
_FORMULAS = {
    "p1": "P1: |T| ≤ 2|W| / (1 + 2ε)",
    "p3": "P3: |T¹| ≥ 2ε |T|",
    "contraction": "|next W| ≤ (1 − 2ε) |W|",
}
_CLAIM_AT = {"T": "p1", "T¹": "p3", "next W": "contraction"}
_UNEVEN = (
    "Here variables differ in their number of checks, so the proof’s inequalities need not hold."
)


def theorem1_deck(scenario: Scenario, profile: Sequence[ProfileEntry]) -> tuple[Deck, bool]:
    """The deck, and whether the run fails. The signal must have a nonzero."""
    assert scenario.x is not None
    graph = scenario.graph
    report = theorem1(graph, scenario.x > 0, profile)
    slides = [(t, stage) for t in range(len(report.iterations)) for stage in range(len(STAGES))]
    degrees = graph.variable_degrees
    is_even = bool(degrees.min() == degrees.max())
    unmeasured = np.flatnonzero(degrees == 0).tolist()
    told = [_tell(report, t, STAGES[stage], is_even) for t, stage in slides]
    is_regular = graph.regular_degrees is not None
    told = [_statement(report, is_even), *told, _conclusion(report, unmeasured, is_regular)]
    slides = [slides[0], *slides, slides[-1]]

    title, keys = "The size of W", [Key("▲", "lower", "|W|")]
    if is_even:
        keys.append(Key("┈", "muted", "local bound"))
    else:
        report = replace(report, local_envelope=())
    if report.envelope:
        title = "W under k(1 − 2ε)<sup>t</sup>"
        keys.append(Key("╌", "settled", "guaranteed"))
    picture = sets_on_graph(graph, report, slides)
    views = [
        View("graph", "The sets on the graph", {"": picture}, (), LEGEND, area="stage"),
        View("nested", "One inside another", {"": nested_sets(report, slides)}),
        View("sizes", title, {"": shrinking(report, slides)}, (), keys),
    ]
    if report.hypothesis.witness:
        weak = weak_set_view(graph, "weak", "The hypothesis fails", report.hypothesis.witness)
        weak.figures[""].held_until(len(slides))
        views.append(weak)
    steps = [step for step, _ in told]
    panel = Panel("claims", [html for _, html in told])
    fails = report.taken is None or bool(unmeasured)
    return Deck(f"theorem 1 {scenario.settings}", steps, views, GRID, [panel]), fails


def _statement(report: Theorem1, is_even: bool) -> tuple[Step, str]:
    sentence = (
        "<b>Theorem 1.</b> If every small set of variables in a regular graph reaches at least "
        f"½ + ε checks for each edge it sends, then every signal with k = "
        f"{counted(report.k, 'nonzero')} is recovered: W, the set of wrong lower bounds, shrinks "
        "to at most 1 − 2ε of its size in each iteration."
    )
    local = section(
        "In this run",
        "The argument only ever uses the expansion of one set, T. So its sets can be followed on "
        "any graph, with the <b>local</b> ε that T happens to have. That guarantees nothing for "
        "other signals.",
        "" if is_even else _UNEVEN,
    )
    view = "weak" if report.hypothesis.witness else "graph"
    html = guaranteed(report.hypothesis, in_full=True) + local
    return Step("the statement", sentence, view=view), html


def _tell(report: Theorem1, t: int, stage: str, is_even: bool) -> tuple[Step, str]:
    iteration = report.iterations[t]
    sets, name = iteration.sets, _CLAIM_AT.get(stage)
    sizes = {"W": sets.W, "V": sets.V, "T": sets.T, "U": sets.U, "T¹": sets.T1}
    size = len(sizes.get(stage, iteration.next_W))
    local = [_local_epsilon(iteration)] if name else []
    local += {
        "W": [
            f"W = {{i : lower<sub>i</sub> &lt; x<sub>i</sub>}} after step {2 * t}",
            f"|W| = {size:,}",
        ],
        "V": ["V = Γ(W), the checks next to W", f"|V| = {size:,}"],
        "U": [claim("p2", "P2: U ⊂ T", iteration.p2)],
        "next W": [claim("cured", "T¹ ⊂ W ∖ next W", iteration.cured)],
    }.get(stage, [])
    promised = ""
    if name:
        local.append(claim(name, _FORMULAS[name], getattr(iteration, name)))
        if not is_even:
            local.append(_UNEVEN)
        elif iteration.epsilon <= 0 and name != "p1":
            local.append("With ε ≤ 0 this says nothing.")
        if name in iteration.guaranteed:
            promised = claim(f"guaranteed {name}", _FORMULAS[name], iteration.guaranteed[name])
    is_stuck = stage in _CLAIM_AT and iteration.epsilon <= 0
    step = Step(
        f"t = {t}, {stage}",
        _sentence(iteration, stage, size),
        view="graph",
        tone="alarm" if is_stuck else "",
    )
    return step, section(f"In this run, at t = {t}", *local) + guaranteed(
        report.hypothesis, promised
    )


def _local_epsilon(iteration: Iteration) -> str:
    value = number(iteration.epsilon)
    shown = toned("ink" if iteration.epsilon > 0 else "alarm", value)
    if not iteration.edges:
        return f"T has no edge, so the local ε is taken as {shown}"
    return (
        f"Local ε = |Γ(T)| / edges − ½ = {iteration.neighbours:,}/{iteration.edges:,} − ½ = {shown}"
    )


def _sentence(iteration: Iteration, stage: str, size: int) -> str:
    variables = counted(size, "variable")
    match stage:
        case "W":
            return (
                f"{toned('lower', 'W')} holds the {variables} whose lower bound is still too low."
            )
        case "V":
            return (
                f"Only the {counted(size, 'check')} next to W, called {toned('lower', 'V')}, can "
                "make a wrong offer. Every other check hands its variables their exact values."
            )
        case "T":
            return (
                f"<b>T</b> holds the {variables} with no check outside V, which includes all of W. "
                "If the graph expands, few variables fit into so few checks."
            )
        case "U":
            return (
                f"{toned('upper', 'U')} holds the {variables} whose upper bound is now too high. "
                "One check outside V would have put it right, so U lies inside T."
            )
        case "T¹":
            why = "Expansion above ½ forces such checks to exist."
            if iteration.epsilon <= 0:
                why = f"{toned('alarm', 'Here ε ≤ 0')}, so no such check need exist."
            name = toned("settled", "T¹")
            return f"{name} holds the {variables} that some check sees alone among T. {why}"
    before = len(iteration.sets.W)
    shrinks = toned("lower", f"W shrinks from {before:,} to {size:,}")
    if size == before:
        return f"No check sees a member of T alone, and {toned('alarm', f'W stays at {size:,}')}."
    if not iteration.sets.T1:
        return (
            "No check sees a member of T alone. But a check with no other member of U still "
            f"lifts a variable to its true value. {shrinks}."
        )
    return (
        "A check with no other member of T knows all its other variables exactly, so it lifts "
        f"the last one to its true value. {shrinks}."
    )


def _conclusion(report: Theorem1, unmeasured: Sequence[int], is_regular: bool) -> tuple[Step, str]:
    bound = ""
    if report.bound is not None:
        bound = f"At most ⌊log k / −log(1 − 2ε)⌋ + 1 = <b>{counted(report.bound, 'iteration')}</b>."
    if report.taken is None:
        left = counted(len(report.iterations[-1].next_W), "variable")
        sentence = (
            f"{toned('alarm', 'The argument breaks')} at t = {report.fails_at}, where the local ε "
            f"is not above 0, and W stops at {left}. “Debug a failure” looks for a cure."
        )
        local = f"W never empties. The local ε is first at or below 0 at t = {report.fails_at}."
    elif unmeasured:
        local = f"W is empty after <b>{counted(report.taken, 'iteration')}</b>."
        sentence = (
            f"{toned('alarm', 'Not recovered')}: {local} But no check measures "
            f"{variable(unmeasured[0])}, so its upper bound stays at ∞."
        )
    else:
        local = f"W is empty after <b>{counted(report.taken, 'iteration')}</b>."
        if report.bound is not None:
            why = f"The theorem promised at most {report.bound}."
        elif not is_regular:
            why = "The theorem did not promise it, since this graph is not regular."
        elif report.fails_at is None:
            why = "No certificate promised it, but T expanded by more than ½ every time."
        else:
            why = (
                f"The theorem did not promise it: at t = {report.fails_at}, T expanded by ½ or "
                "less. Expansion is enough for recovery, but not needed."
            )
        sentence = f"{toned('settled', 'Recovered')}: {local} {why}"
    step = Step(
        "the conclusion",
        sentence,
        view="graph",
        tone="alarm" if report.taken is None or unmeasured else "settled",
    )
    drawn = f"The sets drawn are those of the last iteration, t = {len(report.iterations) - 1}."
    promised = guaranteed(report.hypothesis, bound, in_full=True)
    return step, section("In this run", local, drawn) + promised

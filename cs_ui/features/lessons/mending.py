"""When it fails, and mending it."""

import math

import numpy as np

from cs_core.arrays import Floats
from cs_core.by_hand import tried_swaps
from cs_core.failures.stall import Stall, explain_stall
from cs_core.graphs.edits import Swap, apply_swaps
from cs_ui.features.lessons.arithmetic import others
from cs_ui.features.lessons.base import SMALL, random_scenario, signal_of, true_indices
from cs_ui.features.lessons.questions import Drawing, Number, Pick, Question, choice, edge, pick
from cs_ui.figures import pieces
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable, variables

OPENING = (
    "Not every graph is an expander, and not every run finishes. Whoever designs the measurements "
    "needs to know why a run fails, and what to change.",
    "A run <b>stalls</b> when no offer moves any bound, yet some variables are still <b>open</b>: "
    "their two bounds have not met. The bounds still hold. They just stop closing in.",
)
LEARNT = (
    "At a stall, every check next to an open variable sees two or more, and cannot split its sum.",
    "So the open variables have an expansion ratio of ½ at most. An expander has no small set "
    "like that.",
    "More steps do not help. Changing a few edges can.",
)
FURTHER = {
    "playground?mode=adversary": "Make a run stall: be the adversary",
    "playground?mode=rewire": "Rewire a graph",
}
_TO_THE_END = 99
"""A step past the end of any run here."""


def stalling(seed: int) -> Scenario | None:
    """A run that leaves a loop of four open, round which a second signal fits."""
    scenario = random_scenario(seed, k=3)
    x, stall = signal_of(scenario), scenario.stall
    if not stall or (len(stall.W), len(stall.U), len(stall.members)) != (2, 2, 4):
        return None
    open_at_first = true_indices(scenario.history.trace.upper[1] > 0)
    is_ambiguous = np.array_equal(scenario.graph.rows @ _second_signal(scenario), scenario.y)
    if not is_ambiguous or open_at_first == {*stall.members} or x[list(stall.U)].any():
        return None
    return scenario


def attempt(seed: int) -> list[Question] | None:
    if not (scenario := stalling(seed)):
        return None
    tried = list(tried_swaps(scenario.graph, signal_of(scenario) > 0, seed))
    # Neither so rare nor so common that the question would be one of luck.
    if not 1 <= sum(is_cure for _, is_cure in tried[:10]) <= 8:
        return None
    return [
        open_question(scenario),
        _reason(scenario, seed),
        _ambiguity(scenario),
        _cure(scenario, tried),
    ]


def stalled(scenario: Scenario) -> Drawing:
    return Drawing(scenario, step=scenario.history.trace.last_step)


def open_question(scenario: Scenario) -> Question:
    stall, x, settled_at = _stall(scenario), signal_of(scenario), scenario.blind.history.settled_at
    strays = {
        i: f"The bounds of {variable(i)} meet at {number(x[i])} in step {settled_at[i]}."
        for i in range(SMALL)
        if i not in stall.members
    }
    return Question(
        prompt="This run will stall. Pick the variables that stay open for good.",
        reply=pick("variables", stall.members, strays),
        hint="Strike out any variable that is the only open one at some check, and repeat. Look "
        "for a loop among those that are left.",
        working=f"They send {stall.edges} edges to only {stall.neighbours} checks "
        f"({listed(stall.checks)}), each of which sees two of them.",
        before=Drawing(scenario, step=1),
        after=stalled(scenario),
    )


def _reason(scenario: Scenario, seed: int) -> Question:
    slips = {
        "The run was stopped too soon: more steps would settle them": "The last step moved no "
        "bound, so the next would make the very same offers as before.",
        "One of their bounds has gone past the true value": "A bound never passes the true value: "
        "every offer is sure. Look at what their checks see.",
        "Their values are too large for the sums to squeeze": "Sizes play no part: small values in "
        "the same places would stall too.",
    }
    return Question(
        prompt="Why do they stay open?",
        reply=choice(seed, "Each of their checks has two unknowns, and one sum", slips),
        working="A check with one open variable would settle it. Each of these has two, so an "
        "offer to one takes out a loose bound of the other. Each waits for the next, all round "
        "the loop.",
        before=stalled(scenario),
    )


def _ambiguity(scenario: Scenario) -> Question:
    stall, x, second = _stall(scenario), signal_of(scenario), _second_signal(scenario)
    raised = stall.U[0]
    check = int(scenario.graph.checks_of(raised)[0])
    lowered, third = sorted(others(scenario, check, raised), key=lambda i: i not in stall.members)
    values = listed([f"{variable(i)} = {number(second[i])}" for i in stall.members])
    slips = {
        x[lowered]
        + 1: f"The sum is fixed, so if {variable(raised)} takes more, this one gets less.",
        x[lowered]: f"That fits if {variable(raised)} = 0. Now it takes 1 of their common sum.",
    }
    step = scenario.history.trace.last_step
    return Question(
        idea="Could a cleverer method do better? Not if another signal has the very same sums.",
        prompt=f"Suppose that {variable(raised)} = 1, and keep every settled value. What must "
        f"{variable(lowered)} be?",
        reply=Number(float(second[lowered]), slips, "="),
        hint=f"Both are in check {check}. Take its other two variables from its sum.",
        working=f"Check {check} gives {number(scenario.y[check])} − 1 − {number(x[third])} = "
        f"{number(second[lowered])}. Going round the loop, {values} fit every sum. So does "
        f"the true signal, with {variable(raised)} = 0: y alone does not decide it.",
        before=Drawing(scenario, step=step, about=lowered, captions={f"v{raised}": "try 1"}),
        after=Drawing(
            scenario,
            step=step,
            captions={f"v{i}": f"try {number(second[i])}" for i in stall.members},
        ),
    )


def _cure(scenario: Scenario, tried: list[tuple[Swap, bool]]) -> Question:
    support, stall = signal_of(scenario) > 0, _stall(scenario)

    def why_not(swap: Swap) -> str:
        if {*swap[::2]}.isdisjoint(stall.members):
            return "Neither edge belongs to an open variable, so their loop is still there."
        left = explain_stall(apply_swaps(scenario.graph, [swap]), support)
        assert left is not None
        return f"After that swap the run still stalls, with {variables(left.members)} open."

    def stretch(swap: Swap) -> float:
        """Of the new edges as drawn. Long ones would cut across the picture."""
        a, j, b, k = (places[f"{kind}{at}"] for kind, at in zip("vcvc", swap, strict=True))
        return math.dist(a, k) + math.dist(b, j)

    def edges(swap: Swap) -> frozenset[str]:
        return frozenset({edge(*swap[:2]), edge(*swap[2:])})

    places = pieces.whole(scenario.graph).positions
    cures = sorted((swap for swap, is_cure in tried if is_cure), key=stretch)
    return Question(
        idea="The nonzeros among the open variables are a <b>failing set</b>: they stall this "
        "graph whatever their sizes. So change the graph. In a <b>swap</b>, two edges trade their "
        "checks, and the sums are taken again.",
        prompt=f"The true nonzeros are {variables(sorted(true_indices(support)))}. Pick two edges "
        "whose swap lets the run finish.",
        reply=Pick(
            "edges",
            [*map(edges, cures)],
            {edges(swap): why_not(swap) for swap, is_cure in tried if not is_cure},
            size=2,
            refusal="Those two cannot trade: a variable would meet a check that it already has.",
        ),
        working="With those checks traded, the run recovers x, from as many sums as before. "
        f"{len(cures)} of the {len(tried)} possible swaps do. That cures "
        "this signal; others may still stall.",
        before=stalled(scenario),
        after=Drawing(scenario, step=_TO_THE_END, is_swapped=True),
    )


def _stall(scenario: Scenario) -> Stall:
    assert scenario.stall is not None
    return scenario.stall


def _second_signal(scenario: Scenario) -> Floats:
    second = signal_of(scenario).copy()
    second[list(_stall(scenario).U)] += 1
    second[list(_stall(scenario).W)] -= 1
    return second

"""When it fails, and mending it."""

from itertools import islice

import numpy as np

from cs_core.by_hand import tried_swaps
from cs_core.failures.stall import explain_stall
from cs_core.graphs.edits import Swap, apply_swaps
from cs_ui.features.lessons.arithmetic import others
from cs_ui.features.lessons.base import (
    Exercise,
    Question,
    explain_mistakes,
    random_scenario,
    scenario_of,
    true_indices,
    written,
)
from cs_ui.features.lessons.staging import Stage
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable

INTRO = (
    "<p>A run <b>stalls</b> when no bound moves any more, yet some variables are still "
    "<b>open</b>: their lower and upper bounds have not met.</p>"
    "<p>The open ones form the <b>stuck core</b>. Each <b>check</b> (a sum, drawn as a square) "
    "that sees one of them sees at least two, and cannot tell how its sum is split. The core is a "
    "set that expands badly.</p>"
    "<p>The cure is to change what is measured. In a <b>swap</b>, two variables trade one check "
    "each, and the sums are taken again. Their number stays the same.</p>"
)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def attempt(seed: int) -> Exercise | None:
    scenario = random_scenario(seed, k=3)
    graph, x, trace = scenario.graph, scenario.x, scenario.history.trace
    assert x is not None
    stall = explain_stall(graph, x > 0)
    if not stall or (len(stall.W), len(stall.U), len(stall.members)) != (2, 2, 4):
        return None
    core, second = frozenset(stall.members), x.copy()
    second[list(stall.U)] += 1
    second[list(stall.W)] -= 1
    open_at_first = true_indices(trace.upper[1] > 0)
    is_ambiguous = np.array_equal(graph.rows @ second, scenario.y)
    if not is_ambiguous or open_at_first == core or x[list(stall.U)].any():
        return None
    cure = _cure(scenario, seed)
    if not cure:
        return None
    stage = Stage(INTRO, scenario.blind)

    def why(i: int) -> str:
        if i in core:
            partners = [
                f"check {j} with {variable(min(core.intersection(others(scenario, j, i))))}"
                for j in graph.checks_of(i).tolist()
            ]
            span = f"{number(trace.lower[-1, i])}…{number(trace.upper[-1, i])}"
            return f"{variable(i)} stays at {span}: it shares {listed(partners)}."
        step = scenario.blind.history.settled_at[i]
        return f"The bounds of {variable(i)} meet at {number(x[i])} in step {step}."

    raised = stall.U[0]
    check = int(graph.checks_of(raised)[0])
    lowered, third = sorted(others(scenario, check, raised), key=lambda i: i not in core)
    values = listed([f"{variable(i)} = {number(second[i])}" for i in stall.members])
    questions = [
        Question(
            "This run will stall. Pick the variables that stay open for good.",
            core,
            f"They send {stall.edges} edges to only {stall.neighbours} checks "
            f"({listed(stall.checks)}), each of which sees two of them.",
            stage.until(1),
            stage.until(),
            rebuttal=explain_mistakes(core, why),
        ),
        Question(
            f"Does another signal fit the same sums? Suppose that {variable(raised)} = 1, and keep "
            f"every settled value. What must {variable(lowered)} be?",
            float(second[lowered]),
            f"Check {check} gives {number(scenario.y[check])} − 1 − {number(x[third])} = "
            f"{number(second[lowered])}. Going round the core, {values} fit every sum. So does "
            f"the true signal, with {variable(raised)} = 0: y alone does not decide it.",
            stage.until(about=lowered),
            stage.until(about=lowered),
        ),
        cure,
    ]
    return Exercise(questions, scenario)


def _cure(scenario: Scenario, seed: int) -> Question | None:
    graph, x = scenario.graph, scenario.x
    assert x is not None
    tried = list(islice(tried_swaps(graph, x > 0, seed), 10))
    cures, duds = ([swap for swap, cured in tried if cured == want] for want in (True, False))
    if not cures or len(duds) < 2:
        return None
    swaps = {_label(swap): swap for swap in sorted([cures[0], *duds[:2]])}
    v1, c1, v2, c2 = cures[0]
    mended = scenario_of(apply_swaps(graph, cures[:1]), x)
    working = (
        f"After that swap, the run recovers x by step {mended.history.trace.last_step}. "
        "It cures this signal; others may still stall."
    )

    def rebuttal(label: str) -> str:
        left = explain_stall(apply_swaps(graph, [swaps[label]]), x > 0)
        assert left is not None
        return (
            f"After yours, {written(frozenset(left.members))} are stuck, with {left.edges} edges "
            f"to {left.neighbours} checks. The dotted edges show the swap that works."
        )

    return Question(
        f"The true nonzeros are {written(true_indices(x > 0))}. Which swap lets the run finish?",
        _label(cures[0]),
        working,
        Stage(INTRO, scenario).until(),
        Stage(INTRO, mended, marked=((f"v{v1}", f"c{c2}"), (f"v{v2}", f"c{c1}"))).until(),
        list(swaps),
        rebuttal,
    )


def _label(swap: Swap) -> str:
    first, second = (f"x{v}".translate(_SUBSCRIPTS) for v in swap[::2])
    return f"{first} and {second} trade checks {swap[1]} and {swap[3]}"

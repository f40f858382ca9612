"""Nearly sparse signals."""

import numpy as np

from cs_core.randomness import Draws
from cs_core.recovery.history import History
from cs_ui.features.lessons.arithmetic import by_variable, next_bound
from cs_ui.features.lessons.base import (
    SMALL,
    Exercise,
    Question,
    random_scenario,
    rotated,
    scenario_of,
    true_indices,
    written_sum,
)
from cs_ui.features.lessons.staging import Stage, lesson_deck, simplified
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import is_approximation, narrate
from cs_ui.figures.signal import head_and_tail
from cs_ui.player.deck import Deck, Key, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number, toned, variable

INTRO = (
    "<p>Real signals are seldom exactly <b>sparse</b> (mostly zeros). More often a few large "
    "entries, the <b>head</b>, stand over many small ones, the <b>tail</b>.</p>"
    "<p>With no zeros to start from, the upper and lower bounds do not meet. But they still close "
    "in, and the lower bounds serve as an estimate. Its <b>error</b> is what they miss, added up "
    "over all the variables.</p>"
    "<p>The paper’s Theorem 2 says that on a good enough <b>expander</b> (a graph whose small sets "
    "reach many checks) this error is at most a fixed multiple of the tail’s total.</p>"
)
CHANGES = ("It stays the same", "It about doubles", "It grows about tenfold")


def attempt(seed: int) -> Exercise | None:
    sparse, draws = random_scenario(seed, k=2), Draws(seed, "head and tail")
    assert sparse.x is not None
    is_head = sparse.x > 0
    x = np.where(is_head, 60.0 + draws.integers(35, SMALL), 1.0 + draws.integers(2, SMALL))
    scenario = scenario_of(sparse.graph, x)
    louder = scenario_of(sparse.graph, np.where(is_head, 10 * x, x))
    history, head = scenario.history, sorted(true_indices(is_head))
    error, tail = history.errors[0][-1], x[~is_head].sum()
    if not is_approximation(history) or louder.history.errors[0][-1] != error:
        return None
    lower = history.trace.lower
    blind = Stage(INTRO, scenario.blind)

    def deck(shown: Scenario) -> Deck:
        steps = narrate(shown.history)
        views = [_sizes(shown.history, head), simplified(envelope_view(shown.history), keys=3)]
        return lesson_deck(INTRO, steps, views, history=shown.history)

    missed = "; ".join(
        f"{variable(i)} has {number(louder.history.trace.lower[-1, i])} of {number(10 * x[i])}"
        for i in head
    )
    questions = [
        Question(
            "No sum is 0 this time. After step 1, each upper bound is the least of the variable’s "
            f"sums. What will the {toned('lower', 'lower bound')} of {variable(head[0])} be after "
            "step 2?",
            float(lower[2, head[0]]),
            f"{next_bound(scenario, head[0], 2)} The true value is {number(x[head[0]])}: the "
            "tail hides only a little of it.",
            blind.until(1, head[0]),
            blind.until(2, head[0]),
        ),
        Question(
            f"The run ends with lower bounds that add up to {number(lower[-1].sum())}. Every "
            "variable is in exactly two sums, which tells you the signal’s total. What is the "
            "error?",
            float(error),
            f"The sums add up to {written_sum(scenario.y)} = {number(scenario.y.sum())}, so x "
            f"adds up to {number(x.sum())}, and {number(x.sum())} − {number(lower[-1].sum())} = "
            f"{number(error)}. That is {_about(error / tail)} times the tail, {number(tail)}.",
            blind.until(2),
            lambda _: deck(scenario),
        ),
        Question(
            "Make the two head entries ten times as large, and leave the tail alone. What happens "
            "to the error?",
            CHANGES[0],
            f"Run again, it is still {number(error)}: {missed}. The head’s best offers are off "
            "by amounts that come from the tail alone.",
            lambda _: deck(scenario),
            lambda _: deck(louder),
            rotated(CHANGES, seed),
        ),
    ]
    return Exercise(questions, scenario, by_variable(("upper, step 1", history.trace.upper[1])))


def _about(ratio: float) -> str:
    return number(ratio) if float(number(ratio)) == ratio else f"about {number(ratio)}"


def _sizes(history: History, head: list[int]) -> View:
    assert history.x is not None
    legend = (Key("▮", "lower", "head"), Key("▮", "muted", "tail"))
    return View("sizes", "The true signal", {"": head_and_tail(history.x, head)}, (), legend)

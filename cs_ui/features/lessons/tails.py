"""Nearly sparse signals."""

from dataclasses import replace

import numpy as np

from cs_core.randomness import Draws
from cs_ui.features.lessons.arithmetic import bound_question, offers_to, others
from cs_ui.features.lessons.base import (
    SMALL,
    random_scenario,
    scenario_of,
    signal_of,
    true_indices,
    written_checks,
    written_sum,
)
from cs_ui.features.lessons.contraction import Contraction
from cs_ui.features.lessons.questions import Drawing, Number, Question, choice, edge, names, pick
from cs_ui.figures.narration import is_approximation
from cs_ui.player.deck import Key
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable

OPENING = (
    "Real signals are seldom mostly zeros. A network carries a few huge flows, and a crowd of tiny "
    "ones. A method that broke on those would be of little use.",
    "Such a signal is <b>nearly sparse</b>. Its few large entries are the <b>head</b>, and the "
    "rest are the <b>tail</b>. The tail is a little noise in every sum, so the bounds need not "
    "meet. We take the lower bounds as our estimate. A variable’s <b>error</b> is what its lower "
    "bound misses.",
    "How large is the error? This lesson ends with the count behind Theorem 2.",
)
LEARNT = (
    "Error flows from the leaves of a witness tree to its root. The tail keeps supplying it.",
    "ε: a head variable is a root (½ + ε)c times, and a leaf at most (½ − ε)c times. So the head’s "
    "error shrinks by (1 − 2ε)/(1 + 2ε) in each iteration.",
    "d: a check passes the tail on to as many as d trees. That adds 2d/(1 + 2ε) tails each time.",
    "That levels off at d/(2ε) tails. With the tail’s own error, the whole error tends to at most "
    "(1 + d/(2ε)) × tail. That is Theorem 2.",
)
FURTHER = {
    "lessons?lesson=test": "Short of time? Skip to the test",
    "proof?theorem=2": "Watch the proof of Theorem 2",
}
_CONTRACTIONS = (
    Contraction(c=4, d=6, owned=3, tail=2),
    Contraction(c=5, d=6, owned=4, tail=2),
    Contraction(c=5, d=6, owned=3, tail=3),
    Contraction(c=4, d=9, owned=3, tail=2),
)


def attempt(seed: int) -> list[Question] | None:
    sparse, draws = random_scenario(seed, k=2), Draws(seed, "head and tail")
    is_head = signal_of(sparse) > 0
    x = np.where(is_head, 60.0 + draws.integers(35, SMALL), 1.0 + draws.integers(2, SMALL))
    scenario = scenario_of(sparse.graph, x)
    louder = scenario_of(sparse.graph, np.where(is_head, 10 * x, x))
    history, head = scenario.history, sorted(true_indices(is_head))
    if not is_approximation(history) or louder.history.errors[0][-1] != history.errors[0][-1]:
        return None
    idea = (
        "No sum is 0 this time. After step 1, each upper bound is the least of a variable’s sums."
    )
    contraction = _CONTRACTIONS[seed % len(_CONTRACTIONS)]
    return [
        bound_question(scenario, head[0], 2, idea),
        _whole_error(scenario, head),
        _leaves(scenario, head),
        _louder(scenario, louder, head, seed),
        contraction.factor_question(),
        contraction.added_question(),
        contraction.limit_question(),
    ]


def _true_values(scenario: Scenario, head: list[int]) -> Drawing:
    return Drawing(
        scenario,
        "graph",
        tones=dict.fromkeys(names("v", head), "lower"),
        captions={f"v{i}": number(value) for i, value in enumerate(signal_of(scenario))},
        legend=[
            Key("●", "lower", "head"),
            Key("○", "muted", "tail"),
            Key("1", "ink", "true value"),
        ],
    )


def _whole_error(scenario: Scenario, head: list[int]) -> Question:
    x, y, trace = signal_of(scenario), scenario.y, scenario.history.trace
    found, tail = trace.lower[-1].sum(), x.sum() - x[head].sum()
    error = x.sum() - found
    slips = {
        y.sum() - found: "The sums count every variable twice. Halve their total first.",
        x.sum(): "That is the signal’s total. How much of it do the lower bounds miss?",
    }
    ratio = number(error / tail)
    return Question(
        prompt=f"The run ends with lower bounds that add up to {number(found)}, and the sums add "
        f"up to {number(y.sum())}. What is the error of all the variables together?",
        reply=Number(float(error), slips),
        hint="Every variable is in exactly two sums, which tells you the signal’s total.",
        working=f"Each variable is in two sums, so x adds up to {number(x.sum())}, and "
        f"{number(x.sum())} − {number(found)} = {number(error)}. That is "
        f"{'' if float(ratio) == error / tail else 'about '}{ratio} times the tail, "
        f"{number(tail)}.",
        before=Drawing(scenario, step=trace.last_step),
        after=_true_values(scenario, head),
    )


def _leaves(scenario: Scenario, head: list[int]) -> Question:
    x, root = signal_of(scenario), head[0]
    trunk, offer = max(offers_to(scenario, root, 2).items(), key=lambda each: each[1])
    branches = {
        i: min(offers_to(scenario, i, 1).items(), key=lambda each: each[1])[0]
        for i in others(scenario, trunk, root)
    }
    leaves = [leaf for i, j in branches.items() for leaf in others(scenario, j, i)]
    strays = {i: f"{variable(i)} is in neither of those two sums." for i in range(SMALL)}
    strays |= {
        i: f"{variable(i)} <i>got</i> its upper bound from check {j}. Who else is in that sum?"
        for i, j in branches.items()
    }
    bold = [edge(root, trunk), *(edge(i, j) for i in branches for j in (trunk, branches[i]))]
    before = replace(_true_values(scenario, head), about=root, bold=bold)
    twigs = [edge(leaf, j) for i, j in branches.items() for leaf in others(scenario, j, i)]
    sources = listed([f"{variable(i)} (from check {j})" for i, j in branches.items()])
    return Question(
        idea=f"Where does error come from? In step 2, check {trunk} made the best offer to "
        f"{variable(root)}. It took out the upper bounds of {sources}. Each of those was a whole "
        "sum, and so loose.",
        prompt="Pick the variables whose values made those two upper bounds loose.",
        reply=pick("variables", leaves, {i: strays[i] for i in strays if i not in leaves}),
        hint=f"Follow the other edges of {written_checks(branches.values())}.",
        working=f"Counting any repeats, they hold {written_sum(x[leaves])} = "
        f"{number(x[leaves].sum())}: just what the offer missed, {number(x[root])} − "
        f"{number(offer)} = {number(x[root] - offer)}. These edges are a <b>witness tree</b>. "
        f"Error flows from its <b>leaves</b> to its <b>root</b>, {variable(root)}.",
        before=before,
        after=replace(before, bold=[*bold, *twigs]),
    )


def _louder(scenario: Scenario, louder: Scenario, head: list[int], seed: int) -> Question:
    trace, x = louder.history.trace, signal_of(louder)
    missed = listed(
        [f"{variable(i)} has {number(trace.lower[-1, i])} of {number(x[i])}" for i in head]
    )
    slips = {
        "It grows about tenfold": "The error was what the leaves held. Have their values changed?",
        "It about doubles": "Think of the witness tree. Which of its leaves have changed?",
        "It falls to a tenth": "As a share of the signal, it does. But think of the amount itself.",
    }
    return Question(
        prompt="Make the two head entries ten times as large, and leave the tail alone. What "
        "happens to the error?",
        reply=choice(seed, "It stays the same", slips),
        working=f"Run again, it is still {number(louder.history.errors[0][-1])}: {missed}. The "
        "head’s best offers are off by amounts that come from the tail alone.",
        before=_true_values(scenario, head),
        after=Drawing(louder, step=trace.last_step),
    )

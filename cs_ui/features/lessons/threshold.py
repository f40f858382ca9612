"""The threshold, and how this differs from belief propagation and linear programming."""

from itertools import pairwise

import numpy as np

from cs_core import second_signal, threshold
from cs_core.experiments.density import evolution, next_share
from cs_core.peers import lp
from cs_core.peers.interface import Instance
from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import offers_to
from cs_ui.features.lessons.base import random_scenario, signal_of
from cs_ui.features.lessons.diagrams import Series, chart, points
from cs_ui.features.lessons.questions import Diagram, Drawing, Number, Question, choice
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, number, numbers, percent, variable

OPENING = (
    "Theorem 1 guards against the worst signal, so it promises little. Someone who orders the "
    "tests wants to know how many nonzeros a <i>typical</i> signal may have, and whether another "
    "method would do better.",
    "On a very large random graph the answer is sharp. Nearly every random signal is recovered "
    "until the share of nonzeros reaches a <b>threshold</b>, and nearly none after.",
)
LEARNT = (
    "Density evolution follows one number from iteration to iteration, and predicts the threshold.",
    "The theorem is about every signal. The threshold is about nearly all, on a very large graph.",
    "Unlike belief propagation, this algorithm passes sure bounds, and needs no model of the "
    "signal.",
    "A linear program can solve some cases that stall, at a higher cost.",
)
FURTHER = {"experiments?experiment=phase": "Measure the threshold"}
C, D, LARGE, MEDIUM = 3, 6, 1200, 120
PERCENTAGES = (15, 16, 17, 25, 26, 27)
RECOVERS, STALLS = "w falls all the way to 0: it recovers", "w stops falling above 0: it stalls"


def attempt(seed: int) -> list[Question] | None:
    echo = _belief_propagation(random_scenario(seed, k=5))
    rival = echo and _linear_programming(
        random_scenario(seed, MEDIUM // 4, MEDIUM, C, D, "random"), seed
    )
    if not (echo and rival):
        return None
    hundredths = PERCENTAGES[seed % len(PERCENTAGES)]
    large = random_scenario(seed, LARGE * hundredths // 100, LARGE, C, D, "random")
    p = hundredths / 100
    if (large.history.trace.status == Status.RECOVERED) != (p < threshold(C, D)):
        return None
    prediction = _prediction(large, p, seed)
    return [prediction, _reason(prediction.after, seed), echo, rival]


def _prediction(large: Scenario, p: float, seed: int) -> Question:
    history, shares = large.history, evolution(C, D, p)[0]
    recovered = history.trace.status == Status.RECOVERED
    w, corners = np.linspace(0, 1.2 * p, 80), np.repeat(shares, 2).tolist()
    rule = (
        Series("line", "ink", "the rule", [*zip(w, next_share(C, D, p, w), strict=True)]),
        Series("dashed", "muted", "no progress", [(0, 0), (w[-1], w[-1])]),
        Series("discs", "lower", "the start", [(p, p)]),
    )
    stairs = Series("line", "lower", "the run of w", [*pairwise(corners)])
    slips = {
        STALLS if recovered else RECOVERS: "w falls wherever the curve is under the dashed line, "
        "and stops where they meet. Follow the curve leftwards from the start.",
        "w rises again after a while: it diverges": "Bounds only ever tighten, so w cannot rise.",
    }
    titles = ("w in this iteration", "w in the next")
    return Question(
        idea="<b>Density evolution</b> follows one number, w: the chance that a lower bound, made "
        "without one of its checks, is loose. The curve is its rule for the next w.",
        prompt=f"A signal of {LARGE:,} entries has {percent(p)} nonzeros, so w starts at "
        f"{number(p)}. What does the rule predict for the run?",
        reply=choice(seed, RECOVERS if recovered else STALLS, slips),
        working=f"w goes {' → '.join(numbers(*shares[:3]))} and "
        f"{'on to 0' if recovered else f'stops near {number(shares[-1])}'}. With {C} checks a "
        f"variable and {D} variables a check, the threshold is {percent(threshold(C, D))}. A "
        "finite graph need not obey it; this run does, and ends with "
        f"{counted(int(history.open_counts[-1]), 'variable')} open.",
        before=chart(*titles, *rule),
        after=chart(*titles, *rule, stairs),
    )


def _reason(picture: Drawing | Diagram | None, seed: int) -> Question:
    slips = {
        "The threshold is for a stronger algorithm than the theorem’s": "Both are about this very "
        "algorithm. Which signals does each speak of?",
        "The theorem allows only about log k iterations": "It does not stop the run early: it "
        "shows that no more are needed. Which signals does it cover?",
        "The threshold holds only if the nonzeros are small": "The sizes of the nonzeros never "
        "matter, only their places.",
    }
    return Question(
        prompt="The threshold allows far more nonzeros than Theorem 1 does. How can both be true?",
        reply=choice(seed, "The theorem must cover even the worst placed nonzeros", slips),
        working="One small failing set, anywhere in the graph, limits what can be promised for "
        "<i>every</i> signal. Nonzeros placed at random seldom cover it.",
        before=picture,
    )


def _belief_propagation(small: Scenario) -> Question | None:
    if small.history.trace.last_step < 2:
        return None
    for i in range(small.graph.n):
        (best, least), (rest, most) = sorted(offers_to(small, i, 1).items(), key=lambda o: o[1])
        if 0 < least < most:
            slip = f"That came from check {best} itself, so it would be an echo."
            return Question(
                idea="<b>Belief propagation</b> is a related method that passes probabilities. "
                "Its rule is never to tell a check what that check told you.",
                prompt=f"In this small graph, step 1 leaves {variable(i)} with the upper bound "
                f"{number(least)}, which it tells both its checks. Under belief propagation’s "
                f"rule, what bound would it tell check {best}?",
                reply=Number(most, {least: slip}, "≤"),
                hint=f"Leave out the offer of check {best}. What did its other check offer?",
                working=f"Check {best} offered {number(least)} and check {rest} offered "
                f"{number(most)}. Leaving out the first leaves {number(most)}. An echo would count "
                "a probability twice, but a sure bound stays true, so this algorithm keeps just "
                "one for each variable.",
                before=Drawing(small, step=1, about=i),
            )
    return None


def _linear_programming(scenario: Scenario, seed: int) -> Question | None:
    history, graph, x = scenario.history, scenario.graph, signal_of(scenario)
    # Uniqueness, unlike the solver's choice among ties, is the same in every version of it.
    if history.trace.status != Status.STALLED or second_signal(graph, x).verdict != "decoder":
        return None
    nothing = np.zeros(0)
    estimate = lp.solve(Instance(graph, scenario.y, nothing, nothing, k=0)).estimate
    if np.abs(estimate - x).max() > 1e-6:
        return None
    ends = zip(points(history.trace.lower[-1]), points(history.trace.upper[-1]), strict=True)
    gaps = [point for low, high in ends if low < high for point in (low, high)]
    bounds = Series("spans", "upper", "an open variable’s bounds", gaps)
    found = Series("discs", "settled", "LP’s answer", points(estimate.clip(0)))
    slips = {
        "It finds only the settled entries": "LP does not work one sum at a time. Whatever it "
        "returns fits all the sums at once.",
        "It finds another signal": "What it returns has nothing negative, and fits every sum. How "
        "many such signals are there?",
    }
    return Question(
        idea="<b>Linear programming</b> (LP) weighs all the sums together. Of the signals that fit "
        "them, with nothing negative, it returns one of least total.",
        prompt=f"With {int((x > 0).sum())} nonzeros among {graph.n}, message passing stalls with "
        f"{int(history.open_counts[-1])} variables open. Yet only one signal fits the {graph.m} "
        "sums. What does LP do?",
        reply=choice(seed, "It finds every entry exactly", slips),
        working=f"LP was run on these sums, and all {graph.n} entries differ from x by "
        "0.000001 at most. It can combine many sums at once, where an offer uses "
        "one. In return, a step of message passing costs just one pass over the edges.",
        before=chart("variable", "value", bounds, x_most=graph.n - 1),
        after=chart("variable", "value", bounds, found, Series("dots", "ink", "x", points(x))),
    )

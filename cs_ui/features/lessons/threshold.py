"""The threshold, and how this differs from belief propagation and linear programming."""

from dataclasses import replace

import numpy as np

from cs_core import second_signal, threshold
from cs_core.arrays import Floats
from cs_core.experiments.density import evolution, next_share
from cs_core.peers import lp
from cs_core.peers.interface import Instance
from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import offers_to
from cs_ui.features.lessons.base import Exercise, Picked, Question, random_scenario, rotated
from cs_ui.features.lessons.staging import Stage, lesson_deck, simplified
from cs_ui.figures import charts
from cs_ui.figures.envelopes import envelope_view
from cs_ui.figures.narration import narrate
from cs_ui.figures.staircase import staircase
from cs_ui.figures.wrong_sets import wrong_set_view
from cs_ui.player import palette
from cs_ui.player.deck import Deck, Key, Step, View
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import counted, number, numbers, percent, table, variable

INTRO = (
    "<p>On a very large random graph, nearly every signal is recovered until the share of nonzeros "
    "reaches a <b>threshold</b>, and nearly none after. <b>Density evolution</b> predicts it by "
    "following w, the chance that a lower bound, made without one of its checks, is too low.</p>"
    "<p><b>Belief propagation</b> passes probabilities, needs a model of the signal, and never "
    "tells a check what that check told it. Here a variable sends all its checks the same sure "
    "bound.</p><p><b>Linear programming</b> (LP) solves all the sums at once, for the x ≥ 0 of "
    "least total. It costs more, but finds x whenever no other x ≥ 0 fits.</p>"
)
C, D, LARGE, MEDIUM = 3, 6, 1200, 120
PERCENTAGES = (15, 16, 17, 25, 26, 27)
ENDINGS = ("It recovers", "It stalls")
LP_ENDINGS = ("LP finds x exactly", "LP gets only the settled entries", "LP finds another signal")


def attempt(seed: int) -> Exercise | None:
    small = random_scenario(seed, k=5).blind
    echo = _belief_propagation(small)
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
    shares = np.linspace(p, p / 8, 8).round(3)
    now, after = zip(*map(numbers, shares, next_share(C, D, p, shares)), strict=True)
    givens = table(["w", *now], [["the rule’s next w", *after]])
    return Exercise([_prediction(large, p), echo, rival], small, givens)


def _prediction(large: Scenario, p: float) -> Question:
    history, shares = large.history, evolution(C, D, p)[0]
    recovered = history.trace.status == Status.RECOVERED

    def rule(with_stairs: bool) -> View:
        figure = staircase(C, D, p)
        figure.data = [trace for trace in figure.data if with_stairs or trace["meta"] != "stairs"]
        keys = [Key("━", "ink", "the rule"), Key("╌", "muted", "no progress")]
        if with_stairs:
            keys.append(Key("━", "lower", "w, step by step"))
        return View("rule", "Density evolution", {"": figure}, (), keys)

    def after(_: Picked) -> Deck:
        views = [rule(True), simplified(wrong_set_view(history), keys=2)]
        return lesson_deck(INTRO, narrate(history), views)

    hint = (
        f"Start at w = {number(p)}. Where the curve is under the dashed line, "
        "an iteration lowers w."
    )
    return Question(
        f"A signal of {LARGE:,} entries has {percent(p)} nonzeros, so w starts at {number(p)}. The "
        "rule gives the next w from this one. What does it predict for the run?",
        ENDINGS[not recovered],
        f"w goes {' → '.join(numbers(*shares[:3]))} and "
        f"{'on to 0' if recovered else f'sticks near {number(shares[-1])}'}. With {C} checks a "
        f"variable and {D} variables a check, the threshold is {percent(threshold(C, D))}. A "
        "finite graph need not obey it; this run does, and ends with "
        f"{counted(int(history.open_counts[-1]), 'variable')} open.",
        lambda _: lesson_deck(INTRO, [Step("", hint)], [rule(False)]),
        after,
        ENDINGS,
    )


def _belief_propagation(small: Scenario) -> Question | None:
    if small.history.trace.last_step < 2:
        return None
    for i in range(small.graph.n):
        (best, least), (rest, most) = sorted(offers_to(small, i, 1).items(), key=lambda o: o[1])
        if 0 < least < most:
            stage = Stage(INTRO, small)
            return Question(
                f"In this small graph, step 1 leaves {variable(i)} with the upper bound "
                f"{number(least)}, which it tells both its checks. Under belief propagation’s "
                f"rule, what bound would it tell check {best}?",
                most,
                f"Check {best} offered {number(least)} and check {rest} offered {number(most)}. "
                f"Leaving out check {best}’s own offer leaves {number(most)}. An echo would count "
                "a probability twice, but a sure bound stays true, so this algorithm keeps just "
                "one for each variable.",
                stage.until(1, i),
                stage.until(2, i, opens_at=1),
            )
    return None


def _linear_programming(scenario: Scenario, seed: int) -> Question | None:
    history, graph, x = scenario.history, scenario.graph, scenario.x
    assert x is not None
    # Uniqueness, unlike the solver's choice among ties, is the same in every version of it.
    if history.trace.status != Status.STALLED or second_signal(graph, x).verdict != "decoder":
        return None
    nothing = np.zeros(0)
    estimate = lp.solve(Instance(graph, scenario.y, nothing, nothing, k=0)).estimate
    if np.abs(estimate - x).max() > 1e-6:
        return None
    stuck = int(history.open_counts[-1])

    def deck(shown: Scenario, *more: View) -> Deck:
        view = replace(simplified(envelope_view(shown.history)), title="Message passing")
        return lesson_deck(INTRO, narrate(shown.history), [view, *more], history=shown.history)

    return Question(
        f"Past the threshold, with {int((x > 0).sum())} nonzeros among {graph.n}, message passing "
        f"stalls with {stuck} variables open. Yet only one x ≥ 0 fits the {graph.m} sums. What "
        "does LP do with them?",
        LP_ENDINGS[0],
        f"LP was run on these sums, and all {graph.n} entries differ from x by "
        "0.000001 at most. It can combine many sums at once, where an offer uses "
        "one. In return, a step of message passing costs just one pass over the edges.",
        lambda _: deck(scenario.blind),
        lambda _: deck(scenario, _comparison(x, estimate)),
        rotated(LP_ENDINGS, seed),
    )


def _comparison(x: Floats, estimate: Floats) -> View:
    figure = charts.chart(charts.span([len(x) - 1], "variable"), charts.span([x.max()], "value"))
    figure.layout["yaxis"]["range"][0] = -0.4
    for role, values, marker in (
        ("lp", estimate, {"symbol": "circle-open", "size": 10, "color": palette.SETTLED}),
        ("truth", x, {"size": 4, "color": palette.INK}),
    ):
        figure.add(role, x=np.arange(len(x)), y=values, mode="markers", marker=marker)
    keys = (Key("●", "ink", "true value"), Key("○", "settled", "LP’s answer"))
    return View("lp", "Linear programming", {"": figure}, (), keys)

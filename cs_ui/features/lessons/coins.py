"""Why a few sums can pin down many numbers."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import others
from cs_ui.features.lessons.base import (
    Exercise,
    Question,
    explain_mistakes,
    random_scenario,
    rotated,
    true_indices,
    written_sum,
)
from cs_ui.features.lessons.staging import Stage
from cs_ui.text import listed, number, variable, variables

INTRO = (
    "<p>Twelve bags hold coins, but most are empty. You may weigh three bags at a time, and only "
    "eight times. Can you tell what is in each?</p>"
    "<p>A bag’s count is a <b>variable</b>, drawn as a circle. A weighing is a <b>check</b>: "
    "a square, joined to its bags, whose total is y. The twelve counts are the <b>signal</b> x. "
    "It is <b>sparse</b>: mostly zeros.</p>"
    "<p>“0…5” gives a bag’s <b>bounds</b>: at least 0 (lower), at most 5 (upper). Each check "
    "<b>offers</b> its bags a bound, and the tightest wins. When its bounds meet, a bag is "
    "<b>settled</b>.</p>"
)
FITS = ("Exactly one", "A few", "Infinitely many")


def attempt(seed: int) -> Exercise | None:
    scenario = random_scenario(seed, k=3).blind
    graph, y, trace = scenario.graph, scenario.y, scenario.history.trace
    if trace.status != Status.RECOVERED or trace.last_step < 3:
        return None
    empty, x = true_indices(trace.upper[1] == 0), trace.lower[-1]
    alone = [
        (i, j)
        for i in sorted(true_indices(x > 0))
        for j in graph.checks_of(i).tolist()
        if empty.issuperset(others(scenario, j, i))
    ]
    if not alone:
        return None
    bag, check = alone[0]
    stage = Stage(INTRO, scenario)

    def why(i: int) -> str:
        readings = listed([f"{number(y[j])} (check {j})" for j in graph.checks_of(i)])
        so = "so it is empty" if i in empty else "so neither alone proves it empty"
        return f"The weighings of {variable(i)} read {readings}, {so}."

    zeros = listed([f"check {j}" for j in sorted(true_indices(y == 0))])
    full = listed([f"{variable(i)} = {number(x[i])}" for i in sorted(true_indices(x > 0))])
    questions = [
        Question(
            "Some bags can be proved empty by looking at a single weighing. Pick all of them.",
            empty,
            f"No count is negative, so a total of 0 clears all three bags. See {zeros}.",
            stage.until(0),
            stage.until(1),
            rebuttal=explain_mistakes(empty, why),
        ),
        Question(
            f"Use the bags you know to be empty. How many coins are in bag {variable(bag)}?",
            float(x[bag]),
            f"Check {check} weighs it with {variables(others(scenario, check, bag))}, which are "
            f"empty: {number(y[check])} − ({written_sum(x[others(scenario, check, bag)])}) = "
            f"{number(x[bag])}.",
            stage.until(1, bag),
            stage.until(2, bag),
        ),
        Question(
            f"There are {graph.n} unknowns and only {graph.m} equations. Allowing fractions of a "
            "coin, but nothing negative, how many ways of filling the bags fit every weighing?",
            FITS[0],
            f"Carry on, and by step {trace.last_step} every bag is forced: {full}, the rest 0. "
            "With negative counts there would be infinitely many; without them, one zero total "
            "does the work of three equations.",
            stage.until(2),
            stage.until(),
            rotated(FITS, seed),
        ),
    ]
    return Exercise(questions, scenario)

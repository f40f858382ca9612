"""Why a few sums can pin down many numbers."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import others
from cs_ui.features.lessons.base import (
    SMALL,
    random_scenario,
    true_indices,
    written_checks,
    written_sum,
)
from cs_ui.features.lessons.questions import Drawing, Number, Question, choice, pick
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, number, variable, variables

OPENING = (
    "A lab has a thousand samples, and only a few are infected. It can test mixtures of them, and "
    "use far fewer tests. Finding many unknowns from a few sums is called <b>compressed "
    "sensing</b>. Here is a case small enough to do by hand.",
    "Twelve bags hold coins, but most are empty. They were weighed three at a time, and only eight "
    "times. Can you tell what is in each?",
    "A bag’s count is a <b>variable</b>, drawn as a circle. So far it could be anything from 0 up: "
    "“0…∞”. A weighing is a <b>check</b>: a square, joined to its bags, with their total y.",
)
LEARNT = (
    "Compressed sensing finds many unknowns from fewer sums, when most of the unknowns are 0.",
    "Nothing is negative, so one sum of 0 settles all its variables at once.",
    "Each settled variable makes its other sums tell more.",
)
FURTHER = {"demos?demo=picture": "See a picture come back from its sums"}


def attempt(seed: int) -> list[Question] | None:
    scenario = random_scenario(seed, k=3)
    graph, trace = scenario.graph, scenario.history.trace
    if trace.status != Status.RECOVERED or trace.last_step < 3:
        return None
    empty = true_indices(trace.upper[1] == 0)
    alone = [
        (i, j)
        for i in sorted(true_indices(trace.lower[-1] > 0))
        for j in graph.checks_of(i).tolist()
        if empty.issuperset(others(scenario, j, i))
    ]
    if not alone:
        return None
    return [
        _empty_bags(scenario, empty),
        _full_bag(scenario, *alone[0]),
        _fillings(scenario, seed),
        _reason(scenario, seed),
    ]


def _empty_bags(scenario: Scenario, empty: frozenset[int]) -> Question:
    y = scenario.y

    def why_not(i: int) -> str:
        readings = listed([f"{number(y[j])} (check {j})" for j in scenario.graph.checks_of(i)])
        return f"The weighings of {variable(i)} read {readings}, so neither alone proves it empty."

    return Question(
        prompt="Some bags can be proved empty by looking at a single weighing. Pick all of them.",
        reply=pick("variables", empty, {i: why_not(i) for i in range(SMALL) if i not in empty}),
        hint="Find every weighing whose total is 0, and follow each of its three lines.",
        working="No count is negative, so a total of 0 clears all three bags. See "
        f"{written_checks(true_indices(y == 0))}.",
        before=Drawing(scenario),
        after=Drawing(scenario, step=1),
    )


def _full_bag(scenario: Scenario, bag: int, check: int) -> Question:
    y, x, rest = scenario.y, scenario.history.trace.lower[-1], others(scenario, check, bag)
    slips = {
        y[j]: f"That is the total of check {j}, which other bags may share. Try its other weighing."
        for j in scenario.graph.checks_of(bag)
    }
    return Question(
        idea="No bag holds more than the total of a weighing that includes it. So each now has "
        "two <b>bounds</b>: “0…5” means at least 0 and at most 5. When they meet, as in “=0”, the "
        "bag is <b>settled</b>.",
        prompt=f"Use the bags that you know to be empty. How many coins are in bag "
        f"{variable(bag)}?",
        reply=Number(float(x[bag]), slips, "="),
        hint=f"Look for a weighing of {variable(bag)} whose other two bags are both empty.",
        working=f"Check {check} weighs it with {variables(rest)}, which are empty: "
        f"{number(y[check])} − ({written_sum(x[rest])}) = {number(x[bag])}.",
        before=Drawing(scenario, step=1, about=bag),
        after=Drawing(scenario, step=2, about=bag),
    )


def _fillings(scenario: Scenario, seed: int) -> Question:
    graph, trace = scenario.graph, scenario.history.trace
    x = trace.lower[-1]
    full = listed([f"{variable(i)} = {number(x[i])}" for i in sorted(true_indices(x > 0))])
    slips = {
        "Exactly two": "Carry on as you began: take the settled bags out of each total. Is any "
        "bag left with a choice?",
        "Infinitely many": "That would be so if counts could be negative. Take the settled bags "
        "out of each total, and see what freedom is left.",
        "None at all": "These totals came from real bags, so at least that filling fits.",
    }
    return Question(
        prompt=f"There are {graph.n} unknowns and only {graph.m} equations. Allowing fractions of "
        "a coin, but nothing negative, how many ways of filling the bags fit every weighing?",
        reply=choice(seed, "Exactly one", slips),
        working=f"Carry on, and every bag is forced: {full}, and the rest are 0.",
        before=Drawing(scenario, step=2),
        after=Drawing(scenario, step=trace.last_step),
    )


def _reason(scenario: Scenario, seed: int) -> Question:
    graph = scenario.graph
    slips = {
        "Coins come in whole numbers, so few fillings fit": "Fractions were allowed, and there was "
        "still no choice. What let you clear the first bags?",
        f"Each bag is weighed twice, giving {graph.edges} equations": f"There are {graph.edges} "
        f"lines, but one equation for each square: only {graph.m}.",
        "The weighings were aimed at the full bags": "They were chosen without a look inside any "
        "bag. What let you clear the first bags?",
    }
    return Question(
        idea="The twelve counts together are the <b>signal</b>, x.",
        prompt=f"Why were {graph.m} sums enough to find all {graph.n} of its entries?",
        reply=choice(seed, "Most counts are 0, and none is negative", slips),
        working="The signal is <b>sparse</b>: mostly 0. So some totals are 0. Nothing is negative, "
        "so nothing cancels, and each such total does the work of three equations.",
        before=Drawing(scenario, step=scenario.history.trace.last_step),
    )

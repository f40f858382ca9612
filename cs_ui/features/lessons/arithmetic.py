"""A run's offers: written out as a student would write them, and asked for."""

from cs_core.arrays import Floats
from cs_ui.features.lessons.base import written_checks, written_sum
from cs_ui.features.lessons.questions import Drawing, Number, Question
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number, toned, variable


def others(scenario: Scenario, check: int, i: int) -> list[int]:
    return [v for v in scenario.graph.variables_of(check).tolist() if v != i]


def offers_from(scenario: Scenario, i: int, bounds: Floats) -> dict[int, float]:
    """What each of a variable's checks has left, once it takes out these bounds of the others."""
    return {
        j: float(scenario.y[j] - bounds[others(scenario, j, i)].sum())
        for j in scenario.graph.checks_of(i).tolist()
    }


def offers_to(scenario: Scenario, i: int, step: int) -> dict[int, float]:
    return offers_from(scenario, i, _source(scenario, step))


def written_offer(scenario: Scenario, check: int, i: int, step: int) -> str:
    taken = written_sum(_source(scenario, step)[others(scenario, check, i)])
    return (
        f"{number(scenario.y[check])} − ({taken}) = {number(offers_to(scenario, i, step)[check])}"
    )


def next_bound(scenario: Scenario, i: int, step: int) -> str:
    trace = scenario.history.trace
    sums = ", and ".join(
        f"check {j} offers {written_offer(scenario, j, i, step)}"
        for j in offers_to(scenario, i, step)
    )
    rule = (
        f"The least offer, {number(trace.upper[step, i])}, is the upper bound."
        if step % 2
        else f"The greatest of these and 0 is the lower bound, {number(trace.lower[step, i])}."
    )
    return f"For {variable(i)}, {sums}. {rule}"


def bound_question(scenario: Scenario, i: int, step: int, idea: str = "") -> Question:
    """What a step makes of one bound, with a hint for each usual slip."""
    trace, offers = scenario.history.trace, offers_to(scenario, i, step)
    side, source, moving, tightest, keep = (
        ("upper", "lower", trace.upper, min, "least")
        if step % 2
        else ("lower", "upper", trace.lower, max, "greatest")
    )
    best, own = tightest(offers.values()), _source(scenario, step)[i]
    # Where two mistakes give one number, the later hint is the likelier.
    slips = {
        scenario.y[j]: f"That is the whole sum of check {j}. First take out the {source} bounds "
        "of its other variables."
        for j in offers
    }
    slips[best - own] = f"Did you take out the bound of {variable(i)} too? Take only the others’."
    if step > 1:
        slips[tightest(offers_from(scenario, i, moving[step - 1]).values())] = (
            f"Did you take out the others’ {side} bounds? This step uses their {source} bounds."
        )
        slips[moving[step - 1, i]] = (
            f"That is its {side} bound before the step. Work out what "
            f"{written_checks(offers)} offer it now."
        )
    for j, offer in offers.items():
        slips[offer] = f"That is the offer of check {j}. Work out the other, and keep the {keep}."
    return Question(
        idea=idea,
        prompt=f"What is the {toned(side, f'{side} bound')} of {variable(i)} after step {step}?",
        reply=Number(float(moving[step, i]), slips, "≤" if step % 2 else "≥"),
        hint=f"For each of {written_checks(offers)}, take the {source} bounds of its other "
        f"variables from its sum. Keep the {keep} result.",
        working=next_bound(scenario, i, step),
        before=Drawing(scenario, step=step - 1, about=i),
        after=Drawing(scenario, step=step, about=i),
    )


def _source(scenario: Scenario, step: int) -> Floats:
    trace = scenario.history.trace
    return (trace.lower if step % 2 else trace.upper)[step - 1]

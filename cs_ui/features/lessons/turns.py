"""Upper and lower bounds take turns."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import bound_question, next_bound, offers_to
from cs_ui.features.lessons.base import SMALL, random_scenario, true_indices
from cs_ui.features.lessons.questions import Drawing, Question, choice, pick
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import number, toned, variable

OPENING = (
    "You can stare at twelve bags, but not at a million. We need a rule so simple that every sum "
    "can follow it at once, knowing nothing of the rest. This lesson is that whole algorithm.",
    "Each <b>variable</b> (a circle) keeps two <b>bounds</b> on its value: a lower one, at first "
    "0, and an upper one, at first ∞. Each <b>check</b> (a square) knows y, the sum of the "
    "variables joined to it.",
    "A <b>message</b> is one number sent along one line, or <b>edge</b>. A variable sends its "
    "checks a bound. Each check sends back an <b>offer</b>: its sum, less the bounds of its "
    "<i>other</i> variables.",
)
LEARNT = (
    "A message is one number: a bound on its way to a check, or an offer on its way back.",
    "Odd steps: the sum less the others’ lower bounds is an upper bound. Keep the least.",
    "Even steps: the sum less the others’ upper bounds is a lower bound. Keep the greatest, or 0.",
    "The true value always stays between the two. Where they meet, it is known.",
)
FURTHER = {"playground?mode=decoder": "Send the messages yourself: be the decoder"}
_UPPER, _LOWER = toned("upper", "upper bound"), toned("lower", "lower bound")


def attempt(seed: int) -> list[Question] | None:
    scenario = random_scenario(seed, k=4)
    trace = scenario.history.trace
    if trace.status != Status.RECOVERED or trace.last_step < 4:
        return None
    lower, upper = trace.lower, trace.upper
    # A new bound that equals one on the screen could be had without the arithmetic.
    rising = true_indices((lower[2] > 0) & (lower[2] < upper[2]))
    falling = true_indices((upper[3] < upper[2]) & (upper[3] > 0)) - set(sorted(rising)[:1])
    settling = true_indices((lower[4] == upper[4]) & (lower[3] < upper[3]))
    if not (rising and falling and settling) or settling == true_indices(lower[3] < upper[3]):
        return None
    first = max(
        range(SMALL), key=lambda i: (len({*offers_to(scenario, i, 1).values()}), upper[1, i])
    )
    ideas = (
        "In a <b>step</b>, all checks send their offers at once. Step 1 makes them from the lower "
        f"bounds. Each variable keeps the least offer as its {_UPPER}.",
        "Step 2 turns it round. The others hold at most their upper bounds, so this variable must "
        f"make up the rest. It keeps the greatest offer, or 0, as its {_LOWER}.",
        "Those two steps are one <b>iteration</b>. Step 3 is step 1 again, but now some lower "
        "bounds are above 0, so there is more to take out.",
    )
    return [
        bound_question(scenario, first, 1, ideas[0]),
        _reason(scenario, first, seed),
        bound_question(scenario, min(rising), 2, ideas[1]),
        bound_question(scenario, min(falling), 3, ideas[2]),
        _settling(scenario, settling),
    ]


def _reason(scenario: Scenario, i: int, seed: int) -> Question:
    slips = {
        "The others hold at most that much, so at least the rest is left": "A lower bound says "
        "“at least”. What does that leave for this variable?",
        "The others hold exactly that much, so exactly the rest is left": "A bound need not be "
        "the true value: the others may well hold more.",
        "It is only a guess, which later steps put right": "No offer is a guess. Could this "
        "variable hold more than the offer, with the sum still y?",
    }
    return Question(
        prompt="A check takes the others’ <i>lower</i> bounds from its sum. Why is the result an "
        "<i>upper</i> bound?",
        reply=choice(
            seed, "The others hold at least that much, so at most the rest is left", slips
        ),
        working="The sum is fixed, so the less the others hold, the more is left for this one. "
        "Their least gives its most. Every offer is sure, so it is safe to keep the tightest.",
        before=Drawing(scenario, step=1, about=i),
    )


def _settling(scenario: Scenario, settling: frozenset[int]) -> Question:
    lower, upper = scenario.history.trace.lower, scenario.history.trace.upper

    def why(i: int) -> str:
        if lower[3, i] == upper[3, i]:
            return f"{variable(i)} had already settled, at {number(lower[3, i])}."
        meets = "meets" if i in settling else "is short of"
        return f"{next_bound(scenario, i, 4)} That {meets} {number(upper[4, i])}."

    return Question(
        idea="A variable is <b>settled</b> once its two bounds meet. Until then it is <b>open</b>.",
        prompt="Step 4 raises the lower bounds again. Pick the variables that settle in that step.",
        reply=pick("variables", settling, {i: why(i) for i in range(SMALL) if i not in settling}),
        hint="Take each open variable in turn. Does one of its sums, less the others’ upper "
        "bounds, reach its own upper bound?",
        working="<br>".join(map(why, sorted(settling)[:2])),
        before=Drawing(scenario, step=3),
        after=Drawing(scenario, step=4),
    )

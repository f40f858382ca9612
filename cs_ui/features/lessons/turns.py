"""Upper and lower bounds take turns."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import by_variable, next_bound
from cs_ui.features.lessons.base import (
    Exercise,
    Question,
    explain_mistakes,
    random_scenario,
    true_indices,
)
from cs_ui.features.lessons.staging import Stage, simplified
from cs_ui.figures.envelopes import envelope_view
from cs_ui.text import number, toned, variable

INTRO = (
    "<p>Each <b>check</b> (a square) knows the sum y of its <b>variables</b> (circles), none of "
    "them negative. It sends each an <b>offer</b>: y minus the others’ bounds. That is "
    "<b>message passing</b>.</p>"
    "<p>In an odd step it takes out the others’ lower bounds. What is left is the most the "
    f"variable can be, so the least offer is its {toned('upper', 'upper bound')}.</p>"
    "<p>In an even step it takes out their upper bounds. The variable must make up the rest, so "
    f"the greatest offer, or 0, is its {toned('lower', 'lower bound')}.</p>"
    "<p>Two steps are an <b>iteration</b>. A variable is <b>settled</b> once its bounds meet.</p>"
)


def attempt(seed: int) -> Exercise | None:
    scenario = random_scenario(seed, k=4).blind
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
    stage = Stage(INTRO, scenario, lambda history: simplified(envelope_view(history), keys=3))

    def bound(i: int, step: int) -> Question:
        side, source = ("upper", "lower") if step % 2 else ("lower", "upper")
        return Question(
            f"Step {step} makes offers from the {source} bounds of step {step - 1}. "
            f"What will the {toned(side, f'{side} bound')} of {variable(i)} be?",
            float((upper if step % 2 else lower)[step, i]),
            next_bound(scenario, i, step),
            stage.until(step - 1, i),
            stage.until(step, i),
        )

    def why(i: int) -> str:
        if lower[3, i] == upper[3, i]:
            return f"{variable(i)} had already settled, at {number(lower[3, i])}."
        meets = "meets" if i in settling else "is short of"
        return f"{next_bound(scenario, i, 4)} That {meets} {number(upper[4, i])}."

    last = Question(
        "Step 4 raises the lower bounds again. Pick the variables that settle in that step.",
        settling,
        " ".join(map(why, sorted(settling)[:2])),
        stage.until(3),
        stage.until(opens_at=4),
        rebuttal=explain_mistakes(settling, why),
    )
    givens = by_variable(("lower, step 0", lower[0]), ("upper, step 1", upper[1]))
    return Exercise([bound(min(rising), 2), bound(min(falling), 3), last], scenario, givens)

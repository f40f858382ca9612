"""Why W shrinks: the check that sees only one."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import by_variable, others
from cs_ui.features.lessons.base import (
    Exercise,
    Picked,
    Question,
    explain_mistakes,
    random_scenario,
    true_indices,
    written,
)
from cs_ui.features.lessons.staging import Stage
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import listed, toned, variable

W, U = toned("lower", "W"), toned("upper", "U")
INTRO = (
    "<p>Now we peek at the true values, to see why the bounds come right.</p>"
    f"<p>{W} (▲) is the set of variables whose lower bound is still too low. Lower bounds start "
    f"at 0, so at first it holds the nonzeros. {U} (▼) is the set whose upper bound is too "
    "high.</p><p>A <b>check</b> (a square) <b>sees</b> the variables in its sum. Its <b>offer</b> "
    "to one is exact if its bounds for all the others are right.</p>"
    f"<p>So in an odd step a variable leaves {U} if one of its checks sees no <i>other</i> member "
    f"of {W}. In an even step it leaves {W} if one sees no other member of {U}. No arithmetic is "
    "needed.</p>"
)


def attempt(seed: int) -> Exercise | None:
    scenario = random_scenario(seed, k=5)
    history = scenario.history
    if history.trace.status != Status.RECOVERED or history.trace.last_step < 4:
        return None
    W0, W2, W4 = (true_indices(history.wrong(step)[0]) for step in (0, 2, 4))
    U1, U3 = (true_indices(history.wrong(step)[1]) for step in (1, 3))
    # Most runs are over by step 4; thinning those keeps the last answer from being guessed.
    if not W0 > W2 > W4 or W0 <= U1 or (not W4 and seed % 8):
        return None
    truth = by_variable(("true x", history.trace.lower[-1]))
    stage = Stage(INTRO, scenario, givens=truth)

    def leavers(step: int, spoilers: Picked, leaving: Picked) -> Question:
        side, own, other = ("upper", U, W) if step % 2 else ("lower", W, U)

        def why(i: int) -> str:
            if i not in W0:
                return f"{variable(i)} is 0, so it was never in {W}."
            return _verdict(scenario, i, spoilers, other)

        return Question(
            f"Pick the members of {W} whose {side} bound comes right in step {step}, so that they "
            f"leave {own}. Look for a check that sees no other member of {other}.",
            leaving,
            " ".join(map(why, sorted(leaving))),
            stage.until(step - 1),
            stage.until(step),
            rebuttal=explain_mistakes(leaving, why),
        )

    last = Question(
        f"Go round once more: find {U} after step 3, then {W}. How many members has {W} after "
        "step 4?",
        float(len(W4)),
        f"After step 3, {U} {f'holds {written(U3)}' if U3 else 'is empty'}. "
        + " ".join(_verdict(scenario, i, U3, U) for i in sorted(W2))
        + f" So {W} goes {len(W0)} → {len(W2)} → {len(W4)}.",
        stage.until(2),
        stage.until(opens_at=4),
    )
    questions = [leavers(1, W0, W0 - U1), leavers(2, U1, W0 - W2), last]
    return Exercise(questions, scenario, truth)


def _verdict(scenario: Scenario, i: int, spoilers: Picked, name: str) -> str:
    seen = {
        j: spoilers.intersection(others(scenario, j, i))
        for j in scenario.graph.checks_of(i).tolist()
    }
    if clean := [j for j in seen if not seen[j]]:
        return f"{variable(i)} leaves: check {clean[0]} sees no other member of {name}."
    spoiled = listed([f"check {j} also sees {variable(min(seen[j]))}" for j in seen])
    return f"{variable(i)} stays: of {name}, {spoiled}."

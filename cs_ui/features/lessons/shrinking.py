"""Why W shrinks: the check that sees only one."""

from cs_core.recovery.results import Status
from cs_ui.features.lessons.arithmetic import others
from cs_ui.features.lessons.base import SMALL, random_scenario, true_indices
from cs_ui.features.lessons.hemmed import hemmed_in
from cs_ui.features.lessons.questions import Drawing, Number, Question, choice, pick
from cs_ui.scenario.scenario import Scenario
from cs_ui.text import T, U, W, listed, variable, variables

OPENING = (
    "The bounds closed in last time. Was that luck? To promise anything, we need the reason why a "
    "bound reaches the true value. It turns out to need no arithmetic at all.",
    "So now we peek at the true values. A bound is <b>exact</b> if it equals the true value, and "
    "<b>loose</b> until then.",
    f"{W} (▲) is the set of variables whose lower bound is loose. Lower bounds start at 0, so at "
    f"first it holds the nonzeros. {U} (▼) is the set whose upper bound is loose: at first, all. "
    f"Once {W} is empty, the lower bounds are the signal.",
)
LEARNT = (
    "An offer is exact when the check’s other bounds are. So only the places of the nonzeros "
    "matter, and not their sizes.",
    f"After an odd step, loose upper bounds are found only in {T}: the variables whose every "
    f"check sees {W}.",
    f"A check that sees just one member of {T} frees that member from {W}. The next lesson counts "
    "such checks.",
)
FURTHER = {"playground?mode=values": "Change the values, and watch the same variables settle"}


def attempt(seed: int) -> list[Question] | None:
    scenario = random_scenario(seed, k=5)
    history = scenario.history
    if history.trace.status != Status.RECOVERED or history.trace.last_step < 4:
        return None
    W0, W2, W4 = (true_indices(history.wrong(step)[0]) for step in (0, 2, 4))
    U1, U3 = (true_indices(history.wrong(step)[1]) for step in (1, 3))
    # Most runs are over by step 4; thinning those keeps the last answer from being guessed.
    if not W0 > W2 > W4 or W0 <= U1 or (not W4 and seed % 8):
        return None

    def leavers(
        step: int, spoilers: frozenset[int], leaving: frozenset[int], idea: str
    ) -> Question:
        side, other = ("upper", W) if step % 2 else ("lower", U)
        strays = {i: f"{variable(i)} is 0, so it was never in {W}." for i in range(SMALL)}
        strays |= {i: _verdict(scenario, i, spoilers, other) for i in W0}
        return Question(
            idea=idea,
            prompt=f"{W} holds {variables(sorted(W0))}. Pick those whose {side} bound becomes "
            f"exact in step {step}.",
            reply=pick("variables", leaving, {i: strays[i] for i in strays if i not in leaving}),
            hint=f"Try both checks of each member of {W}. One that sees no <i>other</i> member of "
            f"{other} is enough.",
            working=" ".join(_verdict(scenario, i, spoilers, other) for i in sorted(leaving)),
            before=Drawing(scenario, "sets", step - 1),
            after=Drawing(scenario, "sets", step),
        )

    odd = (
        "A check <b>sees</b> the variables in its sum. Its offer to one is exact if the bounds "
        f"that it takes out are exact. In step 1 that means: if it sees no <i>other</i> member of "
        f"{W}."
    )
    even = (
        "Step 2 takes out upper bounds. So its offer is exact if the check sees no <i>other</i> "
        f"member of {U}. One exact offer is enough, and the variable leaves {W}."
    )
    slips = {
        len(U3): f"That is the size of {U} after step 3. Use it to see who leaves {W} in step 4.",
        len(W2): f"That is the size of {W} now. Who leaves {U} in step 3, and whom does that free?",
    }
    again = Question(
        prompt=f"Go round once more: find {U} after step 3, then {W}. How many members has {W} "
        "after step 4?",
        reply=Number(len(W4), slips),
        hint=f"First strike from {U} each variable with a check that sees no other member of {W}. "
        f"Then strike from {W} each with a check that sees no other member of what is left.",
        working=f"After step 3, {U} {f'holds {variables(sorted(U3))}' if U3 else 'is empty'}. "
        + " ".join(_verdict(scenario, i, U3, U) for i in sorted(W2))
        + f" So {W} goes {len(W0)} → {len(W2)} → {len(W4)}.",
        before=Drawing(scenario, "sets", 2),
        after=Drawing(scenario, "sets", 4),
    )
    hemmed = hemmed_in(scenario.graph, seed)
    return [
        leavers(1, W0, W0 - U1, odd),
        leavers(2, U1, W0 - W2, even),
        again,
        hemmed.members_question(),
        hemmed.checks_question(),
        _reason(hemmed.counted, seed),
    ]


def _verdict(scenario: Scenario, i: int, spoilers: frozenset[int], name: str) -> str:
    seen = {
        j: spoilers.intersection(others(scenario, j, i))
        for j in scenario.graph.checks_of(i).tolist()
    }
    if clean := [j for j in seen if not seen[j]]:
        return f"For {variable(i)}, check {clean[0]} sees no other member of {name}."
    spoiled = listed([f"check {j} also sees {variable(min(seen[j]))}" for j in seen])
    return f"{variable(i)} gets no exact offer: of {name}, {spoiled}."


def _reason(drawing: Drawing, seed: int) -> Question:
    slips = {
        "Its other variables start with an upper bound of 0, so nothing is taken out": "Every "
        f"upper bound starts at ∞. What does step 1 do for a variable outside {T}?",
        "Its sum is the least, so its offer wins": "The sizes of the sums play no part. What does "
        "the check take out in step 2?",
        "It sees only one variable, so its sum is that value": "It sees three variables, of which "
        f"one is in {T}. What do you know of the other two?",
    }
    right = "Its other variables are outside T, so their upper bounds are exact"
    return Question(
        prompt=f"A check sees just one member of {T}. Why is its offer to that member exact in "
        "step 2?",
        reply=choice(seed, right, slips),
        working=f"Each variable outside {T} has a check that sees nothing of {W}, so step 1 makes "
        "its upper bound exact. Step 2 takes out only such bounds, and leaves the true value. "
        f"And that member is in {W}, since this check sees someone in {W}, which lies within {T}. "
        f"So {W} loses a member.",
        before=drawing,
    )

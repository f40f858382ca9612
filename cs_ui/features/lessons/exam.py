"""The last test: the course's four goals, on graphs and numbers that no lesson uses."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from cs_ui.features.lessons import mending, reasons, turns
from cs_ui.features.lessons.arithmetic import offers_from, offers_to, written_offer
from cs_ui.features.lessons.base import first_found, random_scenario
from cs_ui.features.lessons.contraction import Contraction
from cs_ui.features.lessons.hemmed import hemmed_in
from cs_ui.features.lessons.questions import Drawing, Number, Question, choice, edge
from cs_ui.features.lessons.tokens import Tokens, iterations_question
from cs_ui.text import variable


class Goal(NamedTuple):
    title: str
    lessons: tuple[str, ...]
    """The ones to revisit."""


GOALS = (
    Goal("Say what compressed sensing is for, and what a message is", ("coins", "turns")),
    Goal("Work two steps by hand, and explain a stall", ("turns", "mending")),
    Goal(
        "Derive why W shrinks, and why about log k iterations are enough", ("shrinking", "expander")
    ),
    Goal("Say why the error is a multiple of the tail, and where ε and d come from", ("tails",)),
)
OPENING = (
    "Following an argument is easier than making it. This test has new graphs and new numbers, and "
    "no reminders. Have paper at hand, and try to do without the glossary. It asks whether you "
    "can:",
    *(f"<b>{at}.</b> {goal.title}." for at, goal in enumerate(GOALS, 1)),
    "You still get a hint and a second try, but only first tries count for the score.",
)
LEARNT: tuple[str, ...] = ()
FURTHER = {
    "proof?theorem=1": "The proof of Theorem 1",
    "proof?theorem=2": "The proof of Theorem 2",
    "playground?mode=adversary": "Make a run stall: be the adversary",
}
_JOBS = (
    "Finding the few infected among 1,000 samples, by testing mixtures",
    "Sizing the few busy flows among 1,000, with shared counters",
    "Finding the few stars in 1,000 dark pixels, from sums of pixels",
)
_TOKENS = (Tokens(10, 3, 18), Tokens(10, 3, 21), Tokens(5, 4, 16), Tokens(10, 4, 28))
_FALLS = ((30, Fraction(3, 8)), (700, Fraction(2, 5)), (100, Fraction(3, 8)), (150, Fraction(2, 5)))
_CONTRACTIONS = (
    Contraction(c=8, d=9, owned=5, tail=5),
    Contraction(c=8, d=9, owned=7, tail=7),
    Contraction(c=5, d=9, owned=3, tail=2),
)


def attempt(seed: int) -> list[Question]:
    parts = (_purpose(seed), _by_hand(seed), _theorem_1(seed), _theorem_2(seed))
    return [
        replace(question, idea="", goal=goal)
        for goal, part in enumerate(parts)
        for question in part
    ]


def _purpose(seed: int) -> list[Question]:
    jobs = {
        "Finding the heights of 1,000 people, by measuring them in groups": "None of those "
        "unknowns is 0, or even small. What made eight weighings enough for twelve bags?",
        "Shrinking a file of 1,000 numbers that you have already read": "There you know every "
        "number already. Compressed sensing saves on the measuring itself.",
        "Making one noisy reading more exact, by averaging 1,000 repeats": "That takes many "
        "measurements of one unknown. We want it the other way round.",
    }
    messages = {
        "Its best guess at the variable’s value": "Nothing in this algorithm is a guess.",
        "The chance that the variable is not 0": "That is belief propagation. Here all is sure.",
        "Its sum, shared out equally among its variables": "A check cannot know how its sum is "
        "split. What can it be sure of?",
    }
    return [
        Question(
            prompt="Which of these is a job for compressed sensing?",
            reply=choice(seed, _JOBS[seed % len(_JOBS)], jobs),
            working="There are many unknowns, nearly all are 0 or tiny, and one measurement can "
            "add up several. Then far fewer measurements than unknowns can be enough.",
        ),
        Question(
            prompt="A check sends one of its variables a message. What does it hold?",
            reply=choice(seed, "A limit that the true value is sure to obey", messages),
            working="It is one number, an offer: the check’s sum, less the bounds of its other "
            "variables. Their lower bounds give an upper limit, and their upper bounds a lower "
            "one.",
        ),
        first_found(_offer, seed, "test offer"),
    ]


def _offer(seed: int) -> Question | None:
    scenario = random_scenario(seed, k=5)
    y, trace = scenario.y, scenario.history.trace
    if trace.last_step < 3:
        return None
    for i in range(scenario.graph.n):
        for j, offer in offers_to(scenario, i, 3).items():
            if trace.upper[3, i] < offer < y[j]:
                slips = {
                    offers_from(scenario, i, trace.upper[2])[j]: "An odd step uses lower bounds.",
                    trace.upper[
                        3, i
                    ]: f"That is what {variable(i)} keeps. What does this check send?",
                    y[j]: "That is its whole sum. It takes something out first.",
                }
                drawing = Drawing(scenario, step=2, about=i, bold=[edge(i, j)])
                return Question(
                    prompt=f"Two steps are done. What number does check {j} send {variable(i)} in "
                    "step 3?",
                    reply=Number(offer, slips),
                    hint="Step 3 is odd. Take the others’ lower bounds from the check’s sum.",
                    working="Its sum, less the lower bounds of its other variables: "
                    f"{written_offer(scenario, j, i, 3)}.",
                    before=drawing,
                    after=replace(drawing, step=3),
                )
    return None


def _by_hand(seed: int) -> list[Question]:
    step_2 = first_found(turns.attempt, seed, "test steps")[2]
    scenario = first_found(mending.stalling, seed, "test stall")
    slips = {
        "All the variables that are still open are nonzero": "Zeros can stay open too, while their "
        "upper bounds are loose.",
        "Some variable has a lower bound above its upper bound": "The true value always lies "
        "between them, so they cannot cross.",
        "There are fewer checks than variables": "That is so in the runs that finish, too. What "
        "is special to a stall?",
    }
    reason = Question(
        prompt="Which of these marks every stall, on any graph?",
        reply=choice(seed, "No check sees exactly one open variable", slips),
        working="Such a check would take out only exact bounds, and so settle that variable within "
        "two steps. So the open variables reach at most half as many checks as they have edges.",
        before=mending.stalled(scenario),
    )
    return [step_2, mending.open_question(scenario), reason]


def _theorem_1(seed: int) -> list[Question]:
    hemmed = hemmed_in(first_found(lambda s: random_scenario(s, k=1), seed, "test T").graph, seed)
    return [
        hemmed.leavers_question(),
        reasons.why_t_is_small(seed),
        _TOKENS[seed % len(_TOKENS)].whole_question(),
        iterations_question(*_FALLS[seed // len(_TOKENS) % len(_FALLS)]),
    ]


def _theorem_2(seed: int) -> list[Question]:
    count = _CONTRACTIONS[seed % len(_CONTRACTIONS)]
    return [
        reasons.why_trees_may_be_chosen(seed),
        reasons.why_a_multiple(seed),
        count.next_question(old=count.owned * (40 + 10 * (seed % 4))),
        reasons.why_epsilon(seed),
        reasons.why_d(seed),
    ]

"""The test's questions on why each link of a proof holds. Every option uses the proof's words."""

from cs_ui.features.lessons.questions import Question, choice
from cs_ui.text import T, W


def why_t_is_small(seed: int) -> Question:
    slips = {
        "Each member of T has a check to itself, and W has only c|W| checks": "Some members share "
        "every check. And that would allow c|W| members.",
        "T expands by more than ½, as every set of variables in an expander does": "Only small "
        "sets are promised that, so it would assume what we want to show.",
        "Every member of T has a loose lower bound, and nobody re-enters W": f"{T} can hold "
        f"variables outside {W}, whose lower bounds are exact.",
    }
    return Question(
        prompt=f"Expansion is promised only for sets of up to 2k variables. Why is {T} so small?",
        reply=choice(seed, "Any 2|W| members of T would have a ratio of ½ or less", slips),
        working=f"Their 2c|W| edges would all go to the checks of {W}, at most c|W|. But they are "
        f"a small set, as |W| ≤ k, so the expander forbids it. So {T} has fewer than 2|W| members.",
    )


def why_trees_may_be_chosen(seed: int) -> Question:
    slips = {
        "The algorithm takes offers only from the checks that a variable owns": "The algorithm "
        "knows neither the head nor the owners.",
        "All the trees of one root have the same total at their leaves": "One tree may have a head "
        "variable as a leaf, and another none.",
        "Hall’s theorem shows that the chosen trees are the tightest": "It only shares out the "
        "checks. The chosen trees need not be the best.",
    }
    return Question(
        prompt="The proof of Theorem 2 chooses which witness trees to count. Why may it?",
        reply=choice(seed, "No tree gives its root a better bound than the algorithm does", slips),
        working="Every variable keeps its tightest offer. So whichever checks a tree picks, the "
        "root’s new error is at most the leaves’ old errors.",
    )


def why_a_multiple(seed: int) -> Question:
    slips = {
        "The chosen trees have only tail variables as leaves": "A head variable can be a leaf, "
        "through a check that it does not own.",
        "The head’s error is passed on whole, but the tail’s part fades": "Then a large head would "
        "leave a large error.",
        "The head’s error and the tail’s part both fade in each iteration": "Then the limit would "
        "fall to 0.",
    }
    return Question(
        prompt="Why does the limit on the error end as a multiple of the tail, however large the "
        "head is?",
        reply=choice(seed, "Only part of the head’s error is passed on; the tail adds anew", slips),
        working="Each iteration multiplies the head’s error by a factor below 1, so in the end its "
        "size at the start is forgotten. What stays is what the tail adds each time.",
    )


def why_epsilon(seed: int) -> Question:
    slips = {
        "It is a leaf once at each check that it owns, and never at the rest": "Who may pick a "
        "check that it owns? And it owns more than half.",
        "Only that many of its checks are reserved; the rest are free to all": "Every check next "
        "to the head is reserved. A free one could be picked d times.",
        "Only that many of its checks hold any other variable to pick them": "Every check holds d "
        "variables. What stops them from picking it?",
    }
    right = "Only that many of its checks are not its own; an owner picks once"
    return Question(
        prompt="Why is a head variable a leaf at most (½ − ε)c times?",
        reply=choice(seed, right, slips),
        working="All its checks are reserved. The (½ + ε)c that it owns never make it a leaf. Each "
        "of the others has at most one owner, who picks it at most once.",
    )


def why_d(seed: int) -> Question:
    slips = {
        "Each of its checks has one owner, who may pick it d times": "No variable picks the same "
        "check twice.",
        "Each of its checks is reserved, and shared out among d owners": "No check has two owners.",
        "It is the root of c trees, and each of those has d leaves": "Only head variables are "
        "roots. Who makes it a leaf?",
    }
    return Question(
        prompt="And why is the limit for a tail variable cd times?",
        reply=choice(seed, "Each of its checks may be picked once by each variable in it", slips),
        working="A check that misses the head is not reserved, so all d of its variables may pick "
        "it, once each. A tail variable has c checks, and they may all be like that.",
    )

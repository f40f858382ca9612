"""What Theorem 2's slides say, from the idea to the choice of trees."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from cs_core.proofs.forest import Forest
from cs_ui.features.proof.claims import symbols
from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.text import counted, number, toned, variables

HEAD = toned("lower", "head")
_TOO_CROWDED = "This head will turn out too crowded for the count, so its size may matter here."
_IN_FRACTIONS = "The theorem still applies: it lets a check be shared out in fractions."
_MATCHING = (
    f"each head variable gets {toned('settled', 'over half its checks as its own')}, and no check "
    "has two owners. That is a <b>matching</b>."
)
_HALL = (
    "<b>This is what expansion is for.</b> On an expander, every small group reaches as many "
    "checks as it needs. That they can then be handed out is not obvious: it is Hall’s theorem, "
    "which we borrow."
)


class Slide(NamedTuple):
    label: str
    sentence: str
    why: Sequence[str] = ()
    """What is so on any graph."""
    in_this_run: Sequence[str] = ()
    in_symbols: str = ""
    promised: str | None = None
    """What a certified graph guarantees. None on a slide that leaves the hypothesis out."""


def degrees(proof: Proof) -> str:
    if proof.graph.regular_degrees:
        return ""
    return f"The graph is irregular: c = {proof.c:,} and d = {proof.d:,} are its largest degrees."


def standing(proof: Proof) -> str:
    """Whether the slides to come cover this run, said before it can be a surprise."""
    hypothesis = proof.report.hypothesis
    if hypothesis.epsilon:
        return "This graph is a certified expander."
    if not proof.forest:
        return _TOO_CROWDED
    graph = "expands too little in places" if hypothesis.witness else "may not be an expander"
    if not proof.graph.regular_degrees:
        graph = "is irregular"
    return (
        f"This graph {graph}. But the proof uses only the part round this head, and that will do."
    )


def noise(proof: Proof) -> Slide:
    head, tail = proof.head_errors()[0], proof.report.tail
    largest = "largest entry" if proof.k == 1 else f"{proof.k:,} largest entries"
    rest = f"adds {'a little ' if 10 * tail <= head else ''}noise to the sums"
    return Slide(
        "head and tail",
        "Real signals are only nearly sparse. Call the "
        f"{largest} the {HEAD}. The rest, the "
        f"<b>tail</b>, {rest if tail else 'would add noise to the sums, but here it is all 0'}. "
        "The algorithm is not told which is which. How much harm can the noise do?",
        in_this_run=[f"The head adds up to {number(head)}, and the tail to <b>{number(tail)}</b>."],
    )


def idea(proof: Proof) -> Slide:
    return Slide(
        "the idea",
        "A variable’s <b>error</b> is how far its lower bound falls short of its true value. Each "
        "iteration passes error on. On an expander it shrinks as it is passed, while the tail "
        "keeps adding to it. So <b>the tail decides where the error ends</b>, not the head.",
        [
            "A lower bound is never under 0, so the tail’s own error is never more than the tail. "
            "<b>Only the head’s error needs a proof.</b>"
        ],
        [
            "Lower bounds start at 0, so the first error is the whole signal, "
            f"{number(proof.report.errors[0])}.",
            standing(proof),
        ],
    )


def one_check() -> Slide:
    return Slide(
        "through one check",
        "How is error passed on? A check offers its sum, less the other variables’ lower bounds. "
        "Whatever they fall short by stays in the offer. So the offer is "
        f"{toned('upper', 'over the true value')} by the {toned('lower', 'sum of their errors')}.",
        [
            "A variable keeps its tightest offer. So its upper bound is over by <b>at most</b> "
            "this much, whichever of its checks we look at.",
        ],
        in_symbols=symbols(
            r"\text{upper}_i − x_i ≤ Σ e_v",
            gloss="e is the error, and v runs over the check’s other variables.",
        ),
    )


def witness_tree() -> Slide:
    return Slide(
        "a witness tree",
        "The next step turns this round: an offer made from upper bounds falls short by all that "
        "they are over. So after an iteration, <b>the root’s error is at most the sum of the "
        "leaves’ errors</b>. Click a check to try another: every such witness tree gives a limit.",
        [
            "Each other variable of the root’s check is a <b>branch</b>. It picks one check, whose "
            "other variables are its <b>leaves</b>.",
            "Every variable keeps its tightest offer, so the algorithm does at least as well as "
            "any tree. The proof may <b>choose</b> its trees.",
        ],
        in_symbols=symbols(
            r"e′_{\text{root}} ≤ Σ e_{\text{leaf}}",
            gloss="e is the error before the iteration, and e′ after. A leaf may repeat.",
        ),
    )


def all_trees(proof: Proof, forest: Forest) -> Slide:
    share = proof.matching.share
    leaves = counted(int(forest.counts.sum()), "leaf", "leaves")
    return Slide(
        "all the trees",
        f"Now the whole head. Grow {counted(share, 'tree')} from each head variable. Every tree is "
        "a limit on its root’s next error. So all the leaves add up to "
        f"<b>at least {share:,} × the head’s next error</b>. Gather the leaves, one pile for each "
        "variable.",
        [
            "A variable’s error is counted once for each leaf in its pile. So all that matters is "
            "<b>how tall a pile can be</b>.",
            "These trees were chosen to keep the piles low. The next two slides show how.",
        ],
        [
            f"{counted(len(forest.trees), 'tree')}, with {leaves}. The head supplies "
            f"{forest.counts[proof.head].sum():,}."
        ],
    )


def matching(proof: Proof) -> Slide:
    crowded = proof.report.boundary
    joining = "No tail variable has over half its checks next to the head: it has no boundary."
    if crowded:
        joining = f"The boundary is {variables(crowded, 3)}."
    return Slide(
        "checks of their own",
        "A pile grows tall if many trees use the same check. So hand the checks out: "
        f"{_MATCHING} Tail variables with over half their checks next to the head, its "
        "<b>boundary</b>, get their own too.",
        ["A root grows one tree through each check that it owns.", _HALL],
        [joining, f"Each needs {proof.matching.share:,} of c = {proof.c:,}. {degrees(proof)}"],
    )


def no_matching(proof: Proof) -> Slide:
    found = proof.matching
    facts = ["No variable has a check to own."]
    if proof.graph.edges and found.obstacle:
        needed = counted(found.share * len(found.obstacle), "check")
        facts = [
            f"For {counted(found.share, 'check')} each, this set needs {needed}. It reaches "
            f"{found.obstacle_neighbours:,}. {degrees(proof)}",
            "So the count cannot be drawn. The first example of Theorem 2 shows it.",
            _IN_FRACTIONS if proof.report.hypothesis.epsilon else "",
        ]
    return Slide(
        "no matching",
        f"To keep its trees apart, the proof hands the checks out: {_MATCHING} A tail "
        "variable joins in if over half its checks are next to the head. Here "
        f"{toned('alarm', 'there are too few to go round')}.",
        [_HALL],
        facts,
    )


def picks(forest: Forest) -> Slide:
    times = Counter(i for tree in forest.trees for i in tree.branches)
    most = max(times.values(), default=0)
    fact = "No variable happens to be a branch twice, so the picture makes one up."
    if most > 1:
        fact = f"A variable is a branch in up to {most:,} trees."
    return Slide(
        "the rule for picks",
        "Each branch must pick a check, to get its leaves. <b>If it owns checks,</b> it picks one "
        "of its own. <b>If it owns none,</b> it picks one with no head variable in it. A branch of "
        "several trees picks <b>a different check in each</b>.",
        [
            "The count will need just two things from this rule.",
            "A check next to the head is picked <b>only by its owner</b>.",
            "A variable picks a check <b>only once</b>.",
        ],
        [fact],
    )

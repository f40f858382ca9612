"""What Theorem 2's slides say, from the idea to the matching."""

from collections.abc import Sequence
from typing import NamedTuple

from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.formulas import math
from cs_ui.text import counted, number, toned, variables

HEAD = toned("lower", "head")
_TOO_CROWDED = "This head will turn out too crowded for the count, so its size may matter here."
_IN_FRACTIONS = "The theorem still applies: it lets a check be shared out in fractions."


class Slide(NamedTuple):
    label: str
    sentence: str
    why: Sequence[str] = ()
    """What is so on any graph."""
    in_this_run: Sequence[str] = ()
    in_symbols: str = ""
    promised: str | None = None
    """What a certified graph guarantees. None on a slide that leaves the hypothesis out."""


def symbols(*formulas: str, gloss: str) -> str:
    return "".join(f"<p>{line}</p>" for line in (*map(math, formulas), gloss))


def degrees(proof: Proof) -> str:
    if proof.graph.regular_degrees:
        return ""
    return f"The graph is irregular: c = {proof.c:,} and d = {proof.d:,} are its largest degrees."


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
            "" if proof.forest or proof.report.hypothesis.epsilon else _TOO_CROWDED,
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


def boundary(proof: Proof) -> Slide:
    crowded = proof.report.boundary
    names = f": {variables(crowded, 4)}" if crowded else ""
    return Slide(
        "avoiding the head",
        "If many errors add up, why would error shrink? Only a leaf from the head can carry more "
        "than the tail. So let each branch pick a check that <b>misses the head</b>. That is hard "
        "for a variable with over half its checks next to the head: those are its <b>boundary</b>.",
        [
            "The roots will be the head. So a variable can be a branch only through its checks "
            "that meet the head. Outside the head and boundary, it has at least as many that miss "
            "the head: a <b>fresh</b> pick for each time."
        ],
        [f"The boundary has {counted(len(crowded), 'variable')}{names}."],
    )


def matching(proof: Proof) -> Slide:
    found = proof.matching
    share = counted(found.share, "check")
    cure = (
        "Branches in the head or boundary could pick one check again and again, and multiply its "
        f"errors. So give each {toned('settled', 'over half its checks as its own')}, with no "
        "check given twice: a <b>matching</b>."
    )
    expansion = (
        "<b>This is what expansion is for.</b> If every small set reaches enough checks, there "
        "are enough to go round."
    )
    if not proof.graph.edges:
        return Slide("no matching", cure, [expansion], ["No variable has a check to own."])
    if found.obstacle:
        needed = counted(found.share * len(found.obstacle), "check")
        return Slide(
            "no matching",
            f"{cure} Here {toned('alarm', 'there are too few to go round')}.",
            [expansion],
            [
                f"For {share} each, this set needs {needed}. It reaches "
                f"{found.obstacle_neighbours:,}. {degrees(proof)}",
                "So the count cannot be drawn. The first example of Theorem 2 shows it.",
                _IN_FRACTIONS if proof.report.hypothesis.epsilon else "",
            ],
        )
    takers = counted(len(found.variables), "variable")
    return Slide(
        "checks of their own",
        f"{cure} Roots and these branches will use only their own.",
        [
            "A variable is then a branch only through checks that it does not own. It owns more "
            "than those: a <b>fresh</b> pick for each time.",
            expansion,
        ],
        [
            f"The head and boundary have {takers}. Each owns {share}, out of c = {proof.c:,}. "
            f"{degrees(proof)}"
        ],
    )

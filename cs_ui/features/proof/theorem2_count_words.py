"""What Theorem 2's slides say, from the count to the conclusion."""

from fractions import Fraction

from cs_core.proofs.forest import Forest
from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.features.proof.theorem2_words import HEAD, Slide, degrees, symbols
from cs_ui.text import counted, number, numbers, table, toned

_CONTRACTION = r"e′ ≤ \frac{1−2ε}{1+2ε} e + \frac{2d}{1+2ε} \text{ tail}"
CHAIN = (
    ("A root’s next error is at most its leaves’ total.", r"e′_{\text{root}} ≤ Σ e_{\text{leaf}}"),
    ("A head variable is a root for each check it owns,", r"(½ + ε)c \text{ times}"),
    ("and a leaf at most once for each other check.", r"(½ − ε)c \text{ times}"),
    ("A tail variable is a leaf at most d times for each check.", r"cd \text{ times}"),
    ("Add up the trees, and divide.", _CONTRACTION),
    ("Repeat, and add the tail’s own error.", r"(\frac{d}{2ε} + 1) \text{ tail}"),
)


def all_trees(proof: Proof, forest: Forest) -> Slide:
    share = proof.matching.share
    leaves = counted(int(forest.counts.sum()), "leaf", "leaves")
    return Slide(
        "all the trees",
        "Grow a tree from each head variable through each check that it owns: "
        f"{counted(share, 'tree')} each. Every tree is a limit on its root’s next error. So all "
        f"the leaves add up to <b>at least {share:,} × the head’s next error</b>. Now gather the "
        "leaves, one pile for each variable.",
        [
            "A variable’s error is counted once for each leaf in its pile. So all that matters is "
            "<b>how tall a pile can be</b>."
        ],
        [
            f"{counted(len(forest.trees), 'tree')}, with {leaves}. The head supplies "
            f"{forest.counts[proof.head].sum():,}."
        ],
    )


def head_piles(proof: Proof, forest: Forest) -> Slide:
    c, share = proof.c, proof.matching.share
    return Slide(
        "the head’s piles",
        f"A {HEAD} variable is a leaf when another variable picks one of its checks. But a check "
        "next to the head is picked <b>only by its owner, and only once</b>. So its own checks "
        "never make it a leaf, and each of the others does so at most once.",
        [
            "It is a root once for each of its own checks, and those are over half. So <b>it is a "
            "root more often than a leaf</b>. That is why error shrinks."
        ],
        [
            f"Each is a root {counted(share, 'time')}, and its pile is at most {c:,} − {share:,} = "
            f"<b>{c - share:,}</b>. The tallest is {forest.counts[proof.head].max():,}."
        ],
    )


def tail_piles(proof: Proof, forest: Forest) -> Slide:
    c, d = proof.c, proof.d
    return Slide(
        "the tail’s piles",
        "A <b>tail</b> variable has no such shield. Any of its c checks may be picked, by any of "
        "the d variables in that check; but by each only once. So its pile is at most "
        "<b>c × d</b>. That is where the d comes from.",
        ["The count is generous: a variable is no leaf of its own pick, so d − 1 would do."],
        [
            f"c × d = {c:,} × {d:,} = <b>{c * d:,}</b>. The tallest pile is "
            f"{forest.counts[~proof.head].max():,}. {degrees(proof)}"
        ],
    )


def shares(proof: Proof) -> Slide:
    c, d, share, tail = proof.c, proof.d, proof.matching.share, proof.report.tail
    shrink, spill = Fraction(c - share, share), Fraction(c * d, share)
    errors = proof.head_errors()
    limits = [float(shrink) * error + float(spill) * tail for error in errors]
    rows = [(t + 1, *numbers(errors[t + 1], limits[t])) for t in range(3)]
    is_rounded = any(errors[t + 1] > limits[t] for t in range(3))
    return Slide(
        "the two shares",
        "Write the part of its checks that a variable owns as <b>½ + ε</b>: it is the root of "
        "(½ + ε)c trees. Divide each pile’s limit by that. Of the head’s error, <b>less than all "
        "is passed on</b>; and a fixed multiple of the tail is added.",
        [
            "This is the ε of expansion: an expansion ratio of ½ + ε lets each own that part.",
        ],
        [
            f"The shares are {c - share:,} ÷ {share:,} and {c * d:,} ÷ {share:,}. For the head:",
            table(("iteration", "error", "limit"), rows),
            "The excess is the rounding of the sums." if is_rounded else "",
        ],
        in_symbols=symbols(
            _CONTRACTION,
            gloss="e is the head’s error before an iteration, and e′ after.",
        ),
    )


def series(proof: Proof) -> Slide:
    return Slide(
        "the series",
        f"Now repeat. The {toned('lower', 'first error')} is cut by the same factor each time, and "
        "fades away. Each iteration adds a dose of tail, and the older doses fade too. Together "
        "they are a geometric series, which adds up to <b>d/2ε times the tail</b>.",
        [
            "The bars level off where as much goes as comes. A head variable counts (½ + ε)c times "
            "as a root and (½ − ε)c as a leaf, so <b>2εc</b> × the error goes. And <b>cd</b> × "
            "the tail comes.",
        ],
        [
            f"d = {proof.d:,} and 2ε = {number(2 * proof.epsilon)}, so d/2ε = "
            f"<b>{number(proof.d / (2 * proof.epsilon))}</b>."
        ],
        in_symbols=symbols(
            r"r = \frac{1−2ε}{1+2ε}",
            r"1 + r + … = \frac{1+2ε}{4ε}",
            r"\frac{2d}{1+2ε} · \frac{1+2ε}{4ε} = \frac{d}{2ε}",
            gloss="r is the factor by which each dose fades.",
        ),
    )


def theorem(proof: Proof) -> Slide:
    report = proof.report
    local = "This head has no matching, so the count gives it no limit."
    if proof.forest:
        factor = proof.factor(proof.epsilon)
        local = (
            f"This head’s matching has ε = {number(proof.epsilon)}. That alone gives this signal "
            f"the limit {number(factor)} × tail = <b>{number(float(factor) * report.tail)}</b>."
        )
    if proof.forest and report.hypothesis.witness:
        local += " Other heads on this graph may have no matching."
    promised = ""
    if (epsilon := report.hypothesis.epsilon) is not None:
        promised = (
            f"With k = {proof.k:,}, every signal’s error ends within "
            f"{number(proof.factor(epsilon))} × its tail."
        )
    return Slide(
        "the theorem",
        "Add the tail’s own error, at most 1 × the tail. <b>Theorem 2.</b> On a regular graph "
        "where every small set has an expansion ratio of at least ½ + ε, every head has a "
        "matching. So the error of the lower bounds ends within <b>(1 + d/2ε) × the tail</b>.",
        in_this_run=[local],
        promised=promised,
        in_symbols=symbols(
            r"‖x − \text{lower}‖_1 ≤ (1 + \frac{d}{2ε}) \text{ tail}",
            gloss="The left side is the sum of all errors, in the limit. “Small” is up to "
            "⌊k/2ε + 1⌋ variables, more than a head and its boundary can have. If (½ + ε)c is "
            "not whole, checks are owned in fractions, and the count is the same. "
            + (report.hypothesis.reason if report.hypothesis.witness else ""),
        ),
    )


def layers(proof: Proof) -> Slide:
    found = proof.report.layers
    left = len(found.left_over)
    rest = f"{counted(left, 'variable')} left out" if left else "none left out"
    return Slide(
        "how long?",
        "Must a huge head take longer to fade? Peel the variables as in Theorem 1. Layer 0 has a "
        "check that misses the head. Each later layer has a check whose other variables are in "
        "earlier ones. <b>Each iteration brings a layer down to a multiple of the tail.</b>",
        [
            "Its trees need only leaves from earlier layers or the tail, so the head’s size never "
            "enters. On an expander, about log k layers hold every variable.",
        ],
        [f"The last is layer {len(found.layers) - 1:,}, with {rest}."],
        in_symbols=symbols(
            r"e_t ≤ (cd)^{2t} \text{ tail}",
            gloss="That is the error of layer t after t iterations. The series then shrinks "
            "this multiple, in about log k × log cd more.",
        ),
    )


def whole_proof(proof: Proof) -> Slide:
    error, tail = proof.errors(proof.last).sum(), proof.report.tail
    return Slide(
        "the whole proof",
        "On an expander the head passes on only a part of its error, while the tail keeps adding: "
        "so a multiple of the tail remains. <b>ε</b> measures how much more often a head variable "
        "is a root than a leaf. <b>d</b> is how many variables can pick one check.",
        in_this_run=[
            f"After {proof.last} iterations the error is {number(error)}, and the tail is "
            f"{number(tail)}.",
            "" if proof.forest else "This head has no matching, so lines 2 to 6 do not cover it.",
        ],
    )

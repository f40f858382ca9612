"""What Theorem 2's optional slides say, after the proof has ended."""

from cs_ui.features.proof.claims import symbols
from cs_ui.features.proof.theorem2_run import Proof
from cs_ui.features.proof.theorem2_words import Slide
from cs_ui.text import counted, number, toned

_OPTIONAL = toned("muted", "Optional.")


def enough_checks(proof: Proof) -> Slide:
    size = number(proof.k / (2 * proof.epsilon))
    everyone = counted(len(proof.matching.variables), "variable")
    return Slide(
        "optional: matchings",
        f"{_OPTIONAL} <b>Why does an expander always have a matching?</b> Hall’s theorem, which we "
        "borrow, gives one unless some group reaches fewer checks than it needs. On an expander no "
        "small group does. So the head and boundary need only be small. Try to make them large.",
        [
            "Start with the k variables of the head: each brings at most c checks. A boundary "
            "variable brings under c/2 new ones, so it pulls the ratio towards ½.",
            "By <b>k/(2ε)</b> variables the ratio would be under ½ + ε. So they never get that "
            "far, and “small” need mean no more.",
        ],
        [f"k = {proof.k:,}, so k/(2ε) = {size}. The head and boundary have {everyone}."],
        in_symbols=symbols(
            r"\frac{ck + cb/2}{c(k + b)} = ½ + \frac{k}{2(k + b)}",
            gloss="The ratio is under this once b boundary variables are added. If (½ + ε)c is "
            "not whole, checks are owned in fractions, and the count is the same.",
        ),
    )


def layers(proof: Proof) -> Slide:
    found = proof.report.layers
    left = len(found.left_over)
    rest = f", but {counted(left, 'variable')} cannot be placed" if left else ""
    return Slide(
        "optional: how long?",
        f"{_OPTIONAL} <b>Do huge values in the head take longer to fade?</b> Sort the variables "
        "into layers. Layer 0 has a check that misses the head. Each later layer has a check whose "
        "other variables are all in earlier layers. <b>One iteration for each layer</b> brings "
        "them down to a multiple of the tail, however huge they were.",
        [
            "Layer 0 is all tail. Layer 1 has trees whose leaves are all in layer 0; layer 2, in "
            "layers 0 and 1; and so on. So the head’s values never enter.",
            "On an expander the layers are few: each takes a fixed share of the variables left.",
        ],
        [f"The last is layer {len(found.layers) - 1:,}{rest}."],
        in_symbols=symbols(
            r"e_t ≤ (cd)^{2t} \text{ tail}",
            gloss="That is the error of layer t after t iterations. A head of k variables makes "
            "about log k layers. Shrinking this multiple takes about log k × log cd iterations.",
        ),
    )

"""The Proof page, as the shell knows it, and its examples. A test holds each to its name."""

from cs_ui.scenario.settings import Settings
from cs_ui.shell.page import Page, one_of

# Whole numbers, so that a tree can be added up by eye. Found by search: the head has a matching,
# and its error falls for four iterations.
_HEAD = {1: 800, 7: 400, 11: 300, 23: 600, 24: 900}
_TAIL = "20257070013000100011220000200000301033010100072102200000"
_NEARLY_SPARSE = tuple(
    (i, float(v)) for i, digit in enumerate(_TAIL) if (v := _HEAD.get(i, int(digit)))
)

EXAMPLES = {
    "1": {
        "Certified": Settings(n=60, k=3, c=2, d=3, signal_seed=8),
        "Long run": Settings(n=120, k=10, c=2, d=4, signal_seed=101),
        "Failing": Settings(n=120, k=8, c=2, d=4, signal_seed=141),
    },
    "2": {
        "Shrinking error": Settings(n=56, k=5, d=4, family="random", seed=17, x=_NEARLY_SPARSE),
        "Certified": Settings(n=1000, k=2, c=3, d=4, signal="tail", signal_seed=12),
        "Beyond the theorem": Settings(k=6, signal="compressible"),
    },
}
THEOREM = one_of("theorem", {"1": "Theorem 1: sparse", "2": "Theorem 2: nearly sparse"})
PAGE = Page(
    "proof", "Proof", (THEOREM,), lambda options: next(iter(EXAMPLES[options["theorem"]].values()))
)

"""The Proof page, as the shell knows it, and its examples. A test holds each to its name."""

from cs_ui.scenario.settings import Settings
from cs_ui.shell.page import Page, one_of

EXAMPLES = {
    "1": {
        "Certified": Settings(n=60, k=3, c=2, d=3, signal_seed=8),
        "Long run": Settings(n=120, k=10, c=2, d=4, signal_seed=101),
        "Failing": Settings(n=120, k=8, c=2, d=4, signal_seed=141),
    },
    "2": {
        "Certified": Settings(n=1000, k=2, c=3, d=4, signal="tail", signal_seed=12),
        "Beyond the theorem": Settings(k=6, signal="compressible"),
    },
}
THEOREM = one_of("theorem", {"1": "Theorem 1: sparse", "2": "Theorem 2: nearly sparse"})
PAGE = Page("proof", "Proof", (THEOREM,), lambda options: EXAMPLES[options["theorem"]]["Certified"])

"""The degrees that recover k of n at a wanted rate with the fewest measurements."""

from dataclasses import dataclass
from itertools import count

from cs_core.budget import Budget
from cs_core.errors import InputError, real_number, whole_number
from cs_core.experiments.density import threshold
from cs_core.experiments.trials import Tally, graph_near, signal_seeds, size_near, tallies
from cs_core.graphs.families import MAX_D

DEGREES = range(2, 9)
MAX_N = 20_000


@dataclass(frozen=True)
class Design:
    n: int
    """The n asked for, or the next that these degrees allow."""
    k: int
    c: int
    d: int
    m: int
    trials: int
    successes: int
    low: float
    high: float


def designs(n: int, k: int, rate: float, seed: int, budget: Budget) -> tuple[Design, ...]:
    """For each c that works, the largest d found on a random graph; fewest measurements first.

    A design passes when the low end of its 95% interval reaches the rate, on trials that took
    no part in the search for it.
    """
    n, k = whole_number("n", n, 2, MAX_N), whole_number("k", k, 1)
    rate = real_number("rate", rate, 0.5, 0.99)
    if k >= n:
        raise InputError(f"k = {k} leaves nothing sparse in n = {n}. Use a smaller k.")
    found: list[Design] = []
    for c in DEGREES:
        budget.report(f"Trying c = {c}", tuple(found))
        if design := _sparsest(n, k, c, rate, seed, budget):
            found = sorted([*found, design], key=lambda each: (each.m, each.c))
    return tuple(found)


def _sparsest(n: int, k: int, c: int, rate: float, seed: int, budget: Budget) -> Design | None:
    trials = 1024 if rate > 0.95 else 256

    def tally(d: int, done: int, trials: int) -> Tally:
        graph = graph_near(n, c, d, seed)
        return tallies(graph, [k], signal_seeds(seed, trials, done))[0]

    # Past the threshold nothing works, which bounds the search. With d ≤ c, nothing is saved.
    works, fails = c, min(n, MAX_D) + 1
    while fails - works > 1:
        d = (works + fails) // 2
        if budget.is_spent:
            return None
        is_good = 1.2 * threshold(c, d) * n > k and tally(d, 0, 128).rate >= rate
        works, fails = (d, fails) if is_good else (works, d)
    d = works
    for attempt in count(1):
        if d <= c or budget.is_spent:
            break
        check, size = tally(d, attempt * trials, trials), size_near(n, c, d)
        if check.interval[0] >= rate:
            return Design(size, k, c, d, size * c // d, trials, check.successes, *check.interval)
        d -= max(1, d // 25)
    return None

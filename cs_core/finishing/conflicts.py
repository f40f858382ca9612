"""Does some x fit these checks? If not, find a few of them that already contradict each other."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Floats
from cs_core.budget import Budget
from cs_core.finishing.exact import product, require_time
from cs_core.finishing.remainder import RefutedError, Remainder, passing
from cs_core.graphs.edits import without_checks
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status
from cs_core.recovery.verdict import has_crossed, judge

LOWER, UPPER = 0, 1
_ITERATIONS = 50
"""Under noise the bounds can creep on for long. A linear program is quicker than waiting."""
_CROSSINGS = 8
Bound = tuple[int, int]
"""A side, and a variable."""


class Trial(NamedTuple):
    x: Floats | None
    """A sparse signal that fits, if any does."""
    conflicts: tuple[frozenset[int], ...] = ()
    """Otherwise, sets of checks that no x fits, whatever the other checks say."""


def trial(problem: Problem, left_out: Iterable[int], budget: Budget) -> Trial:
    if checks := sorted(left_out):
        y = problem.y.copy()
        y[checks] = 0
        problem = replace(problem, graph=without_checks(problem.graph, checks), y=y)
    history = list(passing(problem, _ITERATIONS, budget))
    bounds = history[-1]
    if has_crossed(bounds):
        crossed = np.flatnonzero(bounds.lower > bounds.upper)
        sample = crossed[:: -(-len(crossed) // _CROSSINGS)].tolist()
        reasons = [_reasons(problem, history, [(LOWER, i), (UPPER, i)], budget) for i in sample]
        return Trial(None, tuple(reasons))
    run = judge(problem, bounds, len(history) - 1)
    if run.status == Status.RECOVERED:
        return Trial(run.lower)
    if run.conflicts:
        j = run.conflicts[0]
        used = [
            (side, i) for i in problem.graph.variables_of(j).tolist() for side in (LOWER, UPPER)
        ]
        return Trial(None, (_reasons(problem, history, used, budget) | {j},))
    remainder = Remainder.of(problem, bounds)
    try:
        return Trial(remainder.signal(remainder.fit(budget)))
    except RefutedError as proof:
        coefficients = product(problem.graph.rows.T.tocsr(), proof.weights)
        coefficients[remainder.variables] = 0
        used = [(int(coefficients[i] > 0), i) for i in np.flatnonzero(coefficients).tolist()]
        weighed = np.flatnonzero(proof.weights).tolist()
        return Trial(None, (_reasons(problem, history, used, budget).union(weighed),))


def _reasons(
    problem: Problem, history: list[Bounds], bounds: list[Bound], budget: Budget
) -> frozenset[int]:
    """The checks whose offers led to these bounds: on them alone, the bounds would still hold."""
    graph, checks = problem.graph, set[int]()
    gaps: dict[int, Floats] = {}
    followed = set()
    pending = [(len(history) - 1, side, i) for side, i in bounds]
    while pending:
        require_time(budget)
        step, side, i = pending.pop()
        while step and history[step - 1][side][i] == history[step][side][i]:
            step -= 1
        if not step or (step, i) in followed:
            continue
        followed.add((step, i))
        outward = 1 if side == UPPER else -1
        if step not in gaps:
            gaps[step] = outward * problem.gaps(history[step - 1][1 - side], outward)
        own = graph.checks_of(i)
        offers = gaps[step][own]
        best = own[offers == offers.min()].tolist()
        j = next((j for j in best if j in checks), best[0])
        checks.add(j)
        pending += [(step - 1, 1 - side, v) for v in graph.variables_of(j).tolist() if v != i]
    return frozenset(checks)

"""The least ratio at each size, where variables differ in degree.

A set has a ratio under p/q when q·|Γ(S)| − p·edges < 0. So the search for the cheapest set, at
the worst ratio known, either finds a worse one or proves that there is none (Dinkelbach's method).
"""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from cs_core.budget import Budget
from cs_core.expansion.entry import Profile, ProfileEntry, merged
from cs_core.expansion.stripes import NO_LIMIT, cheaper_sets, cheapest_set
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws

UNTIMED_STEPS = 1_000_000
"""A stripe's limit for one size, if no clock sets one: the worst ratio can cost thousands of times
what the fewest checks do, and a caller who wants only those should not wait for it."""
_WALK_PRICE = 4096
"""A walk rounds each size's ratio to a multiple of one over this."""


def walk_ratios(
    graph: Graph, profile: Profile, smallest: int, effort: int, draws: Draws, budget: Budget
) -> Profile:
    """Look for worse sets of every size from ``smallest`` up."""
    rebates, costs = np.zeros((2, len(profile) + 1), dtype=np.int64)
    witnesses = np.zeros((len(profile) + 1, len(profile)), dtype=np.int32)
    for size, entry in enumerate(profile, 1):
        rebates[size] = rebate = int(entry.worst_ratio * _WALK_PRICE)
        costs[size] = _cost(graph, entry, _WALK_PRICE, rebate)
        witnesses[size, :size] = entry.worst_set
    found = cheaper_sets(
        graph, _WALK_PRICE, rebates, costs, witnesses, smallest, effort, draws, budget
    )
    return merged(profile, (ProfileEntry.of(graph, members) for members in found))


def search_ratio(
    graph: Graph, profile: Profile, size: int, budget: Budget
) -> tuple[Profile, int | None]:
    """Prove one size's worst ratio, or else lower it. Gives the steps too; None if cut short."""
    entry = profile[size - 1]
    rebate, price = entry.worst_ratio.as_integer_ratio()
    floor = -rebate * int(graph.variable_degrees.max()) * np.arange(size + 1)
    steps, max_steps = 1, NO_LIMIT if budget.has_deadline else UNTIMED_STEPS
    # The least costs of the smaller sizes do the pruning, so they are found first.
    for known in profile[:size]:
        goal = _cost(graph, known, price, rebate) - 1
        found = cheapest_set(graph, known.size, price, rebate, floor, goal, budget, max_steps)
        floor[known.size], steps = found.cost, steps + found.steps
        if found.cost <= goal:
            profile = merged(profile, [ProfileEntry.of(graph, found.members)])
        if not found.finished:
            return profile, None
    if floor[size] == 0:
        profile = merged(profile, [replace(entry, ratio_at_least=entry.worst_ratio)])
    return _with_floors_passed_on(profile), steps


def _cost(graph: Graph, entry: ProfileEntry, price: int, rebate: int) -> int:
    edges = int(graph.variable_degrees[list(entry.worst_set)].sum())
    return int((price * entry.worst_ratio - rebate) * edges)


def _with_floors_passed_on(profile: Profile) -> Profile:
    """Add up the floor over the subsets with one member fewer.

    Each has at most |Γ(S)| checks, and at least 2|Γ(S)| − edges of S's checks see one member.
    """
    entries = [profile[0]]
    for entry in profile[1:]:
        total = entries[-1].ratio_at_least * (entry.size - 1)
        by_lone_checks = (total - 1) / (entry.size - 2) if entry.size > 2 else Fraction(0)
        floor = max(entry.ratio_at_least, total / entry.size, by_lone_checks)
        entries.append(replace(entry, ratio_at_least=floor))
    return tuple(entries)

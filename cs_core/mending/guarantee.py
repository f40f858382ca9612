"""What a graph guaranteed before it was mended, and whether a mended one still does."""

from dataclasses import dataclass

from cs_core.budget import Budget
from cs_core.failures.search import failing_sets_up_to
from cs_core.graphs.graph import Graph

_LARGEST_SIZE = 12
_SURVEY_SECONDS = 0.8
_AUDIT_SECONDS = 3.0

Members = tuple[int, ...]


@dataclass(frozen=True)
class Guarantee:
    """No failing set has ``clear_up_to`` members or fewer, and one has ``at_most`` or fewer."""

    clear_up_to: int
    at_most: int
    smallest: frozenset[Members] | None = None
    """All the smallest failing sets, where they could be listed."""


@dataclass(frozen=True)
class Audit:
    """How a mended graph compares with a guarantee."""

    clear_up_to: int
    smaller: tuple[Members, ...]
    newcomers: int
    """Failing sets of the old smallest size that the old graph did not have."""
    complete: bool


def survey(graph: Graph, at_most: int, budget: Budget) -> Guarantee:
    """Search size by size for a short while. A failing set of ``at_most`` is known to exist."""
    # The first size also loads the kernels, which the short while should not pay for.
    stage = budget.part(0.6)
    for size in range(1, min(at_most, _LARGEST_SIZE) + 1):
        budget.report(f"Looking for failing sets of size {size} before mending")
        found, complete = _listing(graph, size, stage)
        if found:
            return Guarantee(size - 1, size, frozenset(found) if complete else None)
        if not complete:
            return Guarantee(size - 1, at_most)
        if size == 1:
            stage = _stage(budget, 0.2, _SURVEY_SECONDS)
    return Guarantee(min(at_most, _LARGEST_SIZE), at_most)


def audit(graph: Graph, before: Guarantee, budget: Budget) -> Audit:
    """Search the mended graph as far as the survey got on the old one."""
    stage = _stage(budget, 0.7, _AUDIT_SECONDS)
    last = before.clear_up_to + (before.smallest is not None)
    for size in range(1, last + 1):
        found, complete = _listing(graph, size, stage)
        if found and size <= before.clear_up_to:
            return Audit(size - 1, found, 0, complete)
        if found or not complete:
            return Audit(size - 1, (), len(set(found) - (before.smallest or set())), complete)
    return Audit(last, (), 0, True)


def _listing(graph: Graph, size: int, budget: Budget) -> tuple[tuple[Members, ...], bool]:
    if budget.is_spent:
        return (), False
    found, complete = failing_sets_up_to(graph, size, budget)
    return tuple(sorted(tuple(members) for members in found)), complete


def _stage(budget: Budget, share: float, seconds: float) -> Budget:
    stage = budget.part(share)
    stage.seconds = min(stage.seconds, seconds)
    return stage

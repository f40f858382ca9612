"""One attempt to harden a graph, over as many rounds as it is given. It holds no names."""

from dataclasses import dataclass, replace

from cs_core import Graph
from cs_core.budget import Budget
from cs_core.failures.census import Census, census_of, search_census
from cs_core.failures.search import UNSEARCHED
from cs_core.hardening.result import CountedGuarantee, Ending, Hardening
from cs_core.hardening.search import DEFAULT_SECONDS, search_hardening
from cs_core.mending.guarantee import smallest_found
from cs_ui.scenario import findings

CENSUS_SECONDS = 4
MOST_SECONDS = 240
_UNKNOWN = CountedGuarantee(None, False, UNSEARCHED, 0, False)


@dataclass(frozen=True)
class Attempt:
    original: Graph
    census: Census
    """Of the original."""
    found: Hardening
    """From the original, whatever the round."""
    seconds: float
    """For the next round. Each starts its search afresh, so after a time-out it needs more."""

    @classmethod
    def on(cls, graph: Graph, block: int | None) -> "Attempt":
        graph = graph.with_names(None, None)
        found = Hardening(graph, (), _UNKNOWN, _UNKNOWN, block, (), Ending.STOPPED)
        return cls(graph, Census(UNSEARCHED, False), found, DEFAULT_SECONDS)

    @property
    def can_go_on(self) -> bool:
        return self.found.ending in (Ending.TIME, Ending.STOPPED)


def go_on(attempt: Attempt, budget: Budget) -> Attempt:
    """One more round. What it proves of the original goes to the findings."""
    if not attempt.census.exact and not attempt.found.changes:
        known = findings.shared(attempt.original).failing or UNSEARCHED
        census = search_census(attempt.original, budget.within(CENSUS_SECONDS), known)
        counted = CountedGuarantee(None, False, census.failing, census.count, census.exact)
        side = _merged(attempt.found.before, counted)
        attempt = replace(
            attempt, census=census, found=replace(attempt.found, before=side, after=side)
        )
        budget.report(budget.message, attempt)
    stage = budget.within(
        attempt.seconds, lambda news: budget.report(budget.message, _extended(attempt, news))
    )
    result = _extended(attempt, search_hardening(attempt.found.graph, attempt.found.block, stage))
    findings.learn(result.original, failing=result.found.before.failing)
    if result.found.ending == Ending.TIME:
        return replace(result, seconds=min(2 * result.seconds, MOST_SECONDS))
    return result


def _extended(attempt: Attempt, news: Hardening) -> Attempt:
    """``news`` starts from the graph that the attempt had reached."""
    earlier, census = attempt.found, attempt.census
    start = _merged(earlier.after, news.before)
    before = earlier.before if earlier.changes else start
    done = earlier.course[-1][0] if earlier.course else 0
    course = (*earlier.course, *((done + made, size, count) for made, size, count in news.course))
    found = replace(
        news,
        changes=(*earlier.changes, *news.changes),  # type: ignore[arg-type]
        before=before,
        after=news.after if news.changes else start,
        course=tuple(dict.fromkeys(course)),
    )
    if smallest_found(before.failing) < smallest_found(census.failing):
        census = census_of(attempt.original, before.failing, block=census.block)
    return replace(attempt, census=census, found=found)


def _merged(first: CountedGuarantee, second: CountedGuarantee) -> CountedGuarantee:
    """What two searches of one graph show together."""
    failing, both = first.failing.merged(second.failing), (first, second)
    counts = [
        (side.count_exact, side.count)
        for side in both
        if smallest_found(side.failing) == smallest_found(failing)
    ]
    is_exact, count = max(counts)
    cycles = max(both, key=lambda side: (side.girth_exact, side.girth is not None))
    return CountedGuarantee(cycles.girth, cycles.girth_exact, failing, count, is_exact)

"""The best graph so far and what is proved of it, as a ``Hardening`` at any moment."""

from typing import NamedTuple

from cs_core.budget import Budget
from cs_core.failures.search import UNSEARCHED, FailingSet
from cs_core.graphs.circulants import shifts_of
from cs_core.graphs.edits import Swap
from cs_core.graphs.graph import Graph
from cs_core.graphs.structure import structure
from cs_core.hardening.moves import Move
from cs_core.hardening.result import CountedGuarantee, Ending, Hardening, ShiftChange
from cs_core.hardening.tally import Tally

_GIRTH_SHARE = 0.2
_LEAST_GIRTH_SECONDS = 0.25

Girth = tuple[int | None, bool]
"""The shortest cycle found, and whether that is exact."""


class Stage(NamedTuple):
    """The search replaces one of these by the next, so another thread never sees half a change."""

    graph: Graph
    message: str
    failing: FailingSet = UNSEARCHED
    found: int = 0
    are_all: bool = False
    moves: tuple[Move, ...] = ()
    course: tuple[tuple[int, int, int], ...] = ()

    def guarantee(self, girth: Girth) -> CountedGuarantee:
        return CountedGuarantee(*girth, self.failing, self.found, self.are_all)


class Progress:
    def __init__(self, graph: Graph, block: int | None, budget: Budget) -> None:
        self.block, self.budget = block, budget
        self.first = self.latest = Stage(graph, "Looking for the smallest failing sets")
        self.girth = self._measure(graph)
        """The original's."""
        self._measured = graph, self.girth

    def searched(self, failing: FailingSet) -> None:
        """What is known before the sets are listed."""
        message = f"Trying every set of size {failing.clear_up_to + 1:,}"
        found, are_all = int(failing.members is not None), failing.exact and not failing.members
        graph, *_, moves, course = self.latest
        self._reach(Stage(graph, message, failing, found, are_all, moves, course))

    def tallied(self, tally: Tally, moves: list[Move]) -> None:
        """These moves, of which only the last lowered the count, led to this tally."""
        old, size, count = self.latest, tally.size, tally.count
        made = (*old.moves, *moves)
        level = [(at, size, old.found) for at in range(len(old.moves) + 1, len(made))]
        course = (*old.course, *level, (len(made), size, count))
        if count:
            failing = FailingSet(tuple(tally.sets[0].tolist()), True, size - 1)
        else:
            failing = FailingSet(None, False, size if tally.is_complete else size - 1)
        left = f"{'' if tally.is_complete else 'at least '}{count:,} left"
        message = f"Removing the failing sets of size {size:,}: {left}"
        are_all = tally.is_complete and count > 0
        self._reach(Stage(tally.graph, message, failing, count, are_all, made, course))

    def result(self, stage: Stage, ending: Ending) -> Hardening:
        graph, before = stage.graph, self.girth
        measured, after = self._measured
        if measured is not graph:
            after = self._measure(graph)
            if after[1] or not self.budget.is_spent:
                self._measured = graph, after
        # No change closes a cycle shorter than the one first found.
        if after[0] == before[0]:
            after = after[0], after[1] or before[1]
        elif after[0] and before[0] and after[0] < before[0]:
            before = after[0], False
        first = self.first if stage.moves else stage
        known = first.guarantee(before), stage.guarantee(after)
        return Hardening(graph, self._changes(stage), *known, self.block, stage.course, ending)

    def _reach(self, stage: Stage) -> None:
        self.first = self.first if stage.moves else stage
        self.latest = stage
        self.budget.report(stage.message)

    def _measure(self, graph: Graph) -> Girth:
        clock = self.budget.part(_GIRTH_SHARE)
        # A graph that is found at the last moment still gets its girth stated.
        if clock.is_spent or clock.seconds < _LEAST_GIRTH_SECONDS:
            clock = Budget(_LEAST_GIRTH_SECONDS)
        shape = structure(graph, clock)
        return shape.girth, shape.girth_exact

    def _changes(self, stage: Stage) -> tuple[Swap, ...] | tuple[ShiftChange, ...]:
        if self.block is None or not stage.moves:
            return tuple((v1, c1, v2, c2) for (v1, c1, _), (v2, c2, _) in stage.moves)
        # Each block keeps its number of shifts, so those lost and those gained pair off in order.
        old, new = (set(shifts_of(each.graph, self.block)) for each in (self.first, stage))
        pairs = zip(sorted(old - new), sorted(new - old), strict=True)
        return tuple(ShiftChange(*lost, gained[2]) for lost, gained in pairs)

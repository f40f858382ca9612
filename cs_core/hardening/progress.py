"""The best graph so far and what is proved of it, as a ``Hardening`` at any moment."""

import math
from dataclasses import replace

from cs_core.budget import Budget
from cs_core.failures.search import UNSEARCHED, FailingSet
from cs_core.graphs.circulants import shifts_of
from cs_core.graphs.edits import Swap
from cs_core.graphs.graph import Graph
from cs_core.graphs.structure import structure
from cs_core.hardening.moves import Move
from cs_core.hardening.result import CountedGuarantee, Ending, Hardening, ShiftChange
from cs_core.hardening.tally import Tally

_REPORT_SECONDS = 0.25
_GIRTH_SHARE = 0.2
_LEAST_GIRTH_SECONDS = 0.25


class Progress:
    def __init__(self, graph: Graph, block: int | None, budget: Budget) -> None:
        self.original, self.block, self.budget = graph, block, budget
        self.graph, self.failing = graph, UNSEARCHED
        self._count, self._count_exact = 0, False
        self._moves: list[Move] = []
        self._course: list[tuple[int, int, int]] = []
        self._measured: Graph | None = None
        self._girth: tuple[int | None, bool] = (None, False)
        self._next_report = -math.inf
        self.before = self._guarantee()
        self._report("Looking for the smallest failing sets")

    def searched(self, failing: FailingSet) -> None:
        """What is known before the sets are listed."""
        self.failing, self._count = failing, int(failing.members is not None)
        self._count_exact = failing.exact and failing.members is None
        self._report(f"Trying every set of size {failing.clear_up_to + 1:,}")

    def changed(self, moves: list[Move], tally: Tally) -> None:
        """These moves, of which only the last lowered the count, led to this tally."""
        for step, move in enumerate(moves, 1):
            self._moves.append(move)
            if step < len(moves):
                self._course.append((len(self._moves), tally.size, self._course[-1][2]))
        self._course.append((len(self._moves), tally.size, tally.count))
        self.graph, self._count = tally.graph, tally.count
        self._count_exact = tally.is_complete and tally.count > 0
        if tally.count:
            self.failing = FailingSet(tuple(tally.sets[0].tolist()), True, tally.size - 1)
        else:
            self.failing = FailingSet(None, False, tally.size - (not tally.is_complete))
        left = f"{'' if tally.is_complete else 'at least '}{tally.count:,} left"
        self._report(f"Removing the failing sets of size {tally.size:,}: {left}")

    def ended(self, ending: Ending) -> Hardening:
        self.budget.report("Hardening has ended", result := self._result(ending))
        return result

    def _report(self, message: str) -> None:
        if not self._moves:
            self.before = self._guarantee()
        if (started := self.budget.elapsed) < self._next_report:
            self.budget.report(message)
            return
        self.budget.report(message, self._result(Ending.STOPPED))
        # On a large graph the girth is slow to measure, so reports are rarer.
        self._next_report = started + max(_REPORT_SECONDS, 5 * (self.budget.elapsed - started))

    def _result(self, ending: Ending) -> Hardening:
        after = self._guarantee()
        if after.girth == self.before.girth:  # No change closes a shorter cycle.
            after = replace(after, girth_exact=after.girth_exact or self.before.girth_exact)
        elif after.has_shorter_cycle_than(self.before):  # So this one was overlooked at first.
            self.before = replace(self.before, girth=after.girth)
        course = tuple(self._course)
        return Hardening(
            self.graph, self._changes(), self.before, after, self.block, course, ending
        )

    def _guarantee(self) -> CountedGuarantee:
        if self._measured is not self.graph:
            clock = self.budget.part(_GIRTH_SHARE)
            # A graph that is found at the last moment still gets its girth stated.
            if clock.is_spent or clock.seconds < _LEAST_GIRTH_SECONDS:
                clock = Budget(_LEAST_GIRTH_SECONDS)
            shape = structure(self.graph, clock)
            self._measured, self._girth = self.graph, (shape.girth, shape.girth_exact)
        return CountedGuarantee(*self._girth, self.failing, self._count, self._count_exact)

    def _changes(self) -> tuple[Swap, ...] | tuple[ShiftChange, ...]:
        if self.block is None:
            return tuple((v1, c1, v2, c2) for (v1, c1, _), (v2, c2, _) in self._moves)
        return _shift_changes(self.original, self.graph, self.block) if self._moves else ()


def _shift_changes(original: Graph, changed: Graph, block: int) -> tuple[ShiftChange, ...]:
    """Each block keeps its number of shifts, so those lost and those gained pair off in order."""
    old, new = (set(shifts_of(graph, block)) for graph in (original, changed))
    pairs = zip(sorted(old - new), sorted(new - old), strict=True)
    return tuple(ShiftChange(*lost, gained[2]) for lost, gained in pairs)

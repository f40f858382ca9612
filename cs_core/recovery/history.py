"""A run, explained: what moved in each step, which check moved it, and when it came right."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cs_core.arrays import Floats, Indices, Mask
from cs_core.recovery.algorithm import offers
from cs_core.recovery.measurements import Measurements
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status, Trace
from cs_core.recovery.supports import stuck_sets, wrong_sets


@dataclass(frozen=True, eq=False)
class Moves:
    """The bounds that one step changed: upper bounds in an odd step, lower in an even one."""

    variables: Indices
    checks: Indices
    """The first check whose offer won."""
    before: Floats
    after: Floats


@dataclass(frozen=True, eq=False)
class History:
    problem: Problem
    trace: Trace
    x: Floats | None
    """The true signal, where it is known."""
    given: Measurements | None = None
    """What the problem was posed from, if not from its own y and noise."""

    @property
    def stated(self) -> Measurements:
        return self.given or Measurements(self.problem.y, self.problem.noise)

    @property
    def never(self) -> int:
        """The step given to what does not happen in this run."""
        return self.trace.last_step + 1

    @property
    def is_noisy(self) -> bool:
        """Noise was stated, or shows although it was not."""
        is_inconsistent = self.trace.status == Status.INCONSISTENT
        return bool(self.problem.is_noisy or is_inconsistent or not self.x_fits)

    @cached_property
    def x_fits(self) -> bool:
        """Does x give y, within the stated noise? True where x is unknown."""
        if self.x is None:
            return True
        return not (self.misled_counts[-1] or self._conflicts(self.x, self.x).any())

    @cached_property
    def conflict_at(self) -> Indices:
        """The step from which the bounds contradict a check."""
        at = np.full(self.problem.graph.m, self.never)
        if self.trace.conflicts:
            # Bounds only tighten, so a conflict lasts to the end.
            at -= sum(map(self._conflicts, self.trace.lower, self.trace.upper))
        return at

    @property
    def is_dense(self) -> bool:
        return self.x is not None and bool(self.x.all())

    @cached_property
    def stalls_without_noise(self) -> bool | None:
        """Would exact measurements of x stall too? None where x is unknown."""
        if self.x is None:
            return None
        return any(stuck.any() for stuck in stuck_sets(self.problem.graph, self.x > 0))

    @cached_property
    def misled_at(self) -> Indices:
        """The step from which a variable's bounds exclude x. It takes an x that misses y."""
        if self.x is None:
            return np.full(self.problem.graph.n, self.never)
        # Bounds only tighten, so the steps that enclose x come first.
        encloses = (self.trace.lower <= self.x) & (self.x <= self.trace.upper)
        return np.asarray(encloses.sum(axis=0))

    @cached_property
    def misled_counts(self) -> Indices:
        return self.problem.graph.n - self._still_to_come(self.misled_at)

    @cached_property
    def moves(self) -> tuple[Moves, ...]:
        return tuple(self._moves(step) for step in range(self.never))

    @cached_property
    def settled_at(self) -> Indices:
        """The step at which both of a variable's bounds are right, or as near as noise allows.

        Without x it is the step at which they meet. That noise alone keeps them apart is
        known only at the end.
        """
        trace = self.trace
        if self.x is None:
            has_met = trace.lower == trace.upper
            is_excused = trace.pinned & (not self.problem.is_exact)
            otherwise = np.where(is_excused, trace.last_step, self.never)
            return np.where(has_met.any(axis=0), has_met.argmax(axis=0), otherwise)
        right = np.maximum(*self.right_at)
        if self.problem.is_exact and not self.is_noisy:
            return right
        settles = trace.pinned & (self.misled_at == self.never)
        return np.where(settles, np.minimum(right, trace.last_step), self.never)

    @cached_property
    def right_at(self) -> tuple[Indices, Indices]:
        """The steps at which lower and upper bounds come right, apart from noise and rounding.

        Without x, a bound is known to be right only once the other has met it.
        """
        if self.x is None:
            return self.settled_at, self.settled_at
        lower, upper = np.full((2, self.problem.graph.n), self.never)
        for t, (W, U) in enumerate(wrong_sets(self.problem.graph, self.x > 0)):
            lower[~W] = np.minimum(lower[~W], 2 * t)
            upper[~U] = np.minimum(upper[~U], 2 * t + 1)
        return lower, upper

    def wrong(self, step: int) -> tuple[Mask, Mask]:
        """The variables whose lower bound (W) and upper bound (U) are wrong after a step."""
        lower, upper = self.right_at
        return lower > step, upper > step

    @cached_property
    def wrong_counts(self) -> tuple[Indices, Indices]:
        """|W| and |U| after each step."""
        lower, upper = (self._still_to_come(steps) for steps in self.right_at)
        return lower, upper

    @cached_property
    def open_counts(self) -> Indices:
        """How many variables are unsettled after each step."""
        return self._still_to_come(self.settled_at)

    @cached_property
    def errors(self) -> tuple[Floats, Floats]:
        """The ℓ1 errors of the lower and upper bounds after each step; without x, the width."""
        lower, upper = self.trace.lower, self.trace.upper
        if self.x is None:
            width = np.array([np.abs(b - a).sum() for a, b in zip(lower, upper, strict=True)])
            return width, width
        below, above = (np.array([np.abs(row - self.x).sum() for row in b]) for b in (lower, upper))
        return below, above

    def _conflicts(self, lower: Floats, upper: Floats) -> Mask:
        return (self.problem.gaps(lower, +1) < 0) | (self.problem.gaps(upper, -1) > 0)

    def _still_to_come(self, steps: Indices) -> Indices:
        return len(steps) - np.cumsum(np.bincount(steps, minlength=self.never))[: self.never]

    def _moves(self, step: int) -> Moves:
        graph, trace = self.problem.graph, self.trace
        if step == 0:
            nobody, nothing = np.zeros(0, dtype=np.int32), np.zeros(0)
            return Moves(nobody, nobody, nothing, nothing)
        moving, source, outward = (
            (trace.upper, trace.lower, +1) if step % 2 else (trace.lower, trace.upper, -1)
        )
        before, after = moving[step - 1], moving[step]
        winning = offers(self.problem, source[step], outward) == after[graph.edge_variable]
        winner = graph.per_variable(np.minimum, np.where(winning, graph.edge_check, graph.m), 0)
        moved = np.flatnonzero(before != after)
        return Moves(moved, winner[moved], before[moved], after[moved])

"""The fewest checks to leave out: a smallest set that meets every conflict."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from cs_core.arrays import Floats
from cs_core.budget import Budget
from cs_core.finishing.conflicts import trial
from cs_core.finishing.exact import require_time
from cs_core.finishing.remainder import Remainder
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem

Checks = frozenset[int]
_REWEIGHTINGS = 3


@dataclass
class Search:
    """Conflicts are too many to list, so each is found when a set that misses it is tried."""

    problem: Problem
    conflicts: list[Checks] = field(default_factory=list)
    nonzeros: dict[Checks, int] = field(default_factory=dict)
    """For each answer so far, the size of the support of a signal that fits the other checks."""

    def will_do(self, left_out: Checks, budget: Budget) -> bool:
        if left_out in self.nonzeros:
            return True
        if self._missed(left_out):
            return False
        x, conflicts = trial(self.problem, left_out, budget)
        self.conflicts += dict.fromkeys(conflicts)
        if x is not None:
            self.nonzeros[left_out] = int(np.count_nonzero(x))
        return x is not None

    def guesses(self, from_fit: bool, budget: Budget) -> Iterator[Checks]:
        """Ever smaller answers: leave out the checks in most conflicts, then put back what can be.

        Starting from the checks that an ℓ1 fit misses is slower, but better if many are bad.
        """
        misfit = _misfit(self.problem, budget) if from_fit else np.zeros(self.problem.graph.m)
        left_out = frozenset(np.flatnonzero(misfit).tolist())
        while not self.will_do(left_out, budget):
            counts = np.bincount([j for conflict in self._missed(left_out) for j in conflict])
            left_out |= {int(counts.argmax())}
        yield left_out
        for j in sorted(left_out, key=lambda j: misfit[j]):
            if self.will_do(left_out - {j}, budget):
                left_out -= {j}
                yield left_out

    def answers(self, size: int, budget: Budget) -> Iterator[Checks]:
        """Every answer of this size, once each, given that there is no smaller one."""
        pending: list[tuple[Checks, Checks]] = [(frozenset(), frozenset())]
        while pending:
            require_time(budget)
            left_out, kept = pending.pop()
            if self.will_do(left_out, budget):
                yield left_out
                continue
            choices = sorted((conflict - kept for conflict in self._missed(left_out)), key=len)
            room = size - len(left_out)
            if disjoint_count(choices) > room:
                continue
            branches = sorted(choices[0].intersection(*choices) if room == 1 else choices[0])
            branches.sort(key=lambda j: -sum(j in choice for choice in choices))
            for at in reversed(range(len(branches))):
                pending.append((left_out | {branches[at]}, kept.union(branches[:at])))

    def _missed(self, left_out: Checks) -> list[Checks]:
        return [conflict for conflict in self.conflicts if conflict.isdisjoint(left_out)]


def disjoint_count(conflicts: list[Checks]) -> int:
    """How many of these, taken greedily, share no check. Each needs a suspect of its own."""
    taken, count = set[int](), 0
    for conflict in sorted(conflicts, key=len):
        if taken.isdisjoint(conflict):
            taken |= conflict
            count += 1
    return count


def _misfit(problem: Problem, budget: Budget) -> Floats:
    """By how much each check is missed by an x that misses few: reweighted ℓ1, in floats."""
    graph = problem.graph
    whole = Remainder.of(problem, Bounds(np.zeros(graph.n), np.full(graph.n, np.inf)))
    misfit, weights = np.zeros(graph.m), np.ones(len(whole.checks))
    elastic, size = whole.program.elastic(), whole.program.size
    for _ in range(_REWEIGHTINGS if size else 0):
        found = elastic.estimate(np.concatenate([np.zeros(size), weights, weights]), budget)
        if found is None:
            break
        missed = found.z[size:].reshape(2, -1).sum(axis=0)
        missed[missed < 1e-8 * np.abs(problem.y).max()] = 0
        misfit[whole.checks] = missed
        if np.count_nonzero(missed) <= 1:
            break
        weights = 1 / (1 + missed / np.median(missed[missed > 0]) * 4)
    return misfit

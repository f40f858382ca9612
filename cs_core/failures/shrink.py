"""Cut a stalled support down to a minimal failing set, or find a small one from a seed."""

import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Mask, members
from cs_core.budget import Budget
from cs_core.errors import InputError
from cs_core.failures.hunt import Hunt
from cs_core.failures.links import Links
from cs_core.graphs.arguments import variable_set
from cs_core.graphs.graph import Graph, require_graph
from cs_core.randomness import Draws
from cs_core.recovery.supports import wrong_sets

_VERDICT_SECONDS = 0.15
# These three decide what a seed gives, so they never change.
_CLASSROOM_SIZE = 200
_CLASSROOM_STEPS = 500_000_000
_STEPS = 40_000_000


@dataclass(frozen=True)
class ShrunkSet:
    """A failing set inside a stalled support, from ``shrink_failing_set``.

    Attributes
    ----------
    members : tuple of int or None
        A failing subset of the support. None only if time ran out before it was seen to stall.
    minimal : bool
        It is proved that no proper subset fails. A smaller failing set may lie elsewhere.
    """

    members: tuple[int, ...] | None
    minimal: bool


def shrink_failing_set(graph: Graph, support: Any, *, seconds: float | None = None) -> ShrunkSet:
    """A failing subset of a stalled support, from which no member can be spared.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    support : array_like
        The nonzeros of a signal that stalls: indices, n booleans, or the signal itself.
    seconds : float, optional
        A time limit, past which the set may keep spare members. By default there is none.

    Returns
    -------
    ShrunkSet
        The set ``.members``, and ``.minimal`` if it is proved that no part of it fails.

    Raises
    ------
    InputError
        If the support holds no failing set: it recovers, or stalls only because some variable is
        in no check. Also if it is not a set of this graph's variables, or ``seconds`` is negative.

    Examples
    --------
    Variable 2 has a check to itself, but variable 0 cannot be told from variable 1.

    >>> import cs_core as cs
    >>> cs.shrink_failing_set(cs.Graph.from_matrix([[1, 1, 0], [0, 0, 1]]), [0, 2])
    ShrunkSet(members=(0,), minimal=True)
    """
    return shrink(graph, support, Budget(seconds))


def shrink(graph: Graph, support: Any, budget: Budget) -> ShrunkSet:
    """``shrink_failing_set`` on a budget."""
    mask = variable_set("support", support, graph)
    W = _stuck_part(graph, mask, budget)
    if W is None:
        return ShrunkSet(None, False)
    result = ShrunkSet(members(W), False)
    budget.report(f"Dropping spare members from {np.count_nonzero(W):,} stuck variables", result)

    def work() -> ShrunkSet:
        from cs_core.failures.peel_kernels import peel

        # A scattered order meets needed members early, which keeps the later cascades short.
        order = np.flatnonzero(W)
        order = order[Draws(0, "shrink").permutation(len(order))]
        kept, minimal = peel(*Links.of(graph), W, order, budget.flag)
        return ShrunkSet(members(kept), minimal)

    budget.prepare(_load_kernel)
    result = budget.run(work)[0] or result
    budget.report("No member can be spared" if result.minimal else "Cut short", result)
    return result


def quick_failing_set(graph: Graph, seed: int) -> tuple[int, ...]:
    """A small minimal failing set, the same on every machine; empty if the graph has none.

    Work is counted in steps. The set is a smallest one if they suffice, which is not reported.
    """
    hunt = Hunt(require_graph(graph), Draws(seed, "failing set"), Budget())
    hunt.guess(hunt.opening_rounds)
    best = hunt.best or ()
    steps_left = _CLASSROOM_STEPS if graph.n <= _CLASSROOM_SIZE else _STEPS
    for size in range(1, len(best)):
        sweep = hunt.sweep(size, keep=1, max_steps=steps_left)
        if sweep.sets:
            return sweep.sets[0]
        if not sweep.finished:
            break
        steps_left -= sweep.steps
    return best


def _load_kernel() -> None:
    shrink(Graph.from_matrix([[1, 1]]), [0], Budget())


def _stuck_part(graph: Graph, support: Mask, budget: Budget) -> Mask | None:
    """Found without numba, so that there is an answer while the kernel compiles."""
    earliest_end = time.monotonic() + _VERDICT_SECONDS
    for sets in wrong_sets(graph, support):
        W, U = sets
        if budget.is_spent and time.monotonic() > earliest_end:
            return None
    if W.any():
        return W
    if U.any():
        raise InputError(
            f"This support holds no failing set: recovery stalls only because variable "
            f"{members(U)[0]} is in no check. Give that variable a check."
        )
    raise InputError("This support recovers, so it holds no failing set. Give one that stalls.")

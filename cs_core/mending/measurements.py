"""Unstick one signal by measuring more, leaving every old measurement as it is.

Two kinds of check help. One over zeros of U sees no wrong lower bound, so it rights all their
upper bounds. One over members of W, with at most one of them in U, rights that one's lower
bound, or all of them if none is in U. A direct measurement is the smallest of either kind.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Mask
from cs_core.budget import Budget
from cs_core.graphs.arguments import variable_set
from cs_core.graphs.edits import add_checks
from cs_core.graphs.graph import Graph
from cs_core.mending.trials import DEFAULT_SECONDS, OutOfTimeError, stall
from cs_core.randomness import Draws

Check = tuple[int, ...]

_TRIALS = 48
_EDGES_PER_ROUND = 1 << 17


@dataclass(frozen=True)
class ExtraMeasurements:
    """Further checks that cure a stall, from ``extra_measurements``.

    Attributes
    ----------
    checks : tuple of tuple of int
        The variables that each new check adds up.
    graph : Graph
        The original, with these checks as its last rows. Among named checks, they are "extra 1",
        "extra 2" and so on.
    recovers : bool
        Whether the support recovers on ``graph``. If time ran out, the checks may not be enough.
    """

    checks: tuple[Check, ...]
    graph: Graph
    recovers: bool


def extra_measurements(
    graph: Graph, support: Any, *, seconds: float | None = None
) -> ExtraMeasurements:
    """Add a few checks so that a stalled support recovers, keeping every old measurement.

    No new check has more variables than the graph's largest. They are chosen knowing the support,
    and fewer may be possible.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    support : array_like
        The nonzeros of the signal: indices, n booleans, or the signal itself.
    seconds : float, optional
        A time limit, 10 by default.

    Returns
    -------
    ExtraMeasurements
        The new ``.checks``, the ``.graph`` that has them as its last rows, and whether the
        support ``.recovers`` on it. A support that already recovers gets no checks.

    Raises
    ------
    InputError
        If ``support`` is not a set of this graph's variables, or ``seconds`` is negative.

    See Also
    --------
    mend : A cure that keeps the number of measurements.

    Examples
    --------
    One sum cannot tell two variables apart. Measuring the first by itself does.

    >>> import cs_core as cs
    >>> extra = cs.extra_measurements(cs.Graph.from_matrix([[1, 1]]), [0])
    >>> extra.checks, extra.recovers
    (((0,),), True)
    >>> extra.graph.matrix.toarray().tolist()
    [[1, 1], [1, 0]]
    """
    budget = Budget(DEFAULT_SECONDS if seconds is None else seconds)
    return search_measurements(graph, support, budget)


def search_measurements(graph: Graph, support: Any, budget: Budget) -> ExtraMeasurements:
    """``extra_measurements``, within a budget."""
    mask = variable_set("support", support, graph)
    width = max(1, int(graph.check_degrees.max()))
    draws = Draws(0, "extra measurements")
    best = ExtraMeasurements((), graph, False)
    try:
        W, U = stall(graph, mask, budget)
        while W.any() or U.any():
            stuck = int(W.sum() + U.sum())
            budget.report(
                f"Choosing measurement {len(best.checks) + 1}: {stuck:,} bounds are still wrong"
            )
            check, larger, W, U = _best_check(best.graph, W, U, width, draws, budget)
            best = ExtraMeasurements((*best.checks, check), larger, False)
        best = ExtraMeasurements(best.checks, best.graph, True)
        budget.report("Dropping measurements that are not needed")
        for spare in best.checks[:-1]:
            if budget.is_spent:
                break
            fewer = tuple(check for check in best.checks if check != spare)
            smaller = add_checks(graph, fewer)
            if not any(side.any() for side in stall(smaller, mask, budget)):
                best = ExtraMeasurements(fewer, smaller, True)
    except OutOfTimeError:
        pass
    return best


def _best_check(
    graph: Graph, W: Mask, U: Mask, width: int, draws: Draws, budget: Budget
) -> tuple[Check, Graph, Mask, Mask]:
    """The candidate that leaves the least stuck, with its graph and its stall."""
    outcomes = []
    for check in _candidates(graph, W, U, width, draws):
        if budget.is_spent:
            raise OutOfTimeError
        larger = add_checks(graph, [check])
        # A further check never spoils a bound, so the run can go on from the stall.
        low, high = stall(larger, W, budget)
        outcomes.append((check, larger, low, high))
        if not (low.any() or high.any()):
            break
    return min(outcomes, key=lambda outcome: int(outcome[2].sum() + outcome[3].sum()))


def _candidates(graph: Graph, W: Mask, U: Mask, width: int, draws: Draws) -> list[Check]:
    """Checks that each right at least one bound: the most promising, then others at random."""
    trials = max(3, min(_TRIALS, _EDGES_PER_ROUND // max(graph.edges, 1)))
    # A variable that props up many checks of the other side, nearly alone, frees the most.
    weight = np.zeros(graph.n, dtype=np.int64)
    for side, opposite in ((W, U), (U, W)):
        worth = 720 * graph.count_at_checks(opposite) // (graph.count_at_checks(side) ** 2 + 1)
        weight += side * (graph.rows.T @ worth)
    pools = [(W | U, 1), (U & ~W, width), (W & ~U, width)]
    ranked = []
    for pool, size in pools:
        members = np.flatnonzero(pool)
        if members.size:
            ranked.append((members[np.argsort(-weight[members], kind="stable")], size))
    checks: dict[Check, None] = {}
    for turn in range(trials):
        lap, kind = divmod(turn, len(ranked))
        members, size = ranked[kind]
        if size == 1:
            chosen = members[lap % len(members) :][:1]
        else:
            leaders = members[: size * (lap + 1)]
            chosen = leaders[draws.permutation(len(leaders))[:size]]
        checks[tuple(sorted(chosen.tolist()))] = None
    return list(checks)

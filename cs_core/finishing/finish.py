"""``finish``: decide by linear programs what message passing leaves open."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from cs_core.arrays import Floats, Mask, members, read_only
from cs_core.budget import Budget
from cs_core.finishing.cone import freedom
from cs_core.finishing.exact import Exact, UndecidedError, product, rounded
from cs_core.finishing.remainder import RefutedError, Remainder, passing
from cs_core.finishing.results import CombinedCheck, Finish, Verdict
from cs_core.finishing.signals import moved, whole_pair
from cs_core.finishing.stages import default_budget, last_answer
from cs_core.finishing.tightening import around, jointly, tightened
from cs_core.graphs.graph import Graph
from cs_core.recovery.algorithm import Bounds
from cs_core.recovery.problem import Problem
from cs_core.recovery.results import Status
from cs_core.recovery.run import MAX_ITERATIONS
from cs_core.recovery.verdict import judge

Stages = Iterator[tuple[str, Finish]]
_MAX_WHOLE_WEIGHT = 10**6
_DONE = "Finished"


def finish(graph: Graph, y: Any, noise: Any = 0, *, seconds: float | None = None) -> Finish:
    """Say whether one x ≥ 0 fits y, or several, or none, and bound it as tightly as y allows.

    Message passing settles what it can, and linear programs on the open variables decide the
    rest. The verdict comes first. The time left goes to the bounds, one program each. The
    solver's answers are checked in exact fractions, so the scale of y cannot upset them.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    y : array_like, shape (m,)
        The measurements, as in ``recover``.
    noise : float or array_like of shape (m,), default 0
        The most by which a measurement can be off: one number for all, or one a check.
    seconds : float, optional
        A time limit, 10 by default.

    Returns
    -------
    Finish
        The bounds ``.lower`` and ``.upper``, and a ``.verdict``: ``unique``, ``ambiguous``,
        ``inconsistent`` or ``unknown``. ``.signals`` holds the one x, or two that both fit.

    Raises
    ------
    InputError
        If ``recover`` would refuse y or ``noise``, or if ``seconds`` is negative.

    See Also
    --------
    suspect_checks : Which sums to doubt, when y is inconsistent.

    Examples
    --------
    Message passing stalls on a triangle, although only one x fits:

    >>> import cs_core as cs
    >>> triangle = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    >>> print(cs.recover(triangle, [3, 5, 4]).status)
    stalled
    >>> found = cs.finish(triangle, [3, 5, 4])
    >>> print(found.verdict, found.lower)
    unique [1. 2. 3.]

    >>> found = cs.finish(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]), [3, 3])
    >>> print(found.verdict, *found.signals)
    ambiguous [0. 3. 0.] [3. 0. 3.]
    """
    return search_finish(graph, y, noise, default_budget(seconds))


def search_finish(graph: Graph, y: Any, noise: Any, budget: Budget, tighten: bool = True) -> Finish:
    """``finish`` on a budget. Without ``tighten``, it ends once it has the verdict."""
    problem = Problem.checked(graph, y, noise)
    nothing = Finish(
        read_only(np.zeros(graph.n)), read_only(np.full(graph.n, np.inf)), Verdict.unknown
    )
    return last_answer(nothing, _stages(problem, budget, tighten), budget)


def _stages(problem: Problem, budget: Budget, tighten: bool) -> Stages:
    [(step, bounds)] = deque(enumerate(passing(problem, MAX_ITERATIONS, budget)), maxlen=1)
    found = Finish(read_only(bounds.lower), read_only(bounds.upper), Verdict.unknown)
    yield "Looking for a signal that fits", found
    run = judge(problem, bounds, step)
    refuted = replace(found, verdict=Verdict.inconsistent, exact=True, proved=True)
    if run.status == Status.INCONSISTENT:
        yield _DONE, refuted
    elif run.status == Status.RECOVERED:
        unique = replace(found, verdict=Verdict.unique, signals=(run.lower,), exact=True)
        yield _DONE, replace(unique, proved=problem.rounding is None)
    else:
        is_open = bounds.lower < bounds.upper if problem.is_noisy else ~run.pinned
        try:
            yield from _decided(Remainder.of(problem, bounds), is_open, found, budget, tighten)
        except RefutedError:
            yield _DONE, refuted


def _decided(
    remainder: Remainder, is_open: Mask, found: Finish, budget: Budget, tighten: bool
) -> Stages:
    problem, program = remainder.problem, remainder.program
    z = remainder.fit(budget)
    yield "Looking for a second signal that fits", found
    x, unmeasured = remainder.signal(z), problem.graph.variable_degrees == 0
    if unmeasured.any():
        found = _ambiguous(problem, found, x, x + (np.arange(len(x)) == unmeasured.argmax()))
    else:
        dust, may_move = remainder.dust(), remainder.padded(~is_open[remainder.variables]) == 0
        can_rise, can_fall = z + dust < program.high, z - dust > program.low
        direction, weights = freedom(program.M, may_move & can_rise, may_move & can_fall, budget)
        if direction is not None:
            pair = z, moved(z, direction, program.low, program.high)
            found = _ambiguous(problem, found, *map(remainder.signal, pair))
            if problem.is_exact:
                yield "Looking for whole numbers that fit", found
                pair = whole_pair(program, *pair, budget)
                found = _ambiguous(problem, found, *map(remainder.signal, pair))
        elif weights is not None:
            weights = remainder.on_checks(weights)
            found = _unique(remainder, is_open, found, z, weights)
            if not found.exact and not problem.is_noisy:
                yield "Bounding the rounding error", found
                bounds = around(problem, remainder.bounds, x, is_open, weights, budget)
                found = replace(_within(found, bounds), exact=True)
    if tighten and not found.exact:
        yield f"The verdict is {found.verdict}. Tightening the bounds", found
        if problem.is_noisy:
            found = _within(found, jointly(remainder, x, budget))
            yield f"The verdict is {found.verdict}. Tightening each bound", found
        for bounds, left in tightened(remainder, is_open, found.signals, budget):
            found = _within(found, bounds)
            yield f"The verdict is {found.verdict}. Tightening the bounds: {left:,} to go", found
        found = replace(found, exact=True)
    yield _DONE, found


def _within(found: Finish, bounds: Bounds) -> Finish:
    lower = read_only(np.maximum(found.lower, bounds.lower))
    upper = read_only(np.minimum(found.upper, bounds.upper))
    signals = tuple(read_only(np.clip(x, lower, upper)) for x in found.signals)
    return replace(found, lower=lower, upper=upper, signals=signals)


def _ambiguous(problem: Problem, found: Finish, *pair: Floats) -> Finish:
    if (pair[0] == pair[1]).all():
        raise UndecidedError
    signals = pair if problem.is_noisy else sorted(pair, key=np.count_nonzero)
    return replace(
        found, verdict=Verdict.ambiguous, signals=tuple(map(read_only, signals)), proved=True
    )


def _unique(remainder: Remainder, is_open: Mask, found: Finish, z: Exact, weights: Exact) -> Finish:
    problem, variables = remainder.problem, remainder.variables
    found = replace(
        found,
        verdict=Verdict.unique,
        signals=(read_only(remainder.signal(z)),),
        combined=None if problem.is_noisy else _combined(problem, is_open, weights),
    )
    if problem.rounding is not None:
        return found
    lower, upper = found.lower.copy(), found.upper.copy()
    lower[variables] = [rounded(value, -1) for value in z[: len(variables)]]
    upper[variables] = [rounded(value, +1) for value in z[: len(variables)]]
    return replace(_within(found, Bounds(lower, upper)), exact=True, proved=True)


def _combined(problem: Problem, is_open: Mask, weights: Exact) -> CombinedCheck | None:
    coefficients = product(problem.graph.rows.T.tocsr(), weights)
    is_used, is_cleared = weights != 0, is_open & (coefficients > 0)
    if not is_cleared.any():
        return None
    if (largest := abs(weights).max()) > _MAX_WHOLE_WEIGHT:
        weights, coefficients = weights / largest, coefficients / largest
    return CombinedCheck(
        members(is_used),
        tuple(weights[is_used]),
        members(is_cleared),
        tuple(coefficients[is_cleared]),
        proved=problem.rounding is None,
    )

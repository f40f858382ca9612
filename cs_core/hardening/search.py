"""Harden a matrix: list its smallest failing sets, remove them all, and go on to the next size."""

import math
import threading

from cs_core.budget import Budget
from cs_core.failures import search as failures
from cs_core.failures.hunt import Hunt
from cs_core.failures.search import UNSEARCHED, FailingSet, most_listed, shared_sweep
from cs_core.graphs.array import array_graph
from cs_core.graphs.circulants import circulant_size, require_circulants
from cs_core.graphs.graph import Graph, require_graph
from cs_core.hardening.descent import descend
from cs_core.hardening.progress import Progress
from cs_core.hardening.result import Ending, Hardening
from cs_core.hardening.tally import Tally
from cs_core.mending.trials import OutOfTimeError
from cs_core.randomness import Draws

DEFAULT_SECONDS = 30
_FIRST_ROUNDS = 16
_REPORT_SECONDS = 0.25


def harden(graph: Graph, *, block: int | None = None, seconds: float | None = None) -> Hardening:
    """Remove a graph's smallest failing sets, so that it recovers every signal with more nonzeros.

    It removes all those of the least size, then those of the next, for as long as it has time and
    finds changes that help. Every node keeps its degree. Each change is proved to make no smaller
    failing set, no more of the least size, and no cycle shorter than the original's shortest. So a
    graph whose smallest failing set is not settled in the time is returned as it is. This raises
    the guarantee for the worst signal; random signals may fare no better.

    Parameters
    ----------
    graph : Graph
        The matrix A.
    block : int, optional
        Change only the shifts of the ``block`` × ``block`` circulants that A is made of, so that it
        stays quasi-cyclic. A block of 1 has no other shift. By default, pairs of edges swap ends.
    seconds : float, optional
        A time limit, past which the best so far is returned. By default it is 30.

    Returns
    -------
    Hardening
        The new ``.graph`` and the ``.changes`` that made it. ``.before`` and ``.after`` give each
        graph's ``.girth``, its smallest ``.failing`` set and the ``.count`` of such sets, and say
        which of those are exact.

    Raises
    ------
    InputError
        If A is not made of circulants of size ``block``, or ``seconds`` is negative.

    See Also
    --------
    mend : A cure for one signal.
    write_matrix : Saves a quasi-cyclic matrix as a table of shifts.

    Examples
    --------
    Two of these variables are in the same two checks, so neither is recovered even when alone.

    >>> import cs_core as cs
    >>> A = [[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 1, 1]]
    >>> hardened = cs.harden(cs.Graph.from_matrix(A))
    >>> len(hardened.before.failing.members), len(hardened.after.failing.members)
    (1, 2)
    >>> len(hardened.changes), hardened.before.girth, hardened.after.girth
    (1, 4, 8)
    """
    return search_hardening(graph, block, Budget(DEFAULT_SECONDS if seconds is None else seconds))


def search_hardening(graph: Graph, block: int | None, budget: Budget) -> Hardening:
    """``harden`` on a budget, which is told of the best so far a few times a second at most."""
    require_graph(graph)
    progress = Progress(graph, None if block is None else require_circulants(graph, block), budget)
    shown, has_ended = progress.latest, threading.Event()
    budget.report(shown.message, progress.result(shown, Ending.STOPPED))
    budget.prepare(load_kernels)

    def climb() -> Ending | None:
        try:
            return _climb(progress, budget)
        except OutOfTimeError:
            return None
        finally:
            has_ended.set()

    def report() -> None:
        nonlocal shown
        pause = _REPORT_SECONDS
        while not (has_ended.wait(pause) or budget.is_spent):
            if progress.latest is not shown:
                shown, started = progress.latest, budget.elapsed
                so_far = progress.result(shown, Ending.STOPPED)
                if not budget.is_spent:
                    budget.report(progress.latest.message, so_far)
                # A large graph's girth is slow to measure, so its reports are rarer.
                pause = max(_REPORT_SECONDS, 4 * (budget.elapsed - started))

    ending, _ = budget.run(climb, report)
    ending = ending or (Ending.TIME if budget.elapsed >= budget.seconds else Ending.STOPPED)
    budget.report("Hardening has ended", result := progress.result(progress.latest, ending))
    return result


def load_kernels() -> None:
    failures.load_kernels()
    Tally.of(array_graph(5, 3), 1, 1, [(0,)], False).reliance(Budget())


def _climb(progress: Progress, budget: Budget) -> Ending:
    while tally := _smallest_sets(progress, budget):
        if progress.block != 1:
            for moves, lower in descend(tally, progress.girth[0] or math.inf, budget):
                progress.tallied(lower, moves)
        if progress.latest.found:
            return Ending.STUCK
    return Ending.NOTHING_LEFT


def _smallest_sets(progress: Progress, budget: Budget) -> Tally | None:
    """Those of the graph so far, or None if it has no failing set."""
    if budget.is_spent:
        raise OutOfTimeError
    graph, clear = progress.latest.graph, progress.latest.failing.clear_up_to
    block = progress.block or circulant_size(graph) or 1
    hunt = Hunt(graph, Draws(0, "failing set"), budget, block)
    if not hunt.core.any():
        progress.searched(FailingSet(None, True, graph.n))
        return None
    rounds = min(hunt.opening_rounds, _FIRST_ROUNDS)
    while True:
        # A guess proves nothing, but bounds the answer from above if the sweeps run out of time.
        hunt.guess(rounds)
        progress.searched(UNSEARCHED.merged(FailingSet(hunt.best, False, clear)))
        keep = most_listed(clear + 1)
        sweep = shared_sweep(hunt, clear + 1, keep + 1, budget)
        if sweep.sets:
            is_complete = sweep.finished and len(sweep.sets) <= keep
            tally = Tally.of(graph, block, clear + 1, sorted(sweep.sets)[:keep], is_complete)
            tally = tally if progress.block else tally.unfolded()
            progress.tallied(tally, [])
            if budget.is_spent:
                raise OutOfTimeError
            return tally
        if not sweep.finished:
            raise OutOfTimeError
        clear, rounds = clear + 1, sweep.steps // (100 * graph.edges + 20_000)

"""Success depends on the support alone, so it can be decided with no arithmetic.

Let other(S) be the variables each of whose checks sees a member of S besides themselves.
If W holds the variables whose lower bound is wrong, the next odd step leaves the upper
bounds of U = other(W) wrong, and the even step after it leaves W ∩ other(U).

A set is an array with an entry per variable: a boolean, or a word with a bit per trial.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import ArrayT, Mask
from cs_core.budget import WORKERS
from cs_core.errors import InputError, support_of
from cs_core.graphs.arguments import label_order
from cs_core.graphs.frames import is_pandas
from cs_core.graphs.graph import Graph, require_graph
from cs_core.recovery.problem import TUNED_EDGES

_TUNED_TRIALS = 64
_WORDS_AT_ONCE = 1 << 22


def recovers(graph: Graph, supports: Any) -> Mask:
    """Whether exact measurements recover the signals on each of many supports.

    Success depends on where the nonzeros are and not on their values, so this needs no y.

    Parameters
    ----------
    graph : Graph
        The matrix A. If one of its variables is in no check, it recovers nothing.
    supports : array_like, shape (trials, n)
        A row a trial: n booleans, or a signal, whose nonzeros are then the support. A row is
        never read as indices. A pandas frame's columns are matched to the graph's names.

    Returns
    -------
    ndarray of bool, shape (trials,)
        True where ``recover``, given enough iterations, would succeed.

    Raises
    ------
    InputError
        If ``supports`` has another shape, or a value that is negative or not finite.

    Examples
    --------
    >>> import cs_core as cs
    >>> graph = cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
    >>> cs.recovers(graph, [[True, False, False], [True, True, True]]).tolist()
    [True, False]
    """
    table = _checked_supports(require_graph(graph), supports)
    if len(table) >= _TUNED_TRIALS or graph.edges >= TUNED_EDGES:
        from cs_core.recovery import tuned

        # Batches bound the copy of a strided table, and let an interrupt in between them.
        batch = 64 * max(WORKERS, _WORDS_AT_ONCE // max(graph.edges, graph.n))
        starts = range(0, max(len(table), 1), batch)
        return np.concatenate([tuned.recovers(graph, table[at : at + batch]) for at in starts])
    W, U = stuck_sets(graph, _pack(table))
    failed = np.bitwise_or.reduce(W | U, axis=0)
    return np.unpackbits(failed.view(np.uint8))[: len(table)] == 0


def load_kernels() -> None:
    recovers(Graph.from_matrix([[1]]), np.ones((_TUNED_TRIALS, 1), dtype=bool))


def other(graph: Graph, S: ArrayT) -> ArrayT:
    """The variables every check of which sees a member of S other than themselves."""
    once, twice = (np.zeros((graph.m, *S.shape[1:]), S.dtype) for _ in range(2))
    for checks, variables in _slots(graph.rows.indptr, graph.rows.indices):
        seen = S[variables]
        twice[checks] |= once[checks] & seen
        once[checks] |= seen
    result: Any = ~np.zeros_like(S)
    for variables, checks in _slots(graph.first_edge, graph.edge_check):
        result[variables] &= twice[checks] | (once[checks] & ~S[variables])
    return result


def wrong_sets(graph: Graph, support: ArrayT) -> Iterator[tuple[ArrayT, ArrayT]]:
    """(W, U) for each iteration, ending with the first whose W is empty or stops shrinking."""
    W: Any = support
    while True:
        U = other(graph, W)
        yield W, U
        remaining = W & other(graph, U)
        if np.array_equal(remaining, W):
            return
        W = remaining


def stuck_sets(graph: Graph, support: ArrayT) -> tuple[ArrayT, ArrayT]:
    """The variables whose lower bounds (W) and upper bounds (U) never come right."""
    for sets in wrong_sets(graph, support):
        last = sets
    return last


def _slots(starts: NDArray[Any], neighbours: NDArray[Any]) -> Iterator[tuple[Any, NDArray[Any]]]:
    """The nodes that have a first neighbour, with it; then those with a second; and so on."""
    degrees = np.diff(starts)
    least = degrees.min()
    for slot in range(degrees.max()):
        nodes = slice(None) if slot < least else np.flatnonzero(degrees > slot)
        yield nodes, neighbours[starts[:-1][nodes] + slot]


def _pack(trials: Mask) -> NDArray[np.uint64]:
    packed = np.zeros((trials.shape[1], -(-len(trials) // 64) * 8), dtype=np.uint8)
    packed[:, : -(-len(trials) // 8)] = np.packbits(trials, axis=0).T
    return packed.view(np.uint64)


def _checked_supports(graph: Graph, supports: Any) -> Mask:
    if is_pandas(supports, "DataFrame"):
        supports = supports.iloc[:, label_order("supports", supports.columns, graph, "variable")]
    try:
        table = np.asarray(supports)
    except ValueError:
        raise InputError(f"The rows of supports differ in length. Give each {graph.n}.") from None
    if table.ndim != 2 or table.shape[1] != graph.n:
        raise InputError(
            f"supports has shape {table.shape}, but needs (trials, {graph.n}): a row a trial."
        )
    return support_of("supports", table)

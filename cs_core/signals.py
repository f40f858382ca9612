"""Test signals. Their values lie on a power-of-two grid, so recovery runs exactly on them."""

import numpy as np

from cs_core.arrays import Floats, Indices
from cs_core.errors import InputError, one_of, real_number, whole_number
from cs_core.failures.shrink import quick_failing_set
from cs_core.graphs.graph import MAX_NODES, Graph, require_graph
from cs_core.randomness import Draws

KINDS = ("sparse", "compressible", "tail", "flows", "adversarial")
LARGEST = 9
LARGEST_FLOW = 2**20
GRID = 2.0**-20
DEFAULT_DECAY = 3.0


def make_signal(
    kind: str = "sparse",
    *,
    n: int,
    k: int,
    seed: int = 0,
    decay: float = DEFAULT_DECAY,
    graph: Graph | None = None,
) -> Floats:
    """A nonnegative test signal with k large entries, at random places unless adversarial.

    Its values lie on a power-of-two grid, so that recovery can run in exact arithmetic.

    Parameters
    ----------
    kind : {"sparse", "compressible", "tail", "flows", "adversarial"}, default "sparse"
        - ``"sparse"``: k whole numbers from 1 to 9, and zeros. Raising k keeps the earlier ones.
        - ``"compressible"``: a power law. The entry of rank r = 0, 1, … is 9·(1 + 2r/k)^−decay,
          rounded to a positive multiple of 2⁻²⁰.
        - ``"tail"``: the sparse signal, with its zeros raised to at most 1/16: about 1% of it
          in all.
        - ``"flows"``: k whole packet counts up to 2²⁰, of which about one in j is j or more.
        - ``"adversarial"``: k whole numbers from 1 to 9, placed first on a small failing set of
          ``graph``. Recovery stalls once k reaches the size of that set.
    n : int
        The length, from 1 to 20,000,000.
    k : int
        The number of large entries, from 0 to n. With 0, every kind is all zeros.
    seed : int, default 0
        0 or more. A seed gives the same signal in every release.
    decay : float, default 3
        The exponent of ``"compressible"``, from 0.5 to 20.
    graph : Graph, optional
        What ``"adversarial"`` aims at. The search for its failing set takes a fixed number of
        steps, so every machine finds the same one; a smaller one may exist.

    Returns
    -------
    ndarray of float, shape (n,)
        The signal x.

    Raises
    ------
    InputError
        If the kind is unknown, a number is out of range, ``graph`` does not have n variables, or
        an adversarial signal is given no graph.

    Examples
    --------
    >>> import cs_core as cs
    >>> cs.make_signal("sparse", n=10, k=3, seed=0)
    array([6., 4., 0., 0., 0., 9., 0., 0., 0., 0.])

    Four nonzeros in the right places stall this graph:

    >>> graph = cs.make_graph("array", n=49, c=4, d=7)
    >>> x = cs.make_signal("adversarial", n=49, k=4, graph=graph)
    >>> print(cs.recover(graph, graph.matrix @ x).status)
    stalled
    """
    one_of("signal", kind, KINDS)
    n = whole_number("n", n, 1, MAX_NODES)
    k = whole_number("k", k, 0)
    decay = real_number("decay", decay, 0.5, 20)
    if k > n:
        raise InputError(
            f"k = {k} nonzeros do not fit in n = {n} entries. "
            f"The nearest setting that works is k = {n}.",
            {"k": n},
        )
    if graph is not None and require_graph(graph).n != n:
        raise InputError(
            f"The graph has {graph.n:,} variables, not n = {n:,}. Use n = {graph.n}.",
            {"n": graph.n},
        )
    draws = Draws(seed, "signal")
    places = draws.permutation(n)
    x = np.zeros(n)
    if kind == "adversarial":
        places = _worst_first(graph, places)
    if k == 0:
        return x
    if kind == "compressible":
        x[places] = _on_grid(LARGEST * (1 + 2 * np.arange(n) / k) ** -decay)
    elif kind == "flows":
        x[places[:k]] = LARGEST_FLOW // (1 + draws.integers(LARGEST_FLOW, k))
    else:
        x[places[:k]] = 1 + draws.integers(LARGEST, k)
    if kind == "tail" and k < n:
        # The head adds up to about 5k, and n − k entries of up to k/10(n − k) to about k/20.
        most = min(k / (10 * (n - k)), 1 / 16)
        x[places[k:]] = (1 + draws.integers(max(int(most / GRID), 1), n - k)) * GRID
    return x


def places_by_rank(n: int, seed: int) -> Indices:
    """Where a seed puts its nonzeros: the first k of these."""
    return Draws(seed, "signal").permutation(n)


def _worst_first(graph: Graph | None, places: Indices) -> Indices:
    """The set depends on the graph alone; the seed orders it, and the places after it."""
    if graph is None:
        raise InputError("An adversarial signal is made for one graph. Pass it as graph=.")
    is_worst = np.isin(places, quick_failing_set(graph, seed=0))
    return np.concatenate([places[is_worst], places[~is_worst]])


def _on_grid(values: Floats) -> Floats:
    return np.maximum(np.round(values / GRID), 1) * GRID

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
    """A nonnegative signal of length n with k large entries, at random places unless adversarial.

    ``"sparse"`` has k whole numbers from 1 to 9, and zeros. Raising k keeps the earlier ones.
    ``"compressible"`` is a power law: the entry of rank r = 0, 1, … is 9·(1 + 2r/k)^−decay.
    ``"tail"`` is the sparse signal with small values for its zeros, about 1% of it in all.
    ``"flows"`` has k packet counts, of which about one in j is j or more, and zeros.
    ``"adversarial"`` is sparse, and fills the worst failing set found in ``graph`` first.

    >>> int((make_signal("sparse", n=20, k=4, seed=0) > 0).sum())
    4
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

"""Test signals. Their values lie on a power-of-two grid, so recovery runs exactly on them."""

import numpy as np

from cs_core.arrays import Floats
from cs_core.errors import InputError, one_of, real_number, whole_number
from cs_core.graphs.graph import MAX_NODES
from cs_core.randomness import Draws

KINDS = ("sparse", "compressible")
LARGEST = 9
GRID = 2.0**-20
DEFAULT_DECAY = 3.0


def make_signal(
    kind: str = "sparse", *, n: int, k: int, seed: int = 0, decay: float = DEFAULT_DECAY
) -> Floats:
    """A nonnegative signal of length n whose k largest entries lie at random places.

    ``"sparse"`` has k whole numbers from 1 to 9, and zeros. Raising k keeps the earlier ones.
    ``"compressible"`` is a power law: the entry of rank r = 0, 1, … is 9·(1 + 2r/k)^−decay.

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
    draws = Draws(seed, "signal")
    places = draws.permutation(n)
    x = np.zeros(n)
    if kind == "sparse":
        x[places[:k]] = 1 + draws.integers(LARGEST, k)
    elif k:
        x[places] = _on_grid(LARGEST * (1 + 2 * np.arange(n) / k) ** -decay)
    return x


def _on_grid(values: Floats) -> Floats:
    return np.maximum(np.round(values / GRID), 1) * GRID

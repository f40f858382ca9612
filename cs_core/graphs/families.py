"""``make_graph``: check the settings, name the nearest that work, and pick the builder."""

import math
from itertools import count
from typing import NoReturn

from cs_core.errors import InputError, one_of, whole_number
from cs_core.graphs.array import array_graph
from cs_core.graphs.designed import MAX_DESIGNED_EDGES, designed_graph
from cs_core.graphs.graph import MAX_EDGES, MAX_NODES, Graph
from cs_core.graphs.peg import MAX_PEG_EDGES, peg_graph
from cs_core.graphs.random_regular import random_graph

FAMILIES = ("random", "peg", "array", "designed")
MAX_C = 64
MAX_D = 4096
_EDGE_LIMITS = {"peg": MAX_PEG_EDGES, "designed": MAX_DESIGNED_EDGES}


def make_graph(family: str = "random", *, n: int, c: int, d: int, seed: int = 0) -> Graph:
    """A graph with n variables of degree c and n·c/d checks of degree d.

    ``"random"`` has no repeated edge. ``"peg"`` grows edge by edge, avoiding short cycles.
    ``"array"`` is algebraic: it needs n = d² with d prime and c ≤ d, and ignores the seed.
    ``"designed"`` starts from ``"peg"`` and swaps edges to remove failing sets of up to 6
    variables, smallest first, for a fixed effort: up to about ten seconds.

    >>> make_graph("random", n=60, c=3, d=6, seed=1)
    Graph(n=60, m=30, edges=180)
    """
    n, c, d = check_shape(family, n, c, d)
    seed = whole_number("seed", seed, 0)
    if family == "array":
        return array_graph(d, c)
    builders = {"random": random_graph, "peg": peg_graph, "designed": designed_graph}
    return builders[family](n, c, d, seed)


def check_shape(
    family: str, n: int, c: int, d: int, max_n: int = MAX_NODES, max_edges: int = MAX_EDGES
) -> tuple[int, int, int]:
    """Refuse settings that no graph of the family meets, with a cure within the limits."""
    one_of("family", family, FAMILIES)
    n = whole_number("n", n, 1)
    c = whole_number("c", c, 1, MAX_C)
    d = whole_number("d", d, 1, MAX_D)
    max_edges = min(max_edges, _EDGE_LIMITS.get(family, max_edges))
    largest_n = min(max_n, max_edges // c)

    nearest = _nearest_array if family == "array" else _nearest_regular
    works = nearest(n, c, d, largest_n)
    if works == (n, c, d):
        return works
    if n > max_n:
        cause = f"n = {n:,} is past the limit of {max_n:,}"
    elif n > largest_n:
        cause = f"n·c = {n * c:,} edges is past the limit of {max_edges:,} for {family} graphs"
    elif family == "array":
        cause = (
            "An array graph needs n = d² with d prime, and c ≤ d, "
            f"but here n = {n}, c = {c} and d = {d}"
        )
    elif d > n:
        cause = f"A check cannot add up d = {d} different variables when there are only n = {n}"
    else:
        cause = f"n·c = {n * c:,} edges are not divisible among checks of d = {d} edges each"
    _refuse(cause, (n, c, d), works)


def _refuse(cause: str, asked: tuple[int, ...], works: tuple[int, ...]) -> NoReturn:
    cure = {name: new for name, old, new in zip("ncd", asked, works, strict=True) if new != old}
    advice = ", ".join(f"{name} = {value}" for name, value in cure.items())
    raise InputError(f"{cause}. The nearest setting that works is {advice}.", cure)


def _nearest_regular(n: int, c: int, d: int, largest_n: int) -> tuple[int, int, int]:
    n = min(n, largest_n)
    d = min(d, n)
    stride = d // math.gcd(c, d)
    below = n - n % stride
    options = [size for size in (below, below + stride) if d <= size <= largest_n]
    return min(options, key=lambda size: abs(size - n)), c, d


def _nearest_array(n: int, c: int, d: int, largest_n: int) -> tuple[int, int, int]:
    largest_q = min(math.isqrt(largest_n), MAX_D)
    root = min(math.isqrt(n), largest_q)
    below = next((q for q in range(root, 1, -1) if _is_prime(q)), 2)
    above = next(q for q in count(root + 1) if _is_prime(q))
    q = above if above <= largest_q and above**2 - n < n - below**2 else below
    return q * q, min(c, q), q


def _is_prime(q: int) -> bool:
    return q > 1 and all(q % factor for factor in range(2, math.isqrt(q) + 1))

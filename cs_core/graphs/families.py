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
EDGE_LIMITS = {"peg": MAX_PEG_EDGES, "designed": MAX_DESIGNED_EDGES}


def make_graph(family: str = "random", *, n: int, c: int, d: int, seed: int = 0) -> Graph:
    """An exactly regular graph: n variables with c checks each, and n·c/d checks with d variables.

    Parameters
    ----------
    family : {"random", "peg", "designed", "array"}, default "random"
        - ``"random"``: random, with no repeated edge.
        - ``"peg"``: progressive edge growth, then swaps that remove short cycles. Up to 200,000
          edges.
        - ``"designed"``: ``"peg"``, then swaps that remove failing sets of up to 6 variables,
          smallest first, as far as a fixed effort of about ten seconds goes. Up to 20,000 edges.
        - ``"array"``: algebraic, with no 4-cycle. It needs n = d² with d prime, and c ≤ d.
    n : int
        The number of variables, up to 20,000,000. The n·c edges may number up to 100,000,000.
    c : int
        The degree of a variable, from 1 to 64.
    d : int
        The degree of a check, from 1 to 4,096. It must divide n·c, and be at most n.
    seed : int, default 0
        0 or more. A seed gives the same graph in every release. ``"array"`` ignores it.

    Returns
    -------
    Graph
        With n variables and m = n·c/d checks.

    Raises
    ------
    InputError
        If the family is unknown, a number is out of range, or the family has no graph of this
        shape. In the last case the message and ``.cure`` give the nearest shape that works.

    Examples
    --------
    >>> import cs_core as cs
    >>> cs.make_graph("random", n=60, c=3, d=6, seed=1)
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
    max_edges = min(max_edges, EDGE_LIMITS.get(family, max_edges))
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
    below = next((q for q in range(root, 1, -1) if is_prime(q)), 2)
    above = next(q for q in count(root + 1) if is_prime(q))
    q = above if above <= largest_q and above**2 - n < n - below**2 else below
    return q * q, min(c, q), q


def is_prime(q: int) -> bool:
    return q > 1 and all(q % factor for factor in range(2, math.isqrt(q) + 1))

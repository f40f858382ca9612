"""Random (c, d)-regular graphs: pair the edge ends at random, then undo repeated edges."""

import numpy as np

from cs_core.arrays import Indices
from cs_core.graphs.graph import Graph
from cs_core.randomness import Draws


def random_graph(n: int, c: int, d: int, seed: int) -> Graph:
    draws = Draws(seed, "random graph")
    m = n * c // d
    edges_of_check = draws.permutation(n * c).reshape(m, d)
    checks = np.empty(n * c, dtype=np.int32)
    checks[edges_of_check] = np.arange(m, dtype=np.int32)[:, None]
    table = checks.reshape(n, c)

    ordered = np.sort(table, axis=1)
    pending = np.flatnonzero((ordered[:, 1:] == ordered[:, :-1]).any(axis=1)).tolist()
    while pending:
        variable = pending[-1]
        own = table[variable].tolist()
        if len(set(own)) == c:
            pending.pop()
        else:
            slot = next(s for s in range(c) if own[s] in own[:s])
            pending.append(_trade_away(variable * c + slot, table, edges_of_check, draws))
    return Graph.from_table(table, m)


def _trade_away(edge: int, table: Indices, edges_of_check: Indices, draws: Draws) -> int:
    """Swap a repeated edge's check for one its variable lacks. Returns the other variable.

    Both checks have d edges, so some variable has more edges to the lacking check than to
    the repeated one. Trading with it lowers the sum of squared multiplicities, so the
    repair always ends, however dense the graph.
    """
    c = table.shape[1]
    checks = table.reshape(-1)
    repeated = lacking = int(checks[edge])
    while lacking in table[edge // c]:
        lacking = draws.integer(len(edges_of_check))
    theirs = table[edges_of_check[lacking] // c]
    willing = np.flatnonzero((theirs == lacking).sum(axis=1) > (theirs == repeated).sum(axis=1))
    place = willing[draws.integer(len(willing))]
    other = int(edges_of_check[lacking, place])

    checks[edge], checks[other] = lacking, repeated
    edges_of_check[lacking, place] = edge
    edges_of_check[repeated, edges_of_check[repeated] == edge] = other
    return other // c

"""Array graphs: algebraic, and no two variables share more than one check."""

import numpy as np

from cs_core.graphs.graph import Graph


def array_graph(q: int, c: int) -> Graph:
    """For a prime q: variable j·q + i has the checks r·q + (i + r·j) mod q, for r < c."""
    j, i = np.divmod(np.arange(q * q)[:, None], q)
    r = np.arange(c)
    return Graph.from_table(r * q + (i + r * j) % q, m=c * q)

"""A graph in the one form that the kernels are compiled for."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cs_core.graphs.graph import Graph


class Links(NamedTuple):
    """Each variable's checks and each check's variables, as runs in two flat arrays."""

    first_check: NDArray[np.uint32]
    checks: NDArray[np.uint32]
    first_variable: NDArray[np.uint32]
    variables: NDArray[np.uint32]

    @classmethod
    def of(cls, graph: Graph) -> "Links":
        # Unsigned indices spare the kernels a test for negative ones.
        parts = graph.first_edge, graph.edge_check, graph.rows.indptr, graph.rows.indices
        return cls(*(part.astype(np.uint32) for part in parts))

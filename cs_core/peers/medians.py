"""The median of the values at each variable's checks, on any graph."""

import numpy as np

from cs_core.arrays import Floats
from cs_core.graphs.graph import Graph


class Medians:
    """Variables of one degree share a table of checks, so one sort serves them all."""

    def __init__(self, graph: Graph) -> None:
        self._n, self._tables = graph.n, []
        degrees = graph.variable_degrees
        for degree in np.unique(degrees[degrees > 0]):
            variables = np.flatnonzero(degrees == degree)
            edges = graph.first_edge[variables, None] + np.arange(degree)
            self._tables.append((variables, graph.edge_check[edges]))

    def of(self, at_checks: Floats) -> Floats:
        """A variable with no check gets 0."""
        medians = np.zeros(self._n)
        for variables, checks in self._tables:
            values, degree = np.sort(at_checks[checks]), checks.shape[1]
            medians[variables] = (values[:, (degree - 1) // 2] + values[:, degree // 2]) / 2
        return medians

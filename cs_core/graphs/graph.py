"""A 0/1 matrix, seen as a bipartite graph: columns are variables and rows are checks."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from cs_core.arrays import Indices, Mask, read_only
from cs_core.errors import InputError
from cs_core.graphs.frames import entries_of, is_pandas, names_of
from cs_core.graphs.names import Names
from cs_core.graphs.networks import matrix_of, network_of
from cs_core.graphs.zero_one import MAX_EDGES as MAX_EDGES
from cs_core.graphs.zero_one import MAX_NODES as MAX_NODES
from cs_core.graphs.zero_one import zero_one_columns

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An immutable 0/1 matrix, seen as a graph: columns are variables and rows are checks.

    Build one with ``Graph.from_matrix``, ``Graph.from_networkx``, ``make_graph`` or
    ``read_matrix``. Two graphs are equal if their matrices are, whatever their names.

    Attributes
    ----------
    n : int
        The number of variables.
    m : int
        The number of checks.
    matrix : scipy.sparse.csr_array, shape (m, n)
        The matrix A, so that ``graph.matrix @ x`` measures x. Each access makes a copy.
    variable_names : tuple of str, or None
        The labels of the columns, where the file, data frame or network had any.
    check_names : tuple of str, or None
        The labels of the rows, likewise.
    """

    m: int
    first_edge: NDArray[np.int32]
    """Edges are numbered by variable, then by check: variable i owns the edges from
    ``first_edge[i]`` up to ``first_edge[i + 1]``."""
    edge_check: NDArray[np.int32]
    """The check that each edge leads to."""
    variable_names: Names | None = None
    check_names: Names | None = None

    def __post_init__(self) -> None:
        read_only(self.first_edge)
        read_only(self.edge_check)

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy goes through the constructor, since copied arrays come out writable.
        return Graph, (self.m, self.first_edge, self.edge_check, *self.names)

    @classmethod
    def from_matrix(cls, A: Any) -> Graph:
        """The graph that joins check j to variable i wherever ``A[j, i]`` is 1.

        Parameters
        ----------
        A : array_like, SciPy sparse matrix or pandas frame, shape (m, n)
            Zeros and ones, or booleans. It is copied. Rows and columns may hold any number of
            ones, or none. A frame's labels become names, except on an axis where they are pandas'
            own numbering, or where one is repeated or missing.

        Returns
        -------
        Graph
            With a variable for each column and a check for each row.

        Raises
        ------
        InputError
            If A is empty, is not two-dimensional or holds anything but 0 and 1; or if it has
            more than 20,000,000 rows or columns, or more than 100,000,000 ones.

        Examples
        --------
        >>> import cs_core as cs
        >>> cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]])
        Graph(n=3, m=2, edges=4)
        """
        names: tuple[Names | None, Names | None] = (None, None)
        if is_pandas(A, "DataFrame"):
            A, names = entries_of(A), (names_of(A.columns), names_of(A.index))
        columns = zero_one_columns(A, *names)
        starts, checks = columns.indptr.astype(np.int32), columns.indices.astype(np.int32)
        return cls(columns.shape[0], starts, checks, *names)

    @classmethod
    def from_networkx(cls, G: Any, variables: Any = None) -> Graph:
        """The graph of a bipartite networkx graph, with its nodes as names.

        Nodes keep G's order. If they only count from 0 or from 1, they are taken by number, and
        have no names but their ``name`` attributes.

        Parameters
        ----------
        G : networkx.Graph
            Each edge joins a check to a variable, in either direction. One of weight 0 is no edge.
        variables : iterable of nodes, optional
            The variables, in this order unless they are a set. The other nodes are the checks.
            By default the node attribute ``bipartite`` decides: 0 is a check and 1 a variable.

        Returns
        -------
        Graph
            With every node, isolated or not.

        Raises
        ------
        InputError
            If a node's side is not stated, a side is empty or repeats a name, or an edge stays
            within one side, is repeated or has a weight other than 0 or 1.

        Examples
        --------
        >>> import networkx as nx
        >>> import cs_core as cs
        >>> pools = nx.Graph([("P1", "Ann"), ("P1", "Bo"), ("P2", "Bo")])
        >>> graph = cs.Graph.from_networkx(pools, variables=["Ann", "Bo"])
        >>> graph.check_names, graph.matrix.toarray().tolist()
        (('P1', 'P2'), [[1, 1], [0, 1]])
        """
        A, variable_names, check_names = matrix_of(G, variables)
        return cls.from_matrix(A).with_names(variable_names, check_names)

    def to_networkx(self) -> nx.Graph:
        """This graph in networkx, from which ``from_networkx`` gives it back with its names.

        Returns
        -------
        networkx.Graph
            The checks, with ``bipartite=0``, and then the variables, with ``bipartite=1``. The
            nodes are the names, if every node has its own and they are not just a count.
            Otherwise check j is node j, and variable i is node m + i. Either way, a named node
            has the attribute ``name``.

        Examples
        --------
        >>> import cs_core as cs
        >>> list(cs.Graph.from_matrix([[1, 1, 0], [0, 1, 1]]).to_networkx().edges)
        [(0, 2), (0, 3), (1, 3), (1, 4)]
        """
        return network_of(self.rows, *self.names)

    @classmethod
    def from_table(cls, checks: Indices, m: int) -> Graph:
        """The graph whose variable i has the distinct checks ``checks[i]``. Not validated."""
        n, c = checks.shape
        first_edge = np.arange(0, n * c + 1, c, dtype=np.int32)
        return cls(m, first_edge, np.sort(checks.astype(np.int32), axis=1).ravel())

    @property
    def n(self) -> int:
        return len(self.first_edge) - 1

    @property
    def edges(self) -> int:
        return len(self.edge_check)

    @property
    def matrix(self) -> sparse.csr_array:
        """The m × n matrix. It is a copy, so changing it leaves the graph as it was."""
        return self.rows.copy()

    @cached_property
    def rows(self) -> sparse.csr_array:
        """The matrix itself, shared and read-only."""
        ones = np.ones(self.edges, dtype=np.int32)
        rows = sparse.csc_array((ones, self.edge_check, self.first_edge), (self.m, self.n)).tocsr()
        for array in (rows.data, rows.indices, rows.indptr):
            read_only(array)
        return rows

    @cached_property
    def variable_degrees(self) -> Indices:
        return read_only(np.diff(self.first_edge))

    @cached_property
    def check_degrees(self) -> Indices:
        return read_only(np.bincount(self.edge_check, minlength=self.m))

    @cached_property
    def edge_variable(self) -> Indices:
        return read_only(np.repeat(np.arange(self.n, dtype=np.int32), self.variable_degrees))

    @cached_property
    def regular_degrees(self) -> tuple[int, int] | None:
        """(c, d) if every variable has c checks and every check d variables, else None."""
        if self.edges == 0 or np.ptp(self.variable_degrees) or np.ptp(self.check_degrees):
            return None
        return int(self.variable_degrees[0]), int(self.check_degrees[0])

    @cached_property
    def digest(self) -> str:
        """A fingerprint of the whole matrix, the same on every machine."""
        parts = ([self.m, self.n], self.first_edge, self.edge_check)
        return hashlib.sha256(b"".join(np.asarray(p, "<i4").tobytes() for p in parts)).hexdigest()

    @property
    def names(self) -> tuple[Names | None, Names | None]:
        """Those of the variables, and those of the checks. Equality and ``digest`` omit them."""
        return self.variable_names, self.check_names

    def with_names(self, variables: Names | None, checks: Names | None) -> Graph:
        """The same matrix under these names. Not validated."""
        if self.names == (variables, checks):
            return self
        return replace(self, variable_names=variables, check_names=checks)

    def transposed(self) -> Graph:
        """The checks as variables, and the variables as checks."""
        starts, checks = (a.astype(np.int32) for a in (self.rows.indptr, self.rows.indices))
        return Graph(self.n, starts, checks, self.check_names, self.variable_names)

    def checks_of(self, variable: int) -> Indices:
        return self.edge_check[self.first_edge[variable] : self.first_edge[variable + 1]]

    def variables_of(self, check: int) -> Indices:
        return self.rows.indices[self.rows.indptr[check] : self.rows.indptr[check + 1]]

    def count_at_checks(self, variables: Mask) -> Indices:
        """How many of these variables each check sees."""
        return self.rows @ variables.astype(np.int32)

    def per_variable(self, combine: np.ufunc, on_edges: NDArray[Any], empty: Any) -> NDArray[Any]:
        """Combine the values on each variable's edges; a variable with none gets ``empty``."""
        return _combine_runs(combine, on_edges, self.first_edge, empty)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Graph) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m}, edges={self.edges})"


def require_graph(graph: Any) -> Graph:
    if not isinstance(graph, Graph):
        raise InputError(
            f"Expected a Graph, not {type(graph).__name__}. Wrap a matrix in Graph.from_matrix(A)."
        )
    return graph


def _combine_runs(
    combine: np.ufunc, values: NDArray[Any], starts: Indices, empty: Any
) -> NDArray[Any]:
    # reduceat gives an empty run its neighbour's first value, so those runs are left out.
    filled = starts[1:] > starts[:-1]
    if filled.all():
        return combine.reduceat(values, starts[:-1])
    result = np.full(len(filled), empty, dtype=values.dtype)
    result[filled] = combine.reduceat(values, starts[:-1][filled])
    return result

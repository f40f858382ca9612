"""Vectors and sets that a caller gives with a graph: checked, and matched to its names."""

from collections.abc import Mapping, Set
from typing import Any, Literal

import numpy as np

from cs_core.arrays import Floats, Mask
from cs_core.errors import InputError, finite_vector, support_of
from cs_core.graphs.frames import counts_from_zero, is_default, is_pandas, labels_of
from cs_core.graphs.graph import Graph, require_graph
from cs_core.graphs.names import called, order_by_name, quoted_list

Side = Literal["variable", "check"]


def in_order(name: str, values: Any, graph: Graph, side: Side) -> Any:
    """A Series, or a frame of one column or row, in the graph's order. Its dtype is kept."""
    if not _may_have_labels(values, graph):
        return values
    if values.ndim == 2:
        if 1 not in values.shape:
            return values
        values = values.iloc[:, 0] if values.shape[1] == 1 else values.iloc[0]
    values = values.iloc[label_order(name, values.index, graph, side)]
    names = graph.variable_names if side == "variable" else graph.check_names
    if names and len(names) == len(values) and values.isna().any():
        missing = quoted_list([names[at] for at in np.flatnonzero(values.isna())])
        raise InputError(f"{name} has no value for {missing}. Give a number for each {side}.")
    return values


def label_order(name: str, index: Any, graph: Graph, side: Side) -> Any:
    """Where each of the graph's names stands in a pandas index; all in turn, if it has none."""
    wanted, opposite = graph.names if side == "variable" else graph.names[::-1]
    if not any(graph.names) or is_default(index):
        return slice(None)
    labels = labels_of(index)
    if not (wanted and set(labels) == set(wanted)):
        if counts_from_zero(index):
            return slice(None)
        if opposite and set(labels) == set(opposite):
            theirs = "checks (rows)" if side == "variable" else "variables (columns)"
            raise InputError(
                f"The labels of {name} are the names of the {theirs}, so the matrix is "
                "transposed. Use Graph.from_matrix(A.T), or read it with transpose=True."
            )
    try:
        return order_by_name(labels, wanted, name) if wanted else slice(None)
    except InputError as error:
        raise InputError(f"{error} To go by order instead, pass {name}.to_numpy().") from None


def checked_signal(graph: Graph, x: Any) -> Floats:
    x = in_order("x", x, require_graph(graph), "variable")
    signal = finite_vector("x", x, graph.n, "variable (column of the matrix)")
    if (signal < 0).any():
        at = called(int(np.argmax(signal < 0)), graph.variable_names)
        raise InputError(f"x[{at}] is negative. Use entries of 0 or more.")
    return signal


def variable_set(name: str, variables: Any, graph: Graph) -> Mask:
    """A mask of length n, from variable indices, a boolean mask or a signal.

    n values are a signal unless they are the n indices, each once. Its nonzeros are the set.
    """
    n = require_graph(graph).n
    is_labelled = _is_labelled_signal(variables, graph)
    if is_labelled:
        variables = in_order(name, variables, graph, "variable")
    try:
        is_array = isinstance(variables, np.ndarray) or is_pandas(variables, "DataFrame")
        given = np.asarray(variables if is_array else list(variables))
    except (TypeError, ValueError):
        given = np.asarray(None)
    is_indices = (
        not is_labelled and given.ndim == 1 and (not given.size or given.dtype.kind in "iu")
    )
    is_vector = given.shape in ((n,), (n, 1), (1, n)) and not isinstance(variables, Set | Mapping)
    if is_vector and not (is_indices and np.array_equal(np.sort(given), np.arange(n))):
        return support_of(name, finite_vector(name, given, n, "variable"))
    if not is_indices:
        raise InputError(f"{name} must be a list of variable indices, or a signal of length {n:,}.")
    outside = given[(given < 0) | (given >= n)]
    if outside.size:
        raise InputError(f"{name} names variable {outside[0]}. Use indices from 0 to {n - 1}.")
    mask = np.zeros(n, dtype=bool)
    mask[given.astype(np.intp)] = True
    return mask


def _is_labelled_signal(values: Any, graph: Graph) -> bool:
    """A Series may also list indices, under labels that have nothing to do with the graph."""
    if not _may_have_labels(values, graph):
        return False
    if values.ndim == 2:
        return True
    if is_default(values.index):
        return False
    is_named = not set(graph.variable_names or ()).isdisjoint(labels_of(values.index))
    return is_named or len(values) == graph.n


def _may_have_labels(values: Any, graph: Graph) -> bool:
    return hasattr(values, "iloc") and any(graph.names) and is_pandas(values, "Series", "DataFrame")

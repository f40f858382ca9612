"""Stored values to a graph, and the choice of a matrix among a file's variables."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Indices, Mask
from cs_core.errors import InputError
from cs_core.files.matrices.scanning import Vocabulary
from cs_core.files.matrices.source import LineOf, Source, quoted
from cs_core.graphs.graph import Graph

# A variable's name gives its shape, and a function that reads it.
Variables = Mapping[str, tuple[tuple[int, ...], Callable[[], Graph]]]

_USUAL_NAMES = {"h", "a", "pcm", "phi", "matrix"}
_MOST_TRIED = 20


def text_ones(values: Indices, vocabulary: Vocabulary, line_of: LineOf, source: Source) -> Mask:
    """Where scanned values are 1, if all are 0 or 1."""
    ones = values == 1
    if np.count_nonzero(ones) != np.count_nonzero(values):
        at = int(np.argmax(~ones & (values != 0)))
        word = vocabulary.spelling(values[at])
        found = f"an entry is {quoted(word)}" if word else "a cell is empty"
        raise source.error(f"{found}. Use only 0 and 1.", line_of(at))
    return ones


def from_dense(array: NDArray[Any], source: Source) -> Graph:
    if array.ndim != 2:
        raise source.error(f"the array has shape {array.shape}. Save one with two dimensions.")
    m, n = array.shape
    source.check_size(m, n)
    _require_real(array, source)
    source.check_size(m, n, int(np.count_nonzero(array)))
    rows, columns = np.nonzero(array)
    return from_triples(array.shape, rows, columns, array[rows, columns], source)


def from_triples(
    shape: tuple[int, int], rows: Indices, columns: Indices, values: NDArray[Any], source: Source
) -> Graph:
    _require_real(values, source)
    if not len(rows) == len(columns) == len(values):
        raise source.error("the matrix's indices and values differ in number. Save it again.")
    with np.errstate(invalid="ignore"):
        ones, wrong = values == 1, np.flatnonzero((values != 0) & (values != 1))
    if wrong.size:
        at = wrong[0]
        raise source.error(
            f"the entry in row {rows[at]}, column {columns[at]} (counting from 0) is "
            f"{values[at]}. Use only 0 and 1."
        )
    return source.graph(shape, rows[ones], columns[ones])


def run_owners(starts: Indices, runs: int, stored: int, source: Source) -> Indices:
    """The row or column of each entry of a compressed sparse matrix."""
    lengths = np.diff(starts)
    in_range = len(starts) == runs + 1 and starts[0] == starts.min() == 0 and starts.max() <= stored
    if not in_range or (lengths < 0).any():
        raise source.error("the sparse matrix's index is damaged. Save it again.")
    return np.repeat(np.arange(runs, dtype=np.int32), lengths)


def choose(variables: Variables, source: Source) -> Graph:
    """The variable asked for, or one with a usual name, or else the only matrix of 0 and 1."""
    source.has_variables = True
    flat = {name: shape for name, (shape, _) in variables.items() if len(shape) == 2}
    names = [name for name, shape in flat.items() if min(shape) > 1] or list(flat)
    if not names:
        raise source.error("it holds no matrix of real numbers. Save the matrix by itself, as H.")
    usual = [name for name in names if name.rpartition(".")[2].lower() in _USUAL_NAMES]
    candidates = usual or names
    if source.variable is not None:
        if source.variable not in flat:
            raise source.error(
                f"it holds no matrix named {quoted(source.variable)}. "
                f"Set variable to one of {_listed(names)}."
            )
        candidates = [source.variable]
    graphs, errors = {}, []
    for name in candidates[:_MOST_TRIED]:
        try:
            graphs[name] = variables[name][1]()
        except InputError as error:
            errors.append(error)
    if len(graphs) > 1 or len(candidates) > _MOST_TRIED:
        raise source.error(
            f"it holds several matrices ({_listed(list(graphs) or candidates)}). "
            "Set variable to the one you mean."
        )
    if not graphs:
        raise errors[0]
    ((name, graph),) = graphs.items()
    others = [other for other in variables if other != name]
    skipped = f", and not {_listed(others)}" if others else ""
    source.notes.append(f"Read the variable {quoted(name)}{skipped}.")
    return graph


def _listed(names: list[str]) -> str:
    return ", ".join(map(quoted, names[:5])) + (" and more" if len(names) > 5 else "")


def _require_real(values: NDArray[Any], source: Source) -> None:
    if values.dtype.kind not in "biuf":
        raise source.error(f"the matrix holds {values.dtype.name} values. Use the numbers 0 and 1.")

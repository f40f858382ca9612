"""Entries, or pairs of names, to a graph."""

import re
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from cs_core.arrays import Indices
from cs_core.files.reading import Reading
from cs_core.files.request import asking_for_lift
from cs_core.files.stored.entries import Entries
from cs_core.files.tables.words import NO_NAME, as_name, counts_up
from cs_core.graphs.graph import Graph
from cs_core.graphs.names import Names, quoted_list, repeated

# What R, MATLAB, pandas and spreadsheets call columns that have no names.
_DEFAULT_NAMES = {"": 0, "V": 1, "X": 1, "Var": 1, "Column": 1, "Unnamed: ": 0}


def graph_of(reading: Reading, entries: Entries) -> Graph:
    entries.check(reading)
    with np.errstate(invalid="ignore"):
        ones, wrong = entries.values == 1, (entries.values != 0) & (entries.values != 1)
    if wrong.any():
        at = int(wrong.argmax())
        where = f"row {entries.rows[at]}, column {entries.columns[at]} (counting from 0)"
        found = f"the entry in {where} is {entries.values[at]}"
        found = found if entries.places is None else "an entry is {}"
        error = reading.stop(f"{found}. Use only 0 and 1.", entries.place(at))
        raise asking_for_lift(error) if (entries.values == -1).any() else error
    ends = (entries.rows[ones] - entries.base, entries.columns[ones] - entries.base)
    matrix = sparse.coo_array((ones[ones], ends), entries.shape).tocsc()
    return Graph(entries.shape[0], matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32))


def edges_of(
    reading: Reading, shape: tuple[int, int], ends: Sequence[Indices], base: int, places: Indices
) -> Graph:
    """The graph with an edge for each place, from ``ends[0]``'s row to ``ends[1]``'s column."""
    return graph_of(reading, Entries(shape, ends[0], ends[1], np.ones(len(places)), base, places))


def numbered(labels: Sequence[str]) -> tuple[Indices, list[str]]:
    """Each label's number, and the names in order, with v2 before v10."""
    spelt = {label: as_name(label) for label in dict.fromkeys(labels)}
    names = sorted(set(spelt.values()), key=lambda name: (re.sub("[0-9]+", _padded, name), name))
    order = {name: at for at, name in enumerate(names)}
    numbers = {label: order[name] for label, name in spelt.items()}
    return np.fromiter(map(numbers.__getitem__, labels), np.int64, len(labels)), names


def _padded(digits: re.Match[str]) -> str:
    return digits[0].zfill(20)


def refuse_repeats(reading: Reading, ends: Sequence[Indices], places: Indices, why: str) -> None:
    """Named edges are refused by their own words, before they are known only by number."""
    keys = ends[0] * (ends[1].max(initial=0) + 1) + ends[1]
    again = np.ones(len(keys), bool)
    again[np.unique(keys, return_index=True)[1]] = False
    reading.refuse_any(again, places, f"{why} is given twice. Give it once.")


def refuse_unnamed(reading: Reading, names: Sequence[str], places: Indices) -> None:
    """Among distinct names, one NA may be a name. Elsewhere it is R's missing value."""
    distinct = set(names)
    if gaps := set(
        filter(NO_NAME.fullmatch, distinct - {"NA"} if len(distinct) == len(names) else distinct)
    ):
        wrong = np.array([name in gaps for name in names])
        reading.refuse_any(wrong, places, "{} is in place of a name. Give one.")


def label_names(reading: Reading, places: Indices) -> list[str]:
    """The labels in these cells, each of which must be there, and differ from the rest."""
    names = [as_name(cell.removesuffix(":")) for cell in reading.table.cells[places]]
    refuse_unnamed(reading, names, places)
    if twice := repeated(names):
        cause = f"names are repeated: {quoted_list(twice)}. Give each its own."
        raise reading.stop(cause, places[names.index(twice[0], names.index(twice[0]) + 1)])
    return names


def with_names(graph: Graph, checks: Sequence[str], variables: Sequence[str]) -> Graph:
    is_from_r = bool(variables) and variables[0] == "V1" and counts_up(checks)
    return graph.with_names(_kept(variables), None if is_from_r else _kept(checks))


def _kept(names: Sequence[str]) -> Names | None:
    for prefix, first in _DEFAULT_NAMES.items():
        if all(name == f"{prefix}{at}" for at, name in enumerate(names, first)):
            return None
    return tuple(names)

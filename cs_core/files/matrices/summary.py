"""What to tell a person about a matrix just read."""

import numpy as np

from cs_core.arrays import Indices
from cs_core.graphs.graph import Graph
from cs_core.graphs.names import called
from cs_core.graphs.structure import alike_columns


def describe(graph: Graph, label: str) -> str:
    return (
        f"{label}, {graph.m:,} × {graph.n:,} with {graph.edges:,} ones: variable degree "
        f"{_span(graph.variable_degrees)}, check degree {_span(graph.check_degrees)}"
    )


def structure_notes(graph: Graph, is_turned: bool = False) -> list[str]:
    notes = []
    if graph.m > graph.n and not is_turned:
        notes.append(
            "There are more rows (checks) than columns (variables). Some tools write the matrix "
            "the other way round: if so, transpose it."
        )
    if graph.edges and graph.regular_degrees is None:
        notes.append(
            "The matrix is irregular. Recovery runs and its bounds hold, but the theorems are "
            "stated for regular graphs, so they promise nothing here."
        )
    if (empty := np.flatnonzero(graph.variable_degrees == 0)).size:
        first = called(empty[0], graph.variable_names)
        notes.append(
            f"Empty columns: {len(empty):,} (the first is variable {first}). Nothing measures "
            "such a variable, so it cannot be recovered and the graph is no expander."
        )
    if (empty := np.flatnonzero(graph.check_degrees == 0)).size:
        first = called(empty[0], graph.check_names)
        notes.append(
            f"Empty rows: {len(empty):,} (the first is check {first}). Such a check measures "
            "nothing: its y must be 0, and it adds nothing to expansion."
        )
    alike, prints = alike_columns(graph)
    if alike.size:
        count, pair = len(alike) - len(np.unique(prints)), alike[prints == prints[0]]
        first, second = (called(at, graph.variable_names) for at in pair[:2])
        notes.append(
            f"Repeated columns: {count:,} (variables {first} and {second} are alike). No method "
            "can tell such variables apart, and a pair of them has expansion 1/2, too little "
            "for the theorems."
        )
    return notes


def _span(degrees: Indices) -> str:
    least, most = degrees.min(), degrees.max()
    return f"{least:,}" if least == most else f"{least:,} to {most:,}"

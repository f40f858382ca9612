"""Reading a vector for a matrix, whose names give its order and can show the matrix turned."""

from collections.abc import Callable
from functools import cache

from cs_core.files.matrices import MatrixFile
from cs_core.files.request import ReadError
from cs_core.files.tables.words import counts_up
from cs_core.files.vectors import VectorFile
from cs_core.graphs.graph import Graph

_WAYS_ROUND = [{"format": "by-check"}, {"format": "by-variable"}, {"format": "edges"}]


def vector_for(graph: Graph, role: str, parse: Callable[..., VectorFile]) -> VectorFile:
    """``parse`` is ``parse_vector``, already given the file."""
    if role == "x":
        return parse(role=role, length=graph.n, names=graph.variable_names)
    terms = max(int(graph.check_degrees.max()), 1)
    return parse(role=role, length=graph.m, names=graph.check_names, terms=terms)


def read_pair(
    parse_matrix: Callable[..., MatrixFile], parse_vector: Callable[..., VectorFile], role: str
) -> tuple[MatrixFile, VectorFile]:
    """Both files. The matrix is turned, or a doubt of its way round settled, by the names."""
    parse_vector = cache(parse_vector)  # One that is not matched by name is asked for again.
    try:
        matrix, doubt = parse_matrix(), None
    except ReadError as error:
        ways = [choice.options for choice in error.choices if choice.options in _WAYS_ROUND]
        if len(error.choices) != 2 or not ways:
            raise
        matrix, doubt = parse_matrix(**ways[0]), error
    why, mismatches = f"the names in {role} show that it is the other way round", []
    for each in (matrix, matrix.transposed(why)) if any(matrix.graph.names) else ():
        names = each.graph.variable_names if role == "x" else each.graph.check_names
        if not names or counts_up(names):  # Both sides may count 1, 2, 3.
            continue
        try:
            if (vector := vector_for(each.graph, role, parse_vector)).is_matched:
                return each, vector
        except ReadError as error:
            mismatches += [error] if error.shared_names else []
    if doubt or mismatches:
        raise doubt or max(mismatches, key=lambda error: error.shared_names)
    return matrix, vector_for(matrix.graph, role, parse_vector)

"""Reading a vector for a matrix, whose names give its order and can show the matrix turned."""

from collections.abc import Callable
from contextlib import suppress

from cs_core.errors import InputError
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

    def matched(matrix: MatrixFile) -> tuple[MatrixFile, VectorFile] | None:
        names = matrix.graph.variable_names if role == "x" else matrix.graph.check_names
        with suppress(InputError):
            if names and not counts_up(names):  # Both sides may count 1, 2, 3.
                vector = vector_for(matrix.graph, role, parse_vector)
                return (matrix, vector) if vector.is_matched else None
        return None

    why = f"the names in {role} show that it is the other way round"
    try:
        matrix = parse_matrix()
    except ReadError as doubt:
        ways = [choice.options for choice in doubt.choices if choice.options in _WAYS_ROUND]
        if len(doubt.choices) != 2 or not ways:
            raise
        matrix = parse_matrix(**ways[0])
        if found := matched(matrix) or matched(matrix.transposed(why)):
            return found
        raise
    found = matched(matrix) or matched(matrix.transposed(why))
    return found or (matrix, vector_for(matrix.graph, role, parse_vector))

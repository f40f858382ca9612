"""A matrix file to a graph."""

from collections.abc import Mapping
from dataclasses import dataclass

from cs_core.files.disk import FilePath, read_bytes
from cs_core.files.matrices import alist
from cs_core.files.matrices.scanning import scan
from cs_core.files.matrices.source import Source
from cs_core.files.matrices.summary import describe, structure_notes
from cs_core.files.text import decode
from cs_core.graphs.graph import Graph

FORMATS: Mapping[str, str] = {"alist": "alist"}


@dataclass(frozen=True)
class MatrixFile:
    graph: Graph
    format: str
    description: str
    notes: tuple[str, ...]


def parse_matrix(
    data: bytes, name: str, *, transpose: bool = False, format: str | None = None
) -> MatrixFile:
    source = Source(name)
    numbers = scan(decode(data, name))
    if not len(numbers):
        raise source.error("the file is empty. Choose one that holds a matrix.")
    graph = alist.read(numbers, source)
    if transpose:
        graph = Graph.from_matrix(graph.rows.T)
    notes = (*source.notes, *structure_notes(graph))
    return MatrixFile(graph, "alist", describe(graph, "alist"), notes)


def read_matrix(path: FilePath, *, transpose: bool = False, format: str | None = None) -> Graph:
    return parse_matrix(read_bytes(path), str(path), transpose=transpose, format=format).graph

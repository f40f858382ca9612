"""MacKay's alist: n and m, the greatest degrees, all degrees, then each column's and row's list."""

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.printing import number_lines
from cs_core.files.matrices.scanning import Numbers
from cs_core.files.matrices.source import Source
from cs_core.graphs.graph import Graph

_MOST_PADDING = 4  # Padded entries per edge, past which a large matrix is written unpadded.


def read(numbers: Numbers, source: Source) -> Graph:
    numbers.require_whole(source, 0)
    values = numbers.values
    if len(values) < 5:
        raise source.error(
            "the alist ends within its header. Copy the whole file.", numbers.line_of(len(values))
        )
    n, m, most_in_column, most_in_row = values[:4].tolist()
    source.check_size(m, n, line=numbers.line_of(0))
    column_degrees, row_degrees = values[4 : 4 + n], values[4 + n : 4 + n + m]
    widths = numbers.widths
    degrees_fit = (
        len(row_degrees) == m
        and column_degrees.sum() == row_degrees.sum() <= len(values) - 4 - n - m
        and column_degrees.max() <= most_in_column
        and row_degrees.max() <= most_in_row
    )
    lists_come_first = (
        len(numbers) > 2 and widths[0] == widths[1] == 2 and widths[2] <= most_in_column
    )
    if not degrees_fit and lists_come_first and (widths[2] != n or len(numbers) == n + 2):
        return _read_without_degrees(numbers.part(2), m, n, most_in_row, source)
    if len(row_degrees) < m:
        raise source.error(
            f"the file ends within the degrees of its {n:,} columns and {m:,} rows. "
            "Copy the whole file, or correct the header.",
            int(numbers.lines[-1]),
        )
    if column_degrees.sum() != row_degrees.sum():
        raise source.error(
            f"the column degrees add up to {column_degrees.sum():,} and the row degrees to "
            f"{row_degrees.sum():,}. Give {n:,} and {m:,} degrees with the same sum.",
            numbers.line_of(4),
        )
    if not degrees_fit:
        source.notes.append("The greatest degrees in the header are too low, and were ignored.")
    return _read_lists(numbers, m, n, source)


def write(graph: Graph) -> bytes:
    """The full form. Lists are padded with zeros unless that would swell a large file."""
    sides = ((graph.variable_degrees, graph.edge_check), (graph.check_degrees, graph.rows.indices))
    most = [int(degrees.max()) for degrees, _ in sides]
    padded = graph.n * most[0] + graph.m * most[1] <= 2 * _MOST_PADDING * graph.edges + 10**6
    header = np.concatenate([[graph.n, graph.m], most, sides[0][0], sides[1][0]])
    parts = [number_lines(header, np.array([2, 2, graph.n, graph.m]))]
    for degrees, indices in sides:
        widths = np.maximum(np.full_like(degrees, degrees.max()) if padded else degrees, 1)
        padding = widths - degrees
        values = np.zeros(widths.sum(), np.int32)
        shifts = np.repeat(np.cumsum(padding) - padding, degrees)
        values[np.arange(graph.edges) + shifts] = indices + 1
        parts.append(number_lines(values, widths))
    return b"".join(parts)


def _read_lists(numbers: Numbers, m: int, n: int, source: Source) -> Graph:
    start = 4 + n + m
    degrees, body = numbers.values[4:start], numbers.values[start:]
    edges = int(degrees[:n].sum())
    source.check_size(m, n, edges, numbers.line_of(4))
    totals = (edges, 2 * edges)
    from_zero = np.count_nonzero(body) not in totals and len(body) in totals
    base = 0 if from_zero and body[:edges].min(initial=1) == 0 and body[:edges].max() < m else 1
    if base == 0:
        source.notes.append("The lists count from 0, where an alist usually counts from 1.")
    positions = np.flatnonzero(body >= base)
    positions += start
    _check_line_lengths(numbers, start, base, degrees, n, source)
    if len(positions) not in totals:
        cure = "Copy the whole file" if len(positions) < 2 * edges else "Remove the extra ones"
        raise source.error(
            f"the lists end after {len(positions):,} entries, but the degrees call for {edges:,} "
            f"in the columns and as many in the rows. {cure}.",
            int(numbers.lines[-1]),
        )
    graph = _from_lists(numbers, positions, degrees, (m, n), base, source)
    wrong = np.flatnonzero(graph.check_degrees != degrees[n:])
    if wrong.size:
        row = int(wrong[0])
        raise source.error(
            f"row {row + base} has degree {degrees[n + row]}, but {graph.check_degrees[row]} "
            "column lists name it. Make them agree.",
            numbers.line_of(4 + n + row),
        )
    return graph


def _check_line_lengths(
    numbers: Numbers, start: int, base: int, degrees: Indices, n: int, source: Source
) -> None:
    """Lists may wrap, but where there is one a line, each must match its degree."""
    first = int(np.searchsorted(numbers.starts, start))
    if first >= len(numbers) or numbers.starts[first] != start:
        return
    lengths = _list_lengths(numbers.part(first), base)
    lines, owners = np.flatnonzero(lengths), np.flatnonzero(degrees)
    if len(lines) not in (len(owners), np.count_nonzero(degrees[:n])):
        return
    wrong = np.flatnonzero(lengths[lines] != degrees[owners[: len(lines)]])
    if wrong.size:
        line, owner = lines[wrong[0]], owners[wrong[0]]
        what = f"column {owner + base}" if owner < n else f"row {owner - n + base}"
        raise source.error(
            f"{what} lists {lengths[line]} entries, but its degree is {degrees[owner]}. "
            "Make them agree, or copy the whole file.",
            int(numbers.lines[first + line]),
        )


def _list_lengths(lists: Numbers, base: int) -> Indices:
    if lists.values.min() >= base:
        return lists.widths
    return np.add.reduceat(lists.values >= base, lists.starts[:-1], dtype=np.int32)


def _read_without_degrees(
    lists: Numbers, m: int, n: int, most_in_row: int, source: Source
) -> Graph:
    if len(lists) not in (n, n + m):
        raise source.error(
            f"the file ends after {len(lists):,} lists, but its header calls for {n:,} columns, "
            f"or those and {m:,} rows. Copy the whole file, or correct the header.",
            int(lists.lines[-1]),
        )
    columns = lists.part(0, n)
    # Padding never comes before an index, so a 0 that does is an index itself.
    zero_first = (columns.values[:-1] == 0) & (columns.values[1:] > 0)
    zero_first[columns.starts[1:-1] - 1] = False
    base = 0 if zero_first.any() and columns.values.max() < m else 1
    source.notes.append(
        f"The alist has no lines of degrees; each line is one list, counted from {base}."
    )
    positions = np.flatnonzero(lists.values >= base)
    graph = _from_lists(lists, positions, _list_lengths(lists, base), (m, n), base, source)
    if graph.check_degrees.max() > most_in_row:
        row = int(graph.check_degrees.argmax())
        raise source.error(
            f"{graph.check_degrees[row]} column lists name row {row + base}, but the header "
            f"allows {most_in_row}. Make them agree.",
            lists.line_of(int(np.flatnonzero(columns.values == row + base)[-1])),
        )
    return graph


def _from_lists(
    numbers: Numbers,
    positions: Indices,
    degrees: Indices,
    shape: tuple[int, int],
    base: int,
    source: Source,
) -> Graph:
    m, n = shape
    columns = np.repeat(np.arange(base, n + base, dtype=np.int32), degrees[:n])
    first, second = positions[: len(columns)], positions[len(columns) :]
    graph = source.graph(
        shape, numbers.values[first], columns, lambda k: numbers.line_of(first[k]), base
    )
    if len(second) == 0:
        if graph.edges:
            source.notes.append("The alist has no row lists; the column lists give the matrix.")
        return graph
    rows = np.repeat(np.arange(base, m + base, dtype=np.int32), degrees[n:])
    listed = numbers.values[second]
    again = source.graph(shape, rows, listed, lambda k: numbers.line_of(second[k]), base)
    if np.array_equal(graph.first_edge, again.first_edge) and np.array_equal(
        graph.edge_check, again.edge_check
    ):
        return graph
    difference = (again.rows - graph.rows).tocoo()
    at = int(difference.data.argmax())
    row, column = difference.row[at] + base, difference.col[at] + base
    says = ("names", "lacks") if difference.data[at] > 0 else ("lacks", "names")
    raise source.error(
        f"the list of row {row} {says[0]} column {column}, but that column's list {says[1]} the "
        "row. Make the row and column lists agree.",
        numbers.line_of(second[min(int(np.searchsorted(rows, row)), len(rows) - 1)]),
    )

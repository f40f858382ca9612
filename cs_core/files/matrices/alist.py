"""MacKay's alist: n and m, the greatest degrees, all degrees, then each column's and row's list."""

from typing import Any

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.building import edges_of
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import ReadError
from cs_core.files.stored.entries import check_size
from cs_core.files.tables.framing import take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import has_two_headings
from cs_core.graphs.graph import Graph

_NOT_BINARY = "it is a non-binary alist, with a field element beside each index. Use a binary one."


def read(reading: Reading) -> Graph | None:
    table, request = reading.table, reading.request
    top = take_titles(reading)
    widths, places = table.counts[top:], table.places(top)
    sizes = table.numbers[places[: widths[0]]]
    is_asked = request.format == "alist" or ".alist" in request.name.lower()
    # Two columns of shifts, under "columns rows Z", have the same shape.
    has_field = widths[0] == 3 and sizes[2] > 2 and (is_asked or ".qc" not in request.name.lower())
    if has_field and _is_over_a_field(sizes.tolist(), widths[1:3].tolist()):
        reading.claim = Claim.NAMED
        raise reading.stop(_NOT_BINARY, places[2])
    is_headed = top > 0 and table.separator != " " and has_two_headings(table.row(top - 1))
    has_sizes = widths[0] == 2 and sizes.min() > 0 and not is_headed
    if request.format != "alist" and not (
        (has_sizes or (is_asked and (len(widths) == 1 or np.ptp(widths))))
        and (is_asked or table.numbers[places[2:]].max(initial=0) != 1 or widths[1] == 2)
    ):
        return None
    # Without its degrees, an alist of column degree 2 has the shape of an edge list.
    is_plain = is_asked or (
        len(widths) > 2
        and widths[1] == 2
        and (np.count_nonzero(widths != 2) > len(widths) // 10 or widths[2] > 3)
    )
    if not is_plain and not np.ptp(widths) and len(widths) - 2 not in np.cumsum(sizes):
        return None
    reading.claim = Claim.NAMED if is_plain else Claim.NONE
    graph = _graph(reading, places, widths)
    if is_plain or graph.check_degrees.max() == table.numbers[places[3]]:
        reading.claim = Claim.NAMED
    return graph if reading.claim else None


def _is_over_a_field(sizes: list[float], widths: list[int]) -> bool:
    """Whether "n m q" stands above the greatest degrees, or above the two lines of degrees."""
    n, m, _ = sizes
    return widths in ([2, n], [2, m]) or (widths == [n, m] and n != m)


def _graph(reading: Reading, places: Indices, widths: Indices) -> Graph:
    values = reading.whole(places, 0)
    if len(values) < 5:
        raise reading.stop("the alist ends within its header. Copy the whole file.", places[-1])
    n, m, most_in_column, most_in_row = values[:4].tolist()
    check_size(reading, m, n, place=places[0])
    degrees, start = values[4 : 4 + n + m], 4 + n + m
    is_whole = len(degrees) == n + m and degrees[:n].sum() == degrees[n:].sum()
    degrees_fit = (
        is_whole
        and degrees[:n].sum() <= len(values) - start
        and degrees[:n].max() <= most_in_column
        and degrees[n:].max() <= most_in_row
    )
    has_lists_first = (
        len(widths) > 2 and widths[:2].tolist() == [2, 2] and widths[2] <= most_in_column
    )
    if not degrees_fit and has_lists_first and (widths[2] != n or len(widths) == n + 2):
        reading.take(places[:4], Role.HEADER)
        return _without_degrees(reading, places[4:], widths[2:], (m, n), most_in_row)
    if len(degrees) < n + m:
        cause = f"the file ends within the degrees of its {n:,} columns and {m:,} rows."
        raise reading.stop(f"{cause} Copy the whole file, or correct the header.", places[-1])
    if not is_whole:
        raise reading.stop(
            f"the column degrees add up to {degrees[:n].sum():,} and the row degrees to "
            f"{degrees[n:].sum():,}. Give {n:,} and {m:,} degrees with the same sum.",
            places[4],
        )
    reading.take(places[:start], Role.HEADER)
    body, edges = values[start:], int(degrees[:n].sum())
    totals = (edges, 2 * edges)
    from_zero = np.count_nonzero(body) not in totals and len(body) in totals
    base = 0 if from_zero and body[:edges].min(initial=1) == 0 and body[:edges].max() < m else 1
    if base == 0:
        reading.notes.append("The lists count from 0, where an alist usually counts from 1.")
    listed = places[start:][body >= base]
    _check_lengths(reading, listed, degrees, n, base)
    if len(listed) not in totals:
        raise reading.stop(
            f"the lists end after {len(listed):,} entries, but the degrees call for {edges:,} in "
            "the columns and as many in the rows. Copy the whole file, or correct the degrees.",
            places[-1],
        )
    graph = _from_lists(reading, listed, degrees, (m, n), base)
    cause = (
        "the column lists name this row more or less often than {}, its degree. Make them agree."
    )
    reading.refuse_any(graph.check_degrees != degrees[n:], places[4 + n : start], cause)
    return graph


def _check_lengths(reading: Reading, listed: Indices, degrees: Indices, n: int, base: int) -> None:
    """Lists may wrap, but where there is one a line, each must match its degree."""
    lengths = np.diff(np.searchsorted(listed, reading.table.starts))
    lengths, owners = lengths[lengths > 0], np.flatnonzero(degrees)
    if len(lengths) in (len(owners), np.count_nonzero(degrees[:n])) and len(lengths):
        stated = degrees[owners[: len(lengths)]]
        if (lengths == 2 * stated).all() and (len(lengths) > 1 or len(owners) == 1):
            raise reading.stop(_NOT_BINARY, listed[1])
        if (lengths != stated).any():
            at = int(np.argmax(lengths != stated))
            what = (
                f"column {owners[at] + base}" if owners[at] < n else f"row {owners[at] - n + base}"
            )
            cause = f"{what} lists {lengths[at]} entries, but its degree is {stated[at]}."
            raise reading.stop(f"{cause} Make them agree.", listed[lengths[:at].sum()])


def _without_degrees(
    reading: Reading, places: Indices, widths: Indices, shape: tuple[int, int], most_in_row: int
) -> Graph:
    (m, n), values, starts = shape, reading.table.numbers[places], np.cumsum(widths) - widths
    if len(widths) not in (n, n + m):
        raise reading.stop(
            f"the file ends after {len(widths):,} lists, but its header calls for {n:,} columns, "
            f"or those and {m:,} rows. Copy the whole file, or correct the header.",
            places[-1],
        )
    columns = values[: widths[:n].sum()]
    # Padding never comes before an index, so a 0 that does is an index itself.
    zero_first = (columns[:-1] == 0) & (columns[1:] > 0)
    zero_first[starts[1:n] - 1] = False
    base = 0 if zero_first.any() and columns.max() < m else 1
    reading.notes.append(f"The alist has no degrees; each line is one list, counted from {base}.")
    degrees = np.add.reduceat(values >= base, starts, dtype=np.int64)
    graph = _from_lists(reading, places[values >= base], degrees, shape, base)
    if graph.check_degrees.max() > most_in_row:
        cause = f"a row is in {graph.check_degrees.max()} column lists, but the header allows {{}}."
        raise reading.stop(f"{cause} Make them agree.", places[0] - 1)
    return graph


def _from_lists(
    reading: Reading, places: Indices, degrees: Indices, shape: tuple[int, int], base: int
) -> Graph:
    (m, n), values = shape, reading.table.numbers[places].astype(np.int64)
    columns = np.repeat(np.arange(base, n + base), degrees[:n])
    cut = len(columns)
    graph = edges_of(reading, shape, (values[:cut], columns), base, places[:cut])
    if cut == len(places):
        reading.notes += ["The alist has no row lists."] if cut else []
        return graph
    rows = np.repeat(np.arange(base, m + base), degrees[n:])
    again = edges_of(reading, shape, (rows, values[cut:]), base, places[cut:])
    if again != graph:
        raise _disagreement(reading, (again.rows - graph.rows).tocoo(), rows, places[cut:], base)
    return graph


def _disagreement(
    reading: Reading, gap: Any, rows: Indices, places: Indices, base: int
) -> ReadError:
    at = int(gap.data.argmax())
    row, column = gap.row[at] + base, gap.col[at] + base
    says = ("names", "lacks") if gap.data[at] > 0 else ("lacks", "names")
    return reading.stop(
        f"the list of row {row} {says[0]} column {column}, but that column's list {says[1]} the "
        "row. Make the row and column lists agree.",
        places[min(int(np.searchsorted(rows, row)), len(rows) - 1)],
    )

"""Matrix Market: a banner, a line of sizes, then coordinates or all entries by column."""

import re

import numpy as np

from cs_core.files.reading import Reading
from cs_core.files.stored.entries import Entries, check_size
from cs_core.files.tables.framing import take_titles
from cs_core.files.tables.table import Role
from cs_core.graphs.names import quoted

BANNER = re.compile(r"%MatrixMarket([^\n]*)", re.IGNORECASE)
_KNOWN = {"matrix", "coordinate", "array", "pattern", "integer", "unsigned-integer", "real"}
_KNOWN |= {"double", "general", "symmetric"}


def load(reading: Reading) -> Entries:
    table = reading.table
    banner = BANNER.search("\n".join(table.comments.values()))
    words = re.findall(r"[\w-]+", banner[1].lower())[:4] if banner else ["coordinate"]
    if unknown := [word for word in words if word not in _KNOWN]:
        raise reading.stop(
            f"its banner says {quoted(unknown[0])}. "
            "Save it as pattern, integer or real, and general or symmetric."
        )
    is_dense, is_symmetric = "array" in words, "symmetric" in words
    top = take_titles(reading) if len(table) else 0
    sizes = table.places(top, top + 1)
    if len(sizes) != 3 - is_dense:
        cure = f"Put 'rows columns{'' if is_dense else ' entries'}' under the banner."
        raise reading.stop(f"the sizes are missing. {cure}", table.starts[top])
    m, n, *count = reading.whole(sizes, 0, Role.HEADER).tolist()
    check_size(reading, m, n, count[0] if count else m * n, sizes[0])
    if is_symmetric and m != n:
        raise reading.stop(f"a {m} × {n} matrix is not symmetric. Mark it general.", sizes[0])
    if is_dense:
        found = listed(reading, top + 1, len(table), (m, n), "half" if is_symmetric else "columns")
    else:
        found = coordinates(reading, top + 1, len(table), (m, n), count[0], "pattern" in words)
    if not is_symmetric or found.places is None:
        return found
    reading.notes.append("The file is marked symmetric, so its entries were mirrored.")
    again = found.rows != found.columns
    pairs = (found.rows, found.columns), (found.columns, found.rows)
    rows, columns = (np.concatenate([own, other[again]]) for own, other in pairs)
    values, places = (np.concatenate([each, each[again]]) for each in (found.values, found.places))
    return Entries((m, n), rows, columns, values, found.base, places)


def coordinates(
    reading: Reading, top: int, end: int, shape: tuple[int, int], count: int, is_pattern: bool
) -> Entries:
    """Rows of "row column" or "row column value", counted from 1."""
    table = reading.table
    _require_count(reading, end - top, count, end)
    widths = table.counts[top:end]
    width = 2 if reading.request.role == "A" and (is_pattern or (count and widths[0] < 3)) else 3
    cure = f"Write it as 'row column{' value' if width == 3 else ''}'."
    reading.refuse_any(widths != width, table.starts[top:end], f"the entry at {{}} is odd. {cure}")
    places = table.places(top, end).reshape(-1, width)
    rows, columns = reading.whole(places[:, :2], 0).T
    last = reading.take(places[:, -1], Role.VALUE)
    return Entries(
        shape, rows, columns, table.numbers[last] if width == 3 else rows * 0 + 1, 1, last
    )


def listed(reading: Reading, top: int, end: int, shape: tuple[int, int], order: str) -> Entries:
    """Every entry: by "rows", by "columns", or by columns of the lower "half"."""
    (m, n), places = shape, reading.take(reading.table.places(top, end), Role.VALUE)
    _require_count(reading, len(places), n * (n + 1) // 2 if order == "half" else m * n, end)
    if order == "half":
        columns, rows = np.triu_indices(n)
    else:
        rows, columns = np.unravel_index(np.arange(m * n), shape, "C" if order == "rows" else "F")
    return Entries(shape, rows, columns, reading.table.numbers[places], places=places)


def _require_count(reading: Reading, found: int, stated: int, end: int) -> None:
    if found != stated:
        raise reading.stop(
            f"the file ends after {found:,} entries, but its sizes call for {stated:,}. "
            "Copy the whole file, or correct the sizes.",
            reading.table.starts[end] - 1,
        )

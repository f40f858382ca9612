"""Matrix Market: a banner, a line of sizes, then coordinates or all entries by column."""

import re

import numpy as np

from cs_core.files.matrices.entries import from_dense, text_ones
from cs_core.files.matrices.scanning import Numbers
from cs_core.files.matrices.source import Source, quoted
from cs_core.graphs.graph import Graph

_BANNER = re.compile(r"%MatrixMarket([^\n]*)", re.IGNORECASE)
_KNOWN = {"matrix", "coordinate", "array", "pattern", "integer", "unsigned-integer", "real"}
_KNOWN |= {"double", "general", "symmetric"}


def banner(text: str) -> list[str] | None:
    found = _BANNER.search(text, 0, 4096)
    return re.findall(r"[\w-]+", found[1].lower())[:4] if found else None


def read(text: str, numbers: Numbers, source: Source) -> Graph:
    words = banner(text)
    if words is None:
        source.notes.append("There is no banner; the first line gives rows, columns and entries.")
        words = ["coordinate"]
    for word in words:
        if word not in _KNOWN:
            raise source.error(
                f"a matrix of 0 and 1 cannot be {quoted(word)}. "
                "Save it as pattern, integer or real, and general or symmetric.",
                text.count("\n", 0, text[:4096].lower().find("%matrixmarket")) + 1,
            )
    dense, symmetric, top = "array" in words, "symmetric" in words, int(numbers.lines[0])
    if numbers.widths[0] != (2 if dense else 3):
        expected = "rows columns" if dense else "rows columns entries"
        raise source.error(f"the sizes are missing. Put '{expected}' on this line.", top)
    numbers.part(0, 1).require_whole(source, 0)
    m, n, *count = numbers.row(0).tolist()
    source.check_size(m, n, count[0] if count else m * n, top)
    if symmetric:
        if m != n:
            raise source.error(f"a {m} × {n} matrix is not symmetric. Mark it general.", top)
        source.notes.append("The file is marked symmetric, so its entries were mirrored.")
    body = numbers.part(1)
    if not dense:
        _require_count(len(body), count[0], numbers, source)
        return coordinates(body, (m, n), source, symmetric, "pattern" in words)
    _require_count(len(body.values), n * (n + 1) // 2 if symmetric else m * n, numbers, source)
    ones = text_ones(body.values, body.vocabulary, body.line_of, source)
    if not symmetric:
        return from_dense(ones.reshape(n, m).T, source)
    half = np.zeros((n, n), dtype=bool)
    half[~np.tri(n, k=-1, dtype=bool)] = ones
    return from_dense(half | half.T, source)


def coordinates(
    body: Numbers,
    shape: tuple[int, int],
    source: Source,
    symmetric: bool = False,
    pattern: bool = False,
) -> Graph:
    """Lines of "row column" or "row column value", counted from 1."""
    widths = body.widths
    width = 2 if pattern or not len(body) or widths[0] < 3 else 3
    if (widths != width).any():
        at = int(np.argmax(widths != width))
        expected = "row column" if width == 2 else "row column value"
        raise source.error(
            f"this entry has {widths[at]} numbers. Write it as '{expected}'.", int(body.lines[at])
        )
    table, lines = body.values.reshape(-1, width), body.lines
    if width == 3:
        ones = text_ones(table[:, 2], body.vocabulary, lambda k: int(body.lines[k]), source)
        if not ones.all():
            table, lines = table[ones], lines[ones]
    body.require_whole(source, 0)
    if symmetric:
        off_diagonal = table[:, 0] != table[:, 1]
        table = np.concatenate([table[:, :2], table[off_diagonal][:, 1::-1]])
        lines = np.concatenate([lines, lines[off_diagonal]])
    rows, columns = np.ascontiguousarray(table[:, :2].T)
    return source.graph(shape, rows, columns, lambda k: int(lines[k]), base=1)


def _require_count(found: int, stated: int, numbers: Numbers, source: Source) -> None:
    if found != stated:
        raise source.error(
            f"the file ends after {found:,} entries, but its sizes call for {stated:,}. "
            "Copy the whole file, or correct the sizes.",
            int(numbers.lines[-1]),
        )

"""Which format a text or a worksheet is in, judged by its shape, and the matrix it holds."""

import numpy as np

from cs_core.errors import InputError
from cs_core.files.matrices import alist, dense, edge_list, market, octave, quasi_cyclic
from cs_core.files.matrices.scanning import WORD, Numbers, scan
from cs_core.files.matrices.source import Source
from cs_core.files.matrices.tables import Table, cell_table, plain_text, text_table
from cs_core.files.workbook import first_sheet
from cs_core.graphs.graph import Graph


def read_text(text: str, format: str | None, source: Source) -> tuple[str, Graph]:
    if format == "octave" or (format in (None, "mat") and octave.START.search(text, 0, 4096)):
        return "octave", octave.read(text, source)
    if format is None and market.banner(text) is not None:
        format = "mtx"
    text = plain_text(text, source)
    numbers = scan(text)
    if not len(numbers):
        raise source.error("it holds no numbers. Choose a file that holds a matrix.")
    titled = Source(source.name)
    body = numbers.without_title(titled)
    format = format or _listing_format(body, source)
    if format not in ("alist", "qc", "mtx"):
        return _read_table(text_table(text, numbers, source), format, source)
    source.notes += titled.notes
    if format == "mtx":
        return format, market.read(text, body, source)
    return format, (alist.read if format == "alist" else quasi_cyclic.read)(body, source)


def read_sheet(data: bytes, format: str | None, source: Source) -> Graph:
    title, rows = first_sheet(data, source.name)
    source.line_word = "row"
    source.notes.append(f"Read the sheet {title!r}, the first that holds anything.")
    cells = (["" if cell is None else str(cell) for cell in row] for row in rows)
    layout, graph = _read_table(cell_table(enumerate(cells, 1), source), format, source)
    if layout == "edges":
        source.notes.append("The sheet is an edge list.")
    return graph


def _read_table(table: Table, format: str | None, source: Source) -> tuple[str, Graph]:
    if format == "edges" or (format != "dense" and edge_list.recognises(table, source)):
        return "edges", edge_list.read(table, source)
    return "dense", dense.read(table, source)


def _listing_format(numbers: Numbers, source: Source) -> str | None:
    """The format, if the text opens with a line of sizes; None for a table or an edge list."""
    widths, first = numbers.widths, numbers.row(0)[:4].tolist()
    rest = widths[1:]
    if min(first) <= WORD:
        return {".alist": "alist", ".qc": "qc"}.get(source.suffix)
    if len(first) == 3 and min(first) > 0 and first[2] > 1:
        triples = (rest == 3).all() and (numbers.values[5::3] == 1).all()
        if first[2] == len(rest) and (triples or (rest == 2).all()) and source.suffix != ".qc":
            return "mtx"
        fits = len(rest) and (rest[0] == first[0] or rest[0] == first[1])
        if fits and first[0] > 1 and (rest[0] > 3 or len(rest) <= first[1] + 1):
            return "qc"
    if source.suffix == ".qc" and numbers.values.max() > 1:
        return "qc"
    if widths[0] > 3 and (numbers.values == -1).any() and numbers.values.max() > 1:
        return "qc" if (widths == widths[0]).all() else None
    if len(first) == 2 and min(first) > 0 and len(rest) and rest[0] == 2:
        if np.count_nonzero(rest != 2) > len(rest) // 10 or (len(rest) > 1 and rest[1] > 3):
            return "alist"
        return "alist" if _is_narrow_alist(numbers, source) else None
    uneven = (widths != widths[0]).any() or len(widths) == 1
    plain = numbers.values.min() >= 0 and numbers.values[len(first) :].max(initial=0) > 1
    sized = source.suffix == ".alist" or (len(first) == 2 and min(first) > 0)
    return "alist" if plain and sized and uneven else None


def _is_narrow_alist(numbers: Numbers, source: Source) -> bool:
    """Without its degrees, an alist of column degree 2 looks like an edge list."""
    if source.suffix == ".alist":
        return True
    n, m = numbers.row(0).tolist()
    if len(numbers) - 2 not in (n, n + 2, n + m, n + m + 2) or numbers.row(1)[0] > 2:
        return False
    try:
        graph = alist.read(numbers, Source(source.name))
    except InputError:
        return False
    if graph.check_degrees.max() != numbers.row(1)[1]:
        return False
    source.notes.append('The first lines fit an alist. For an edge list, use format="edges".')
    return True

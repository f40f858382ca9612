"""A table of every entry, perhaps under its sizes or a header, and beside a column of labels."""

import re

import numpy as np

from cs_core.arrays import Indices, Mask
from cs_core.files.matrices.building import graph_of, label_names, with_names
from cs_core.files.reading import Claim, Reading
from cs_core.files.stored.entries import dense_entries
from cs_core.files.tables.framing import frame, take_titles
from cs_core.files.tables.table import Role, Table
from cs_core.files.tables.words import (
    VARIABLE,
    counts_up,
    has_digit,
    is_flag,
    is_missing,
    side_of,
    stem,
)
from cs_core.graphs.graph import Graph

_BITS = re.compile("[01]+")
_RESULT = re.compile("(?i)y|results?|outcome|total|sum")
_SAMPLE = 2000


def is_mostly_flags(table: Table, top: int) -> bool:
    """Whether the cells are what a table of every entry holds, apart from any labels."""
    top += len(table) - top > 2  # The first row could number the columns.
    spread = range(top, len(table), 1 + len(table) // 300)
    rows = [list(filter(None, table.row(at)[:_SAMPLE])) for at in spread]
    firsts = [row[0] for row in rows if row]
    is_labelled = len(set(firsts)) == len(firsts) and not all(map(is_flag, firsts))
    cells = [cell for row in rows for cell in row[is_labelled:]]
    return sum(map(is_flag, cells)) >= 0.8 * len(cells) > 0


def read(reading: Reading) -> Graph | None:
    table = reading.table
    top = first = take_titles(reading)
    while top < len(table) - 1 and _are_sizes(table, first, top):
        top += 1
    reading.claim = Claim.CONTENT if is_mostly_flags(table, top) else Claim.SHAPE
    is_long = len(table) > _SAMPLE and np.median(table.counts) <= 3
    if reading.claim < Claim.CONTENT and is_long and not reading.request.format:
        return None  # Spares an edge list the work.
    found = frame(reading, top)
    heads, body = found.heads if top == first else [], found.body
    if len(body) > 1 and _is_numbered_header(table, body[0], bool(heads)):
        heads, body = [*heads, body[0]], body[1:]
    reading.take(np.array(heads[-1:], int), Role.TITLE)
    labels = _label_columns(table, heads, body)
    reading.take(body[:, :labels], Role.LABEL)
    entries, is_pairs = body[:, labels:], body.shape[1] == 2
    is_triples = body.shape[1] == 3 < len(body) and (table.numbers[body[:, 2]] == 1).all()
    if entries.shape[1] == 1 < labels and not reading.request.format:
        return None  # A long table.
    if entries.shape[1] == 1 or is_pairs or is_triples:  # As a vector or an edge list is.
        reading.claim = Claim.SHAPE
    ones = _bit_rows(reading, entries)
    ones, heads = (reading.ones(entries), heads) if ones is None else (ones, [])
    if ones.shape[1] > 1:
        reading.claim = Claim.CONTENT
    _check_sizes(reading, table.places(first, top), ones)
    is_marked = re.fullmatch(r"\D", table.cells[entries[0, 0]])
    if table.separator == " " and is_marked and ones.all():
        raise reading.stop("between spaces, nothing shows which cells are blank. Save it as CSV.")
    if found.has_gaps and not table.filled[body].all() and not (labels and heads):
        cure = "Label the rows and columns, or write 0 in the blank cells."
        raise reading.stop(f"an empty row or column could be a gap or all zeros. {cure}")
    names = _labels(reading, heads, body, labels)
    return with_names(graph_of(reading, dense_entries(ones, reading)), *names)


def _check_sizes(reading: Reading, places: Indices, ones: Mask) -> None:
    stated = reading.whole(places, 1, Role.HEADER).tolist()
    are_right = sorted(stated[:2]) == sorted(ones.shape) and stated[2:] in ([], [ones.sum()])
    if stated and not are_right:
        cause = "the table is {:,} × {:,} with {:,} ones".format(*ones.shape, ones.sum())
        raise reading.stop(f"{cause}, unlike the sizes at {{}}. Correct or remove them.", places[0])


def _labels(
    reading: Reading, heads: list[Indices], body: Indices, labels: int
) -> tuple[list[str], list[str]]:
    """The names of the rows, from the first ``labels`` columns, and those of the columns."""
    table = reading.table
    heads = [reading.take(head, Role.HEADER) for head in heads if _is_header(table, head, labels)]
    checks = _names(reading, list(body[:, :labels].T))
    variables = _names(reading, [head[labels:] for head in heads[::-1]])
    if variables and _RESULT.fullmatch(variables[-1]) and all(map(has_digit, variables[:-1])):
        raise reading.stop(
            "{} is no variable. Move that column to a file of its own.", heads[-1][-1]
        )
    if checks and variables and side_of([corner := table.cells[heads[-1][0]]]) == VARIABLE:
        # The corner could name the rows or the columns; the labels' letters or counts tell.
        rows, columns = (names[0][0].lower() == corner[0].lower() for names in (checks, variables))
        reading.is_turned = not columns and (rows or len(checks) > len(variables))
    return checks, variables


def _are_sizes(table: Table, first: int, last: int) -> bool:
    """Whether these rows hold up to three numbers that are no entries, and no row of the table."""
    sizes, width = table.numbers[table.places(first, last + 1)].tolist(), table.counts[-1]
    is_short = table.widths[last] < table.widths[-1] or table.counts[last] < width > 3
    are_right = sorted(sizes) == sorted([len(table) - last - 1, width])
    return 0 < len(sizes) <= 3 and min(sizes) > 0 and max(sizes) > 1 and bool(is_short or are_right)


def _is_numbered_header(table: Table, places: Indices, has_header: bool) -> bool:
    row = table.cells[places].tolist()
    rest = row[1:] if not is_flag(row[0]) and not has_digit(row[0]) else row
    if counts_up(rest):
        return table.numbers[places[-1]] > 1 and len(row) > 2
    is_distinct = len(set(row)) == len(row) > 3 and all(map(str.isdecimal, rest))
    return (
        is_distinct and not has_header and is_mostly_flags(table, int(table.rows_of(places[0])) + 1)
    )


def _label_columns(table: Table, heads: list[Indices], body: Indices) -> int:
    """How many columns at the left hold no entries."""
    for at in range(body.shape[1] - 1):
        cells = table.cells[body[:_SAMPLE, at]].tolist()
        corner, beside = table.cells[heads[-1][at : at + 2]] if heads else (None, "")
        others = sum(bool(cell) and not (is_flag(cell) or is_missing(cell)) for cell in cells)
        is_distinct = len(set(cells)) == len(cells)
        if np.isnan(table.numbers[body[:_SAMPLE, at]]).any():
            is_label = 2 * others > len(cells) or (is_distinct and others > 0 and len(cells) > 2)
        else:
            is_apart = corner is not None and (stem(corner) != stem(beside) or not corner)
            is_index = counts_up(cells) and (len(cells) > 2 or corner in ("", "Unnamed: 0"))
            is_label = is_index or (is_apart and 2 * others > len(cells))
        if not is_label:
            return at
    return body.shape[1] - 1


def _is_header(table: Table, head: Indices, labels: int) -> bool:
    """A title can have as many words as the table has columns."""
    cells = table.cells[head[labels:]].tolist()
    is_prose = table.separator == " " and not all(has_digit(c) or len(c) == 1 for c in cells)
    return bool(labels or not (is_prose or head[0] < 0)) and 2 * sum(map(bool, cells)) > len(cells)


def _names(reading: Reading, options: list[Indices]) -> list[str]:
    """The first run of labels that tells all apart."""
    distinct = (run for run in options if len(set(reading.table.cells[run]) - {""}) == len(run))
    return label_names(reading, next(distinct, options[0])) if options else []


def _bit_rows(reading: Reading, body: Indices) -> Mask | None:
    """The entries, if they are written as runs of digits, such as 10010 0100."""
    cells = reading.table.cells[body[:50]].ravel().tolist()
    runs = [cell for cell in cells if len(cell) > 1 and _BITS.fullmatch(cell)]
    is_plain = body.shape[1] == 1 or any(len(run) > 3 or run[0] == "0" for run in runs)
    if 2 * len(runs) < len(cells) or not is_plain:
        return None
    reading.claim = Claim.CONTENT
    reading.notes.append("Each digit is one entry.")
    rows = ["".join(row) for row in reading.table.cells[reading.take(body, Role.VALUE)]]
    wrong = [len(row) != len(rows[0]) or not _BITS.fullmatch(row) for row in rows]
    cause = f"the row at {{}} is not {len(rows[0]):,} digits, each 0 or 1. Correct it."
    reading.refuse_any(np.array(wrong), body[:, 0], cause)
    return np.frombuffer("".join(rows).encode(), np.uint8).reshape(len(rows), -1) == ord("1")

"""Finding a vector and its labels among a table's cells: in a column, a row or wrapped rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice
from cs_core.files.tables.framing import comment_heads, frame, take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import (
    NUMBER,
    SUMMARY,
    as_name,
    counts_up,
    is_flag,
    is_value,
)
from cs_core.files.vectors import choosing
from cs_core.graphs.names import quoted

MAX_COLUMNS = 1000

_R_VALUES_A_LINE = 5


class Column(NamedTuple):
    places: Indices
    labels: Sequence[str] = ()
    label_heading: str = ""


def find(reading: Reading) -> Column | None:
    table, request = reading.table, reading.request
    if not any(is_value(cell) for cell in table.cells[: 200 * MAX_COLUMNS]):
        return None
    top = take_titles(reading)
    reading.claim = Claim.CONTENT
    if request.column is None and _is_wrapped(reading, top):
        reading.notes.append(f"rows of {table.widths[top]}, read one after another")
        return Column(table.places(top))
    found = frame(reading, top)
    heads, body = found.heads, found.body
    if len(body) > 1 and _is_numbered_header(reading, body):
        heads, body = [*heads, body[0]], body[1:]
    width = body.shape[1]
    rows = [*comment_heads(table, width), *(table.cells[head].tolist() for head in heads)]
    wanted = choosing.wanted_heading(request, rows)
    naming = [row for row in rows if wanted.casefold() in map(str.casefold, row)]
    header = (naming or rows or [[]])[-1]
    reading.take(np.array(heads[-1:], int), Role.HEADER)
    if width == 1 and heads and _is_entry([row[0] for row in rows], wanted):
        cause = "the first entry is {}, which is not a number. Correct it."
        raise reading.stop(cause, heads[-1][0])
    is_columned = request.column is not None or request.role in header[1:] or request.length == 1
    if len(body) == 1 and width > 1 and not (header and is_columned):
        return _single_row(reading, header, body[0])
    if not header and np.ptp(table.widths[top:]) and 2 * np.sum(body[:, -1] >= 0) < len(body):
        has_number = [bool(NUMBER.fullmatch(cell)) for cell in table.cells[body[:, -1]]]
        reading.refuse_any(np.array(has_number), body[:, -1], "{} is a cell too many. Remove it.")
    if width == 1 and not table.comments and len(body) != request.length:
        above = heads[-1:] if table.is_sheet and header == [wanted] else []
        _account_for_gaps(reading, np.concatenate([*above, body[:, 0]]))
    return _one_column(reading, header, body, wanted)


def _one_column(reading: Reading, header: list[str], body: Indices, wanted: str) -> Column:
    table, length, width = reading.table, reading.request.length, body.shape[1]
    if width > MAX_COLUMNS:
        raise reading.stop(f"this table has {width:,} columns. Save only the one you need.")
    if SUMMARY.fullmatch(table.cells[body[-1, 0]]):
        raise reading.stop("{} marks a summary. Remove that row.", body[-1, 0])
    columns = [table.cells[places].tolist() for places in body.T]
    labels = choosing.label_columns(reading, columns, header or [None] * width)
    at = choosing.value_column(reading, columns, header, labels, wanted)
    labels = [label for label in labels if label != at]
    reading.take(body, Role.COMMENT)
    reading.take(body[:, labels], Role.LABEL)
    reading.notes += ["one a line" if width == 1 else f"column {at} of {width} (counting from 0)"]
    reading.notes += [f"headed {quoted(header[at])}"] if header and header[at] else []
    label = choosing.naming_column(reading, columns, header, labels)
    # x and y side by side differ in length.
    height = int(np.flatnonzero(table.filled[body[:, at]]).max(initial=-1)) + 1
    is_paired = {"x", "y"} <= set(map(str.casefold, header)) and length is None
    if height and (is_paired or height == length) and width - len(labels) > 1:
        body = body[:height] if label is None or counts_up(columns[label]) else body
    if label is None:
        return Column(body[:, at])
    return Column(body[:, at], columns[label][: len(body)], header[label] if header else "")


def _is_entry(texts: list[str], wanted: str) -> bool:
    """Whether the last text over a lone column says yes or no, has a value, or has a heading."""
    are_headings = [t.casefold() == wanted or choosing.VALUE_HEADING.fullmatch(t) for t in texts]
    last, is_unit = texts[-1], texts[-1][:1] in "([" or "/" in texts[-1]
    is_headed = any(are_headings[-2:-1]) and not are_headings[-1] and not is_unit
    return is_headed or (is_flag(last) and len(last) > 1) or bool(re.match(r"-?\d+[.,]\d+ ", last))


def _account_for_gaps(reading: Reading, places: Indices) -> None:
    """In a bare column, a blank row is how a missing value looks. Text may be double-spaced."""
    table = reading.table
    lines = table.lines[table.rows_of(places)]
    steps = np.diff(lines)
    gaps = steps > (1 if table.is_sheet else max(steps.min(initial=9), 1))
    if table.is_sheet or reading.request.length:
        cause = "the cell after {} is empty. Fill it in, with 0 if it is zero, or remove it."
        reading.refuse_any(gaps, places, cause)
    elif gaps.any():
        reading.notes.append(f"past blank lines, the first after line {lines[gaps.argmax()]}")


def _is_wrapped(reading: Reading, top: int) -> bool:
    """Is this one long row, broken over lines as R's write does?"""
    table, length = reading.table, reading.request.length
    widths, first = table.counts[top:], table.row(top)
    if widths[0] < 3 or len(widths) < 2 or (top and table.widths[top - 1] - widths[0] in (-1, 0)):
        return False
    is_indexed = len(widths) > 3 and counts_up(table.cells[table.starts[top:-1]])
    if is_indexed or not all(map(is_value, first)) or (table.widths[top:] - widths).max() > 1:
        return False
    if widths.min() == widths.max():
        is_from_r = widths[0] == _R_VALUES_A_LINE and length != len(widths)
        return table.separator == " " and (length == widths.sum() or is_from_r)
    return length == widths.sum() or ((widths[:-1] == widths[0]).all() and widths[-1] < widths[0])


def _is_numbered_header(reading: Reading, body: Indices) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, and these look like data."""
    table, request = reading.table, reading.request
    first, below = table.cells[body[0]].tolist(), table.cells[body[1:200]].ravel().tolist()
    shared = set(map(as_name, first)) & set(request.names or ())
    if len(body) == 2 != request.length and 2 * len(shared) > len(first) > 2:
        return True
    if first != list(map(str, range(len(first)))) or (table.separator == " " and len(first) > 1):
        return False
    if len(first) > 2 and len(body) == 2:
        return True
    all_floats = all(re.search("[.e]", cell) for cell in below)
    if request.length != len(body) - 1:
        # Whoever writes 2.0 for two would have written 0.0 for a value of zero.
        is_floats = all_floats and any(cell.endswith(".0") for cell in below)
        return is_floats and request.length != len(body)
    if all_floats or len(first) > 1 or request.column is not None:
        return True
    cause = f"there are {len(body):,} values, but {request.role} needs {request.length:,}."
    cause += " The first 0 could be a header, as pandas writes."
    choice = Choice("the first 0 is a header", {"column": 0})
    raise reading.stop(cause, body[0, 0], [choice])


def _single_row(reading: Reading, header: list[str], row: Indices) -> Column:
    first, names = reading.table.cells[row[0]], set(reading.request.names or ())
    start = int(bool(first and not is_value(first)) or (header[:1] == [""] and counts_up([first])))
    reading.take(row[:start], Role.LABEL)
    reading.notes.append("one row")
    labels, heading = header[start:], "".join(header[:1])
    if not names & set(labels):
        if heading and not start and len(row) < 4 and choosing.LABEL_HEADING.fullmatch(heading):
            return Column(
                reading.take(row, Role.LABEL)[1:2], [first], heading
            )  # A table of one row.
        # Words between spaces may be a title, and V1, V2, … are R's own.
        is_unnamed = not all(labels) or labels[:2] in (["V1", "V2"], ["X1", "X2"])
        labels = [] if is_unnamed or reading.table.separator == " " else labels
    return Column(row[start:], labels, heading if start else "")

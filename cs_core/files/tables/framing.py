"""Where a table's data begins, and the rectangle that it fills under its header."""

import re
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.reading import Reading
from cs_core.files.tables.table import Role, Table
from cs_core.files.tables.words import (
    HEADINGS,
    counts_up,
    has_digit,
    has_two_headings,
    is_flag,
    is_heading,
    is_value,
    stem,
)

_SAMPLE_ROWS, _SAMPLE_COLUMNS = 200, 40
_MOST_PADDING = 10_000_000


@dataclass(frozen=True)
class Frame:
    """Places, in the same columns. ``heads`` are the rows above that could be the header."""

    heads: list[Indices]
    body: Indices
    has_gaps: bool
    """Whether empty rows or columns were left out from within the body."""


def take_titles(reading: Reading) -> int:
    """Take the rows above the data as titles, and give the data's first row."""
    top = _first_data_row(reading.table)
    reading.take(reading.table.places(0, top), Role.TITLE)
    return top


def _first_data_row(table: Table) -> int:
    """The first row that could be an entry. A doubtful one is, unless a header comes after it."""
    rows = [table.row(at)[:_SAMPLE_COLUMNS] for at in range(min(len(table), _SAMPLE_ROWS))]
    valued = [row for row in rows if any(map(is_value, row))]
    below = valued if valued and (valued[-1] is rows[-1] or 2 * len(valued) > len(rows)) else rows
    body, doubtful = _Body(below[len(below) // 2 :]), None
    start = _end_of_preamble(table, rows)
    for at, row in enumerate(rows[start:-1], start):
        votes, gap = body.votes(row), table.lines[at + 1] - table.lines[at]
        if _is_counting_header(row) and doubtful is None and rows[at + 1][:1] != row[:1]:
            return at + 1
        if min(votes, default=-1) >= 0 and max(votes) > 0:
            break
        if at and doubtful is None and body.follows_header(rows[at - 1], row):
            break
        is_header = votes.count(-1) > 1 and has_two_headings(row)
        is_header = is_header or (len(votes) > 1 and max(votes) <= 0 > min(votes))
        if is_header and at < len(rows) - len(below) // 2:
            doubtful = None
        elif doubtful is None and at and row == rows[at - 1]:
            doubtful = at - 1  # No title is said twice.
        elif body.could_hold(row, votes, table.separator, gap):
            doubtful = at if doubtful is None else doubtful
        elif doubtful is not None and not any(rows[doubtful]):
            doubtful = None
    else:
        at = len(rows) - 1
    return at if doubtful is None else doubtful


def _end_of_preamble(table: Table, rows: list[list[str]]) -> int:
    """Settings such as "Volume,50" may stand above a header, with a blank row between."""
    for at, row in enumerate(rows[:-1]):
        first, *rest = list(filter(None, row)) or [""]
        if rest and is_heading(first) and not any(map(is_value, rest)):
            return at if at and table.lines[at] > table.lines[at - 1] + 1 else 0
        if has_digit(first) or len(first) == 1:
            break
    return 0


def _is_counting_header(row: list[str]) -> bool:
    """As "pool,1,2,3" is."""
    first, *rest = list(filter(None, row)) or [""]
    return len(first) > 1 and is_heading(first) and len(rest) > 1 and counts_up(rest)


class _Body:
    """What the columns hold, in rows that are surely data."""

    def __init__(self, rows: list[list[str]]) -> None:
        self.columns = [list(filter(None, cells)) for cells in zip_longest(*rows, fillvalue="")]
        self.extents = set(map(_extent, rows))
        self.has_marks = any(
            2 * sum(is_flag(cell) and not is_value(cell) for cell in cells) > len(cells)
            for cells in self.columns
        )
        self.are_numeric = [2 * sum(map(self.is_entry, c)) >= len(c) for c in self.columns]
        is_numeric = any(map(all, zip(self.columns, self.are_numeric, strict=True)))
        self.has_values = is_numeric and len(set(map(len, rows))) < 3

    def is_entry(self, cell: str) -> bool:
        return is_value(cell) or (self.has_marks and is_flag(cell))

    def follows_header(self, above: list[str], row: list[str]) -> bool:
        """Under a header that names a side, only units or another header can come before data."""
        cells = list(filter(None, above))
        if len(cells) < 2 or not is_heading(cells[0]) or any(map(is_heading, row)):
            return False
        is_plain = all(stem(cell) in HEADINGS for cell in cells)
        is_units = self.has_values and max(self.votes(row), default=0) < 0
        if is_plain and has_digit("".join(row)):
            return True
        return not is_units and (is_plain or _extent(above) in self.extents)

    def votes(self, row: list[str]) -> list[int]:
        """Each filled cell's: 1 for the row being data, −1 against, or 0."""
        if len(row) == 1 < min(self.extents) and is_value(row[0]) and not row[0].isdecimal():
            return [-1]  # Such as a code's name, 96.33.964.
        return [self._vote(cell, at) for at, cell in enumerate(row) if cell]

    def _vote(self, cell: str, at: int) -> int:
        if self.has_values and (at >= len(self.columns) or self.are_numeric[at]):
            return 1 if self.is_entry(cell) else -1
        column = self.columns[min(at, len(self.columns) - 1)] or [""]
        if is_value(cell) or any(_are_alike(cell, other) for other in column[:20]):
            return 1
        if is_heading(cell) and len(cell) > 1:
            return -1
        is_odd = stem(cell) != stem(column[0]) and is_heading(stem(cell))
        is_bare = all(map(has_digit, column)) and not has_digit(cell)
        return -1 if not self.has_values and len(cell) > 1 and (is_odd or is_bare) else 0

    def could_hold(self, row: list[str], votes: list[int], separator: str, gap: int) -> bool:
        is_spaced, is_full = separator == " ", _extent(row) in self.extents
        if not votes:
            return True
        if len(votes) == 1 and not is_full:  # A title, or a label whose values are all missing.
            is_word = votes == [0] and " " not in "".join(row) and not is_spaced
            return is_word and gap == 1 and (len(row) > 1 or not self.has_values)
        if is_full:
            return sum(votes) > 0 or (sum(votes) == 0 and (not is_spaced or -1 not in votes[:1]))
        is_names = not self.has_values and not is_spaced
        return sum(votes) >= 0 and -1 not in votes[:1] and (1 in votes or is_names)


def _extent(row: list[str]) -> int:
    return max((at + 1 for at, cell in enumerate(row) if cell), default=0)


def _are_alike(one: str, other: str) -> bool:
    """As P1 is to P12, or A to B."""
    if len(one) == len(other) == 1:
        return one.isupper() and other.isupper()
    return has_digit(one) and re.sub(r"\d+", "0", one) == re.sub(r"\d+", "0", other)


def frame(reading: Reading, top: int) -> Frame:
    """The rows from ``top`` on as a rectangle, less empty columns and any notes beside it."""
    table = reading.table
    is_spaced, width = table.separator == " ", int(table.widths[top:].max())
    if table.widths[top] == width - 1 and counts_up(table.row(top)) and table.row(top)[0] == "0":
        # A printed data frame numbers its columns, and leaves a gap over its index.
        top += is_spaced and table.widths[top + 1] == width
    is_cut = not is_spaced and reading.request.role == "A" and (table.widths[top:] < width).any()
    if (
        is_spaced
        or (is_cut and (table.numbers == 0).any())
        or (len(table) - top) * width > 2 * len(table.cells) + _MOST_PADDING
    ):
        refuse_uneven(reading, top)
    if top and not is_spaced and any(map(is_heading, table.row(top - 1)[:2])):
        width = max(width, min(int(table.widths[top - 1]), width + _SAMPLE_COLUMNS))
    body = table.grid(top, width)
    heads = [_head(table, at, width, body) for at in range(top)]
    heads = [head for head in heads if len(head)]
    counts = table.filled[body].sum(axis=0)
    kept = (counts > 0) | (table.filled[heads[-1]] if heads else False)
    if heads and not is_spaced and 2 * table.filled[heads[-1]].sum() < kept.sum():
        heads, kept = [], counts > 0  # A title, padded to the table's width.
    inner = np.flatnonzero(~kept & (np.cumsum(kept) > 0) & (np.cumsum(kept) < kept.sum()))
    if len(body) == 1 and not heads:
        kept[inner] = True  # In a lone row, an empty column is a missing value.
    elif len(inner):
        beside = body[:, inner[-1] :]
        is_sparse = 2 * counts[inner[-1] :].max() <= len(body)
        if is_sparse and not any(is_value(c) or is_flag(c) for c in table.cells[beside].flat):
            reading.take(beside, Role.COMMENT)
            kept[inner[-1] :], inner = False, inner[:0]
    body, heads = body if kept.all() else body[:, kept], [head[kept] for head in heads]
    is_headed = bool(heads) and has_two_headings(table.cells[heads[-1]])
    if len(body) > 1 and not is_headed and _numbers_the_columns(table, body):
        heads, body = [*heads, body[0]], body[1:]
    spans = table.lines[-1] - table.lines[len(table) - len(body)] + 1
    return Frame(heads, body, len(inner) > 0 or spans > len(body))


def _head(table: Table, at: int, width: int, body: Indices) -> Indices:
    """A row's places over the body's columns. R and pandas leave out the cell over an index."""
    places = np.arange(table.starts[at], table.starts[at + 1])
    if len(places) == width - 1 and table.filled[body[:_SAMPLE_ROWS, -1]].any():
        return np.concatenate([[-1], places])
    if table.filled[places[width:]].any() or (len(places) < width and table.separator == " "):
        return places[:0]
    return np.pad(places[:width], (0, max(width - len(places), 0)), constant_values=-1)


def _numbers_the_columns(table: Table, body: Indices) -> bool:
    """Whether the first row is a header of numbers, beside an empty or named corner."""
    corner, *rest = table.cells[body[0]].tolist()
    labels = table.cells[body[:_SAMPLE_ROWS, 0]].tolist()
    if not rest or not all(labels[1:]) or len(set(labels)) < len(labels):
        return False
    if corner and not (is_heading(corner) and len(corner) > 1) and corner != "Unnamed: 0":
        return False
    is_distinct = len(set(rest)) == len(rest) > 2 and all(rest)
    return is_distinct or (counts_up(rest) and (rest[0] == "0" or len(rest) > 1))


def refuse_uneven(reading: Reading, top: int) -> None:
    """Between spaces, nothing shows which cell a short row lacks."""
    table = reading.table
    widths = table.widths[top:]
    if widths.min() != widths.max():
        usual = len(tally := np.bincount(widths)) - 1 - int(tally[::-1].argmax())
        at = top + int(np.argmax(widths != usual))
        row = table.row(at)
        cause = f"this row has {len(row):,} cells where most have {usual:,}, and ends in {{}}. "
        cure = "Correct or remove it."
        if {"..", "...", "…"} & {*row}:
            cause, cure = "'...' stands for values that were left out. ", "Save all to a file."
        raise reading.stop(cause + cure, table.starts[at + 1] - 1)


def comment_heads(table: Table, width: int) -> list[list[str]]:
    """Comments above the data that could be its header, as NumPy's savetxt writes one."""
    above = (text for line, text in table.comments.items() if line < table.lines[0])
    marks = r"\s+" if table.separator == " " else f"[{table.separator}]"
    rows = (re.split(marks, text.lstrip("#%/ ").rstrip()) for text in above)
    return [[cell.strip('" ') for cell in row] for row in rows if len(row) == width]

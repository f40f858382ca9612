"""Finding a vector and its labels among a table's cells."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice
from cs_core.files.tables.framing import comment_heads, frame, take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import NUMBER, as_name, counts_up, is_flag, is_missing, is_value
from cs_core.graphs.names import quoted

MAX_COLUMNS = 1000

_R_VALUES_A_LINE = 5
_LABEL_HEADING = re.compile(
    r"(?i)(?:(?:pool|sample|specimen|patient|check|variable|well|tube|row)s?[\W_]*)?"
    r"(?:#|index|idx|id|no\.?|nr\.?|num|number|name|label)?|unnamed: \d+"
)
_SUMMARY_LABEL = re.compile(r"(?i)(?:grand )?(?:total|sum|mean|average):?")


class Column(NamedTuple):
    places: Indices
    labels: Indices | None = None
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
    if width == 1 and table.separator == " ":
        rows += [[" ".join(table.row(at))] for at in range(top)]
    wanted = str(request.role if request.column is None else request.column).strip()
    naming = [row for row in rows if wanted.casefold() in map(str.casefold, row)]
    header = (naming or rows or [[]])[-1]
    reading.take(np.array(heads[-1:], int), Role.HEADER)
    if width == 1 and top and is_flag(header[0] if header else "") and len(header[0]) > 1:
        raise reading.stop("{} is not a number. Write 0 or 1.", table.starts[top - 1])
    is_columned = request.column is not None or request.role in header[1:] or request.length == 1
    if len(body) == 1 and width > 1 and not (header and is_columned):
        return _single_row(reading, heads[-1] if heads else None, body[0])
    if width > MAX_COLUMNS:
        raise reading.stop(f"this table has {width:,} columns. Save only the one you need.")
    if _SUMMARY_LABEL.fullmatch(table.cells[body[-1, 0]]):
        raise reading.stop("{} marks a summary. Remove that row.", body[-1, 0])
    if not header and np.ptp(table.widths[top:]) and 2 * np.sum(body[:, -1] >= 0) < len(body):
        has_number = [bool(NUMBER.fullmatch(cell)) for cell in table.cells[body[:, -1]]]
        reading.refuse_any(np.array(has_number), body[:, -1], "{} is a cell too many. Remove it.")
    columns = [table.cells[places].tolist() for places in body.T]
    labels = _label_columns(reading, columns, header or [None] * width)
    at = _choose(reading, columns, header, labels, wanted)
    reading.take(body, Role.COMMENT)
    reading.take(body[:, [label for label in labels if label != at]], Role.LABEL)
    reading.notes.append(
        "one a line" if width == 1 else f"column {at} of {width} (counting from 0)"
    )
    reading.notes += [f"headed {quoted(header[at])}"] if header and header[at] else []
    label = _naming_column(reading, columns, [label for label in labels if label != at])
    # x and y side by side differ in length.
    height = int(np.flatnonzero(table.filled[body[:, at]]).max(initial=-1)) + 1
    is_paired = {"x", "y"} <= set(map(str.casefold, header)) and request.length is None
    if height and (is_paired or height == request.length) and width - len(labels) > 1:
        body = body[:height] if label is None or counts_up(columns[label]) else body
    if width == 1 and found.has_gaps and not table.comments:
        _account_for_gaps(reading, body[:, 0])
    if label is None:
        return Column(body[:, at])
    return Column(body[:, at], body[:, label], header[label] if header else "")


def _account_for_gaps(reading: Reading, places: Indices) -> None:
    """In a bare column, a blank row is how a missing value looks."""
    lines, length = reading.table.lines[-len(places) :], reading.request.length
    steps = np.diff(lines)
    if steps.min() != steps.max() and length != len(places):
        if reading.table.is_sheet or length:
            cause = "the cell after {} is empty. Fill it in, with 0 if it is zero, or remove it."
            reading.refuse_any(steps > steps.min(), places, cause)
        reading.notes.append(f"past blank lines, the first after line {lines[steps.argmax()]}")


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


def _single_row(reading: Reading, head: Indices | None, row: Indices) -> Column:
    cells = reading.table.cells
    header = [] if head is None else cells[head].tolist()
    is_labelled = cells[row[0]] and not is_value(cells[row[0]])
    start = int(bool(is_labelled or (header[:1] == [""] and counts_up([cells[row[0]]]))))
    reading.take(row[:start], Role.LABEL)
    reading.notes.append("one row")
    if (
        head is None
        or not all(header[start:])
        or (
            reading.table.separator == " "
            and head[0] >= 0
            and not set(header) & set(reading.request.names or ())
        )
    ):
        return Column(row[start:])
    if counts_up([name.lstrip("VX") for name in header[start:]]) and header[-1][0] in "VX":
        return Column(row[start:])
    if not start and len(row) < 4 and _LABEL_HEADING.fullmatch(header[0]):
        return Column(row[1:2], reading.take(row[:1], Role.LABEL), header[0])
    return Column(row[start:], head[start:], header[0] if start else "")


def _label_columns(
    reading: Reading, columns: list[list[str]], header: Sequence[str | None]
) -> list[int]:
    """The columns that say which entry a row is: by heading, by name, or by counting up."""
    names, labels = set(reading.request.names or ()), list[int]()
    for at, (cells, heading) in enumerate(zip(columns, header, strict=True)):
        is_last, is_text = at == len(columns) - 1, not _holds_values(cells)
        is_headed = heading is not None and bool(_LABEL_HEADING.fullmatch(heading))
        is_leading = at == len(labels) and not is_last
        is_named = 2 * len(names & set(map(as_name, cells))) > len(cells)
        has_numbers = any(map(_holds_values, columns[at + 1 :]))
        if (
            (is_headed and (heading or is_leading) and (len(columns) > 1 or counts_up(cells)))
            or (is_named and (is_text or is_leading))
            or (is_leading and (is_text or _is_mostly_text(cells)) and has_numbers)
            or (is_leading and counts_up(cells) and len(cells) > 1 and (has_numbers or not heading))
        ):
            labels.append(at)
    return labels


def _holds_values(cells: list[str]) -> bool:
    filled = set(cells) - {""}
    return any(NUMBER.fullmatch(c) or c[0] == "=" for c in filled) or (
        bool(filled) and all(map(is_missing, filled))
    )


def _is_mostly_text(cells: list[str]) -> bool:
    return 2 * sum(map(is_value, cells[:200])) < len(cells[:200]) == len(set(cells[:200]))


def _choose(
    reading: Reading, columns: list[list[str]], header: list[str], labels: list[int], wanted: str
) -> int:
    request = reading.request
    named = [at for at, heading in enumerate(header) if heading == wanted]
    named = named or [at for at, text in enumerate(header) if text.casefold() == wanted.casefold()]
    if len(named) == 1 and not isinstance(request.column, int):
        reading.claim = Claim.NAMED
        return named[0]
    if re.fullmatch("[0-9]{1,9}", wanted) and int(wanted) < len(columns):
        return int(wanted)
    rest = [at for at in range(len(columns)) if at not in labels]
    options = named or [at for at in rest if _holds_values(columns[at])] or rest[:1]
    if request.column is None and len(options) == 1:
        return options[0]
    if not options:
        cause = f"its only numbers are an index or labels. Add a column for {request.role}."
        raise reading.stop(cause, reading.table.places(0)[0])
    is_design = len(options) > 2 and all(is_flag(c) or not c for at in options for c in columns[at])
    if is_design or request.column is not None:
        reading.claim = Claim.SHAPE
    sheet = f"{reading.choice.options['column']}!" if reading.choice.options else ""
    choices = []
    for at in options:
        key = header[at] if header and header[at] and header.count(header[at]) == 1 else at
        values = ", ".join(cell[:12] for cell in columns[at][:3])
        choices.append(Choice(f"{values}, …", {"column": f"{sheet}{key}" if sheet else key}))
    cause = f"there is no single column {quoted(wanted)}."
    if request.column is None:
        cause = f"{len(options):,} columns could be {request.role}."
    raise reading.stop(cause, None, choices)


def _naming_column(reading: Reading, columns: list[list[str]], labels: list[int]) -> int | None:
    """Of the label columns, the one most like the matrix's names. Dates and tags name nothing."""
    names = set(reading.request.names or ())

    def likeness(at: int) -> tuple[int, bool, bool]:
        cells = set(map(as_name, columns[at]))
        return len(names & cells), len(cells) == len(columns[at]), not counts_up(columns[at])

    usable = [
        at
        for at in labels
        if likeness(at)[0]
        or (
            2 * len(set(columns[at])) > len(columns[at])
            and not re.match(r"\d+[-/:]\d", columns[at][0])
        )
    ]
    return max(usable, key=likeness, default=None)

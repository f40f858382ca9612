"""Finding the vector in rows of cells, past titles, headers, labels and an index."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from cs_core.files.vectors.cells import (
    LEFT_OUT,
    Entries,
    Grid,
    Request,
    counts_up,
    is_value,
    quoted,
)

MAX_COLUMNS = 1000

_SAMPLE = 200
_R_VALUES_A_LINE = 5
_INDEX_HEADING = re.compile(r"(?i)|#|index|idx|id|row|check|variable|unnamed: \d+")
_SUMMARY_LABEL = re.compile(r"(?i)(?:grand )?(?:total|sum|mean|average):?")
_MISTYPED_NUMBER = re.compile(
    r"(?!\d{4}-\d\d-\d\d|\d+×\d)"  # A date, or MATLAB's 3×1, is a title.
    r"[-+]?[.,]?\d[\d.,]{0,40}[^\s\d]{0,2}[-+\d.,]{0,40}[ij]?"
)


def from_table(grid: Grid, request: Request) -> Entries:
    """The one row or column that is the vector."""
    entries = _find(grid, request)
    return replace(entries, commas_are_decimal=grid.semicolons)


def _find(grid: Grid, request: Request) -> Entries:
    skipped = _rows_above_data(grid, request)
    body = grid.without_first(skipped)
    above = [grid.row(at) for at in range(skipped)]
    if _starts_with_numbered_header(body, request):
        above.append(body.row(0))
        body = body.without_first(1)
    if len(body) == 1 and not (above and _names_a_column(above[-1], body, request)):
        return _single_row(body, above[-1] if above else [])
    if request.column is None and _is_wrapped(body, above, request):
        return body.flattened(f"rows of {body.widths[0]}, read one after another")
    width = int(np.bincount(body.widths).argmax())
    if above and width < len(above[-1]) == body.widths.max():
        width = len(above[-1])
    _refuse_ragged(body, width, request)
    if _SUMMARY_LABEL.fullmatch(label := body.row(len(body) - 1)[0]):
        raise request.error(f"{quoted(label)} marks a summary. Remove that row.", body.lines[-1])
    if width > MAX_COLUMNS:
        raise request.error(f"this table has {width:,} columns. Save only the one you need.")
    headings = _headings(above, width, request)
    at = _choose(body, headings, width, request)
    texts = body.column(at)
    heading = headings[at] if headings else ""
    if (
        request.column is None
        and heading
        and _INDEX_HEADING.fullmatch(heading)
        and counts_up(texts)
    ):
        raise request.error(
            f"the only numbers are the index {quoted(heading)}. Add a column for {request.role}."
        )
    if not texts[-1] and len(_value_columns(body, headings, width)) > 1:
        while texts and not texts[-1]:  # x and y side by side differ in length.
            texts.pop()
    layout = "one a line" if width == 1 else f"column {at} of {width} (counting from 0)"
    if heading:
        layout += f", headed {quoted(heading)}"
    elif above:
        layout += f", from line {body.lines[0]}"
    return Entries(texts, body.lines[: len(texts)], layout)


def _rows_above_data(grid: Grid, request: Request) -> int:
    """How many rows are titles or headers: they have words where most rows have numbers."""
    rows = [grid.row(at)[:MAX_COLUMNS] for at in range(min(len(grid), _SAMPLE))]
    shapes = [tuple(map(is_value, row)) for row in rows]
    tally = Counter(shape for shape in reversed(shapes) if any(shape))
    if not tally:
        raise request.error("no numbers were found. Give one number a line, or one row of them.")
    usual = max(tally, key=lambda shape: tally[shape] * (2 if all(shape) else 1))
    for at, (row, shape) in enumerate(zip(rows, shapes, strict=True)):
        words = [place for place, cell in enumerate(row) if cell and not shape[place]]
        fits = len(row) == len(usual)
        misplaced = [row[place] for place in words if not fits or usual[place]]
        if not any(shape) and not misplaced:
            continue
        # A slip in the first value must be reported, not skipped as a title.
        if all(map(_MISTYPED_NUMBER.fullmatch, misplaced)):
            return at
        if fits and shape[0] and row[0] in ("0", "1"):
            return at
    return 0


def _starts_with_numbered_header(body: Grid, request: Request) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, and these look like data."""
    if len(body) < 2 or body.cells[0].strip() not in ("", "0"):
        return False
    first = body.row(0)
    names = first[1:] if first[0] == "" else first
    if not names or names != [str(at) for at in range(len(names))]:
        return False
    if first[0] == "" or len(first) + 1 == body.widths[1]:
        return bool(body.row(1)[0])
    if body.spaced:  # pandas would have printed an index; these are R's five values a line.
        return False
    if len(first) > 2 and len(body) == 2:
        return True
    if request.length == len(body):
        return False
    below = [cell for at in range(1, min(len(body), _SAMPLE)) for cell in body.row(at)]
    all_floats = all(re.search("[.e]", cell) for cell in below)
    if request.length != len(body) - 1:
        # Whoever writes 2.0 for two would have written 0.0 for a value of zero.
        return all_floats and any(cell.endswith(".0") for cell in below)
    if all_floats or len(first) > 1 or request.column is not None:
        return True
    raise request.error(
        f"there are {len(body):,} values, but {request.role} needs {request.length:,}. If this "
        "first 0 is a header, as pandas writes, set column to 0; if not, check the file.",
        body.lines[0],
    )


def _names_a_column(header: list[str], body: Grid, request: Request) -> bool:
    return len(header) == body.widths[0] and (
        request.column is not None
        or request.role in header[1:]
        or (request.length == 1 and len(header) > 1)
    )


def _single_row(body: Grid, header: list[str]) -> Entries:
    cells = body.row(0)
    is_label = not is_value(cells[0]) and not _MISTYPED_NUMBER.fullmatch(cells[0])
    under_blank_heading = len(header) == len(cells) > 1 and header[0] == ""
    numbered = len(header) == len(cells) - 1 > 1 and counts_up([h.lstrip("VX") for h in header])
    if is_label or under_blank_heading or (numbered and cells[0] in ("0", "1")):
        cells = cells[1:]
    while cells and not cells[-1]:
        cells.pop()
    return Entries(cells, np.full(len(cells), body.lines[0]), "one row")


def _is_wrapped(body: Grid, above: list[list[str]], request: Request) -> bool:
    """Is this one long row, broken over lines as R's write does?"""
    widths, width = body.widths, int(body.widths[0])
    if width < 3 or (above and len(above[-1]) in (width - 1, width)):
        return False
    if not all(map(is_value, body.row(0))) or (len(body) > 3 and counts_up(body.column(0))):
        return False
    if widths.min() == widths.max():
        return body.spaced and (
            request.length == len(body.cells)
            or (width == _R_VALUES_A_LINE and request.length != len(body))
        )
    if request.length == len(body.cells):
        return True
    return bool((widths[:-1] == width).all() and widths[-1] < width)


def _refuse_ragged(body: Grid, width: int, request: Request) -> None:
    for at in np.flatnonzero(body.widths != width):
        row = body.row(int(at))
        if row[0] in ("..", "..."):
            raise request.error(LEFT_OUT, body.lines[at])
        # Between spaces, nothing shows which cell a short row lacks.
        if any(row[width:]) or (body.spaced and len(row) < width):
            raise request.error(
                f"{quoted(' '.join(row[:9]))} has {len(row):,} cells where most lines have "
                f"{width:,}. Correct or remove that line.",
                body.lines[at],
            )


def _headings(above: list[list[str]], width: int, request: Request) -> list[str]:
    """The header, if any. R and pandas leave out the heading over their index."""
    if width == 1:
        candidates = [[" ".join(row).strip()] for row in above]
    else:
        fitting = [row for row in above if len(row) in (width - 1, width)]
        candidates = [[""] * (width - len(row)) + row for row in fitting]
    wanted = str(request.role if request.column is None else request.column).casefold()
    naming = [row for row in candidates if wanted in map(str.casefold, row)]
    return (naming or candidates or [[]])[-1]


def _value_columns(body: Grid, headings: list[str], width: int) -> list[int]:
    """The columns of numbers, less any that are an index."""
    rows = [body.row(at) for at in range(min(len(body), _SAMPLE))]
    columns = {at: [row[at] for row in rows if at < len(row) and row[at]] for at in range(width)}
    numeric = [at for at, cells in columns.items() if 2 * sum(map(is_value, cells)) > len(cells)]
    while len(numeric) > 1:
        at = numeric[0]
        named_index = bool(headings) and _INDEX_HEADING.fullmatch(headings[at])
        if not (named_index and headings[numeric[1]]) and not counts_up(columns[at]):
            break
        numeric.pop(0)
    return numeric


def _choose(body: Grid, headings: list[str], width: int, request: Request) -> int:
    wanted = str(request.role if request.column is None else request.column).strip()
    folded = [heading.casefold() for heading in headings]
    named = [at for at, heading in enumerate(headings) if heading == wanted]
    named = named or [at for at, heading in enumerate(folded) if heading == wanted.casefold()]
    if len(named) == 1 and not isinstance(request.column, int):
        return named[0]
    if re.fullmatch("[0-9]{1,9}", wanted) and int(wanted) < width:
        return int(wanted)
    options = [0] if width == 1 else _value_columns(body, headings, width)
    if request.column is None and len(options) == 1:
        return options[0]
    if not options:
        raise request.error("no column holds only numbers. Give one number a line.", body.lines[0])
    labels = [
        quoted(headings[at]) if headings and headings[at] and len(named) < 2 else str(at)
        for at in options[:8]
    ]
    cause = (
        f"{len(options):,} columns could be {request.role}"
        if request.column is None
        else f"there is no single column {quoted(wanted)}"
    )
    raise request.error(
        f"{cause}. Set column to one of: {', '.join(labels)}{', …' if len(options) > 8 else ''} "
        "(positions count from 0).",
        body.lines[0],
    )

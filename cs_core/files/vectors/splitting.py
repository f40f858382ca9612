"""Text to rows of cells: which separator, and whether a comma is one."""

import csv
import re
from itertools import compress, repeat

import numpy as np

from cs_core.files.vectors.cells import Grid, Request, counts_up, is_value
from cs_core.files.vectors.digits import MAYBE_THOUSANDS, SET_DECIMAL

_SAMPLE = 200
_QUOTED = re.compile(r'"[^"]*"')
_ANY_SEPARATOR = re.compile(r'[\s,;|"]+')
_COMMA_NUMBER = re.compile(r"[-+]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+(?=,))(?:,\d+)?(?:[eE][-+]?\d+)?")
_THOUSANDS = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})*|0)(?:\.\d+)?")
_COMMENT_MARKS = ("#", "%", "//")


def split(text: str, request: Request) -> Grid:
    """The rows that are not blank. A comment above the data stays, as a possible header."""
    lines = text.split("\n")
    if any(mark in text for mark in _COMMENT_MARKS):
        lines = _without_comments(lines)
    filled = np.fromiter(map(bool, map(str.strip, lines, repeat(' \t,;|"'))), bool, len(lines))
    if '""' in text:  # Alone on a line, this is how pandas writes a missing value.
        filled |= np.array([line == '""' for line in lines])
    lines, numbers = list(compress(lines, filled.tolist())), np.flatnonzero(filled) + 1
    separator = _separator(lines, numbers, request) if lines else " "
    semicolons = separator == ";"
    if '"' in text:
        cells, widths = _quoted_cells(lines, numbers, separator, request)
        return Grid(cells, widths, numbers, semicolons, spaced=separator == " ")
    if separator == " ":
        cells = " ".join(lines).split()
        if len(cells) == len(lines):
            return Grid(cells, np.ones(len(lines), np.int64), numbers)
        widths = np.fromiter(map(len, map(str.split, lines)), np.int64, len(lines))
        return Grid(cells, widths, numbers, spaced=True)
    widths = np.fromiter(map(str.count, lines, repeat(separator)), np.int64, len(lines)) + 1
    return Grid(separator.join(lines).split(separator), widths, numbers, semicolons)


def words_of(text: str) -> Grid:
    """The rows of text that is known to be separated by spaces."""
    lines = text.split("\n")
    widths = np.fromiter(map(len, map(str.split, lines)), np.int64, len(lines))
    return Grid(text.split(), widths[widths > 0], np.flatnonzero(widths) + 1)


def _without_comments(lines: list[str]) -> list[str]:
    kept, above_data = [], True
    for line in lines:
        bare = line.strip()
        if bare.startswith(_COMMENT_MARKS) and not is_value(bare):
            words = [word for word in _ANY_SEPARATOR.split(bare.lstrip("#%/")) if word]
            is_heading = above_data and not any(map(is_value, words))
            line = re.sub(r"^[#%/]+ *(?![,;\t])", "", bare) if is_heading else ""
        elif bare:
            above_data = above_data and not _has_value(bare)
            line = line.partition(" #")[0] if not above_data and '"' not in line else line
        kept.append(line)
    return kept


def _quoted_cells(
    lines: list[str], numbers: np.ndarray, separator: str, request: Request
) -> tuple[list[str], np.ndarray]:
    cells: list[str] = []
    widths = []
    if separator == " ":
        lines = [line.strip() for line in lines]
    # A quote left open would swallow the lines below it.
    closed = (line.replace('"', "'") if line.count('"') % 2 else line for line in lines)
    try:
        for row in csv.reader(closed, delimiter=separator, skipinitialspace=True):
            cells += row
            widths.append(len(row))
    except csv.Error:
        line = numbers[min(len(widths), len(numbers) - 1)]
        raise request.error("a cell is far too long. Check the quotes.", line) from None
    if len(widths) != len(lines):
        raise request.error("a quote is never closed. Keep each row on one line.")
    return cells, np.array(widths, dtype=np.int64)


def _has_value(line: str) -> bool:
    return any(map(is_value, _ANY_SEPARATOR.split(line[:200])))


def _is_mostly_values(line: str) -> bool:
    words = [word for word in _ANY_SEPARATOR.split(line[:200]) if word]
    return all(map(is_value, words[:-1] if len(line) > 200 else words))


def _separator(lines: list[str], numbers: np.ndarray, request: Request) -> str:
    head = lines[:_SAMPLE]
    # A title may hold any punctuation, so lines of numbers alone speak first.
    rows = [at for at, line in enumerate(head) if _is_mostly_values(line)]
    rows = (
        rows or [at for at, line in enumerate(head) if _has_value(line)][-max(1, len(head) // 2) :]
    )
    if not rows:
        return " "
    sample = [_QUOTED.sub("q", head[at]) for at in rows]
    for separator in ";|\t":
        if 2 * sum(separator in line.strip(" ") for line in sample) >= len(sample):
            if separator == "\t" and not any("\t" in line.strip() for line in sample):
                break
            return separator
    if not any("," in line for line in sample):
        return " "
    above = _QUOTED.sub("q", head[rows[0] - 1]) if rows[0] else ""
    if _commas_separate([line.strip() for line in sample], above, numbers[rows[0]], request):
        return ","
    return " "


def _commas_separate(rows: list[str], above: str, line: int, request: Request) -> bool:
    words = [word for row in rows for word in row.split()]
    with_comma = [word for word in words if "," in word]
    counts = {row.count(",") for row in rows}
    headed = counts == {above.count(",")}
    if request.decimal == ",":
        return not all(map(_COMMA_NUMBER.fullmatch, with_comma))
    if len(rows) > 1 and len(counts) > 1 and all(map(_THOUSANDS.fullmatch, words)):
        return False  # 1,234 among shorter numbers: reading the digits settles or reports it.
    if any(word.endswith(",") for word in with_comma):
        return True
    if not all(map(_COMMA_NUMBER.fullmatch, with_comma)):
        is_mixed = len(words) == len(rows) and 0 in counts and max(counts) == 1
        return not is_mixed
    if len(words) > len(rows) or len(counts) > 1:
        return False
    # Every line is now like 1,5: one number, or two whole ones.
    is_indexed = len(rows) > 1 and counts_up([row.partition(",")[0] for row in rows])
    thousands = all(map(MAYBE_THOUSANDS.fullmatch, rows))
    if headed and (is_indexed or ", " not in above or request.column is not None):
        return True
    if request.decimal == ".":
        return is_indexed or not thousands or request.column is not None
    if len(rows) == 1 and request.length in (1, 2):
        return request.length == 2
    if str(request.column).isdecimal() and not above:
        return True
    if len(rows) == 1 or (is_indexed and len(above.split()) != 1):
        raise request.error(
            f"{rows[0][:30]!r} could be one number or two. {SET_DECIMAL}",
            line,
        )
    return False

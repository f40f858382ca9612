"""Text to a table: its comments, its separator, and whether a comma is one."""

import csv
import re
from itertools import compress, repeat
from typing import Any

import numpy as np

from cs_core.files.request import Choice, Request
from cs_core.files.tables.table import Table
from cs_core.files.tables.words import (
    COMMENT_MARK,
    SIDE_WORDS,
    counts_up,
    has_two_headings,
    is_undetected,
    is_value,
)
from cs_core.graphs.names import quoted

DECIMAL_MARKS = (
    Choice("the comma is a decimal mark", {"decimal": ","}),
    Choice("it is not", {"decimal": "."}),
)
MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")

_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 400
_COMMENT = re.compile(rf'[ \t",;]*{COMMENT_MARK}|sep=.$|(?=.*\|)[ |:+]*---[-|:+ ]*$')
_LAST_WORDS = re.compile(rf"(?<=[\d;\]])[ \t]+{COMMENT_MARK} ?(?![\d,;\t\n\"])[^\n\"]*$", re.M)
_LABELLED = re.compile(r'^([^:,;|"\t\n]{1,80}?) *(?::(?:[ \t]+|(?=[^\d:/\\])|$)|(?:=|->|→) )', re.M)
_NUMBERED = re.compile(rf"(?i)(?:\b(?:{'|'.join(SIDE_WORDS)}) (?=#?\d))?\S+")
_QUOTED = re.compile(r'"[^"]*"')
_MATLAB_ROW = re.compile(r"[-\d.]+(?:(?: +[-\d.]+)+|(?:, *[-\d.]+){2,}) *;")
_DECIMAL_COMMAS = re.compile(r"\d+,0[^\s,]*(?: +\d+,0[^\s,]*)+")
_NAME_THEN_LIST = re.compile(r"[^\d,;|][^,;|]*,(?! )[^,]*")
_TO_SPACES = str.maketrans(",;|", "   ")
_COMMA_NUMBER = re.compile(r"[-+]?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+(?=,))(?:,\d+)?(?:[eE][-+]?\d+)?")
_THOUSANDS = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})*|0)(?:\.\d+)?")


def split(text: str, request: Request, separator: str | None = None) -> Table:
    lines = text.split("\n")
    # Comments are mostly at the top, so what follows the last mark is not searched.
    end = text.count("\n", 0, max(0, *map(text.rfind, ("#", "%", "//", "sep=", "---")))) + 1
    comments = {at: line for at, line in enumerate(lines[:end], 1) if _COMMENT.match(line)}
    head = "\n".join("" if at in comments else line for at, line in enumerate(lines[:end], 1))
    lines[:end] = (head if separator == "\t" else _LAST_WORDS.sub("", head)).split("\n")
    filled = np.fromiter(map(bool, map(str.strip, lines, repeat(' \t,;|"'))), bool, len(lines))
    if separator is None:
        given, top = list(compress(lines, filled.tolist())), int(filled.argmax()) + 1
        rows, separator = _separated(given, top, request) if given else (given, " ")
        for at, row in zip(np.flatnonzero(filled), () if rows is given else rows, strict=False):
            lines[at] = row
        if separator == " " and request.role != "A" and _is_one_column(rows[:_SAMPLE_LINES]):
            # "Not detected" is then one cell, and "" is how pandas writes a missing value.
            lines, separator = list(map(str.strip, lines)), "\t"
            filled |= [line == '""' for line in lines]
    lines, numbers = list(compress(lines, filled.tolist())), np.flatnonzero(filled) + 1
    text = separator.join(lines)
    more: dict[str, Any] = {"separator": separator, "comments": comments}
    if '"' in text:
        return _quoted_table(lines, numbers.tolist(), request, **more)
    if separator == " " and any(" " in word for word in _NUMBERED.findall(text, 0, 4096)):
        return Table.of_rows(list(map(_NUMBERED.findall, lines)), numbers, **more)
    cells = text.split() if separator == " " else text.split(separator)
    if separator == " " and ("\t" in text or len(cells) != text.count(" ") + 1):  # Aligned.
        return Table.of(cells, list(map(len, map(str.split, lines))), numbers, **more)
    widths = np.fromiter(map(str.count, lines, repeat(separator)), np.int64, len(lines)) + 1
    is_padded = separator != " " and (" " in text or "\t" in text)
    return Table.of(map(str.strip, cells) if is_padded else cells, widths, numbers, **more)


def _quoted_table(
    lines: list[str], numbers: list[int], request: Request, separator: str, comments: dict[int, str]
) -> Table:
    if separator == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    rows, starts = [], [0]
    try:
        for row in reader:
            # A quote left open would swallow the rows below it.
            if any(
                cell.endswith("\n") or re.search(f"\n.*[{separator}].*\n", cell) for cell in row
            ):
                raise csv.Error
            rows.append([" ".join(cell.split()) for cell in row])
            starts.append(reader.line_num)
    except csv.Error:
        place = f"line {numbers[starts[-1]]}"
        raise request.error(
            "a quote never closes, or a cell is too long. Mend it.", place
        ) from None
    first_lines = [numbers[at] for at in starts[:-1]]
    return Table.of_rows(rows, first_lines, separator=separator, comments=comments)


def _separated(lines: list[str], top: int, request: Request) -> tuple[list[str], str]:
    """The separator, and the lines with it in place of any other that they mix in."""
    head = [_QUOTED.sub("q", line[:_SAMPLE_WIDTH]).strip(" ") for line in lines[:_SAMPLE_LINES]]
    if all(map(_LABELLED.match, head[len(head) // 2 :])):
        rests = [_LABELLED.sub("", line) for line in lines[len(head) // 2 : len(head)]]
        mark = next((mark for mark in "\t;," if any(mark in rest for rest in rests)), " ")
        if mark == "," and request.role != "A" and request.decimal != ".":
            mark = " "
        return _LABELLED.sub(rf'"\1:"{mark}', "\n".join(lines)).split("\n"), mark
    # A title may hold any punctuation, so lines of numbers alone speak first.
    rows = [at for at, line in enumerate(head) if all(map(is_value, _words(line)[:20]))]
    is_numeric = bool(rows) and (rows[-1] == len(head) - 1 or 2 * len(rows) >= len(head))
    rows = rows if is_numeric else list(range(len(head) // 2, len(head)))
    sample, above = [head[at] for at in rows], head[rows[0] - 1] if rows[0] else ""
    marks = [mark for mark in "\t;|," if 2 * sum(mark in line for line in sample) >= len(sample)]
    marks = [mark for mark in marks if mark != "\t" or any(mark in line.strip() for line in head)]
    # Cells may be lists, parted by another mark. A header that names both sides has only the one.
    header = next((line for line in head if has_two_headings(_words(line)[:9])), "")
    own = [mark for mark in marks if mark in header]
    if len(own) == 1 and (request.role == "A" or own != [","]):
        return lines, own[0]
    if all(map(_MATLAB_ROW.fullmatch, sample[:-1] or sample)):
        return _separated([line.rstrip(" ;") for line in lines], top, request)
    if request.role == "A" and is_numeric:
        if all(map(_DECIMAL_COMMAS.fullmatch, sample)):
            return lines, " "
        spaced = [line for line in sample if re.search(r"\d +-?\d", line)]
        if spaced and not (above and marks and all(marks[0] in line for line in (above, *spaced))):
            is_mixed = any(mark in line for mark in ",;|" for line in sample)
            return [line.translate(_TO_SPACES) for line in lines] if is_mixed else lines, " "
    if marks[1:] == [","] and marks[0] != "\t" and all(map(_NAME_THEN_LIST.fullmatch, sample)):
        return lines, ","
    if marks[:1] in ([], [","]) and request.role != "A" and any("," in line for line in sample):
        return lines, "," if _commas_separate(sample, above, top + rows[0], request) else " "
    return lines, marks[0] if marks else " "


def _is_one_column(lines: list[str]) -> bool:
    rows = [[line.strip()] if is_undetected(line.strip()) else line.split() for line in lines]
    counts = [len(row) for row in rows if is_value(row[-1].strip('"'))]
    return 2 * counts.count(1) > len(counts) or counts[-2:] == [1, 1]


def _words(line: str) -> list[str]:
    return [line] if is_undetected(line) else re.findall(r"[^\s,;|]+", line)


def _commas_separate(rows: list[str], above: str, line: int, request: Request) -> bool:
    """Whether the commas in a vector's file part cells, rather than the digits of one number."""
    words = [word for row in rows for word in row.split()]
    are_numbers = all(_COMMA_NUMBER.fullmatch(word) for word in words if "," in word)
    counts = {row.count(",") for row in rows}
    if len(rows) > 1 and len(counts) > 1 and all(map(_THOUSANDS.fullmatch, words)):
        return False  # 1,234 among shorter numbers: reading the digits settles or reports it.
    if any(word.endswith(",") for word in words):
        return True
    if request.decimal == "," or not are_numbers:
        is_slip = len(words) == len(rows) and counts == {0, 1} and "," not in above
        return not are_numbers and not is_slip
    if counts == {above.count(",")} and (", " not in above or request.column is not None):
        return True
    if len(words) > len(rows) or len(counts) > 1:
        return False
    # Every line is now like 1,5: one number, or two whole ones.
    firsts = [row.partition(",")[0] for row in rows]
    is_indexed = len(rows) > 1 and (counts_up(firsts) or {*firsts} <= {*(request.names or ())})
    if request.decimal == "." or (is_indexed and counts == {above.count(",")}):
        return is_indexed or request.column is not None or not MAYBE_THOUSANDS.fullmatch(rows[0])
    if len(rows) == 1 and request.length in (1, 2):
        return request.length == 2
    if str(request.column).isdecimal() and not above:
        return True
    if len(rows) == 1 or (is_indexed and len(above.split()) != 1):
        cause = f"{quoted(rows[0])} could be one number or two."
        raise request.error(cause, f"line {line}", DECIMAL_MARKS)
    return False

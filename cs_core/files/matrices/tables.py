"""Delimited text and worksheets to one rectangle of cells, less titles and blank margins."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.scanning import (
    COMMENT_MARK,
    MOST_TITLE_LINES,
    WORD,
    Numbers,
    Vocabulary,
)
from cs_core.files.matrices.source import Source

_COMMENT = re.compile(
    rf'^[ \t"]*{COMMENT_MARK}.*|[ \t]{COMMENT_MARK}[^,;\t"#%\n]*$|\Asep=.$', re.MULTILINE
)
_SPACED_DECIMAL_COMMAS = re.compile(r"\d,\d+(e[+-]?\d+)? +\d+,\d", re.IGNORECASE)
_BRACKETED = re.compile(r"\s*+(?:\w++ *+= *+)?(?:(?:np\.)?array\()?(\[.*\])[\s);]*+", re.DOTALL)
_BIT_ROWS = re.compile(r"\s*+[01]{2,}+(?: *+\n\s*+[01]{2,}+)*+\s*+")
_NETWORKX_WEIGHT = re.compile(r"\{'weight': ([^{},\n]*)\}")
_FENCE = re.compile(r"^```.*", re.MULTILINE)
# For text that is split a cell at a time, which takes far more memory than scanning.
MAX_SPLIT_LINES = 5_000_000


@dataclass(frozen=True)
class Table:
    """Cells as a Vocabulary codes them. ``above`` is a narrower line of text just over them."""

    cells: Indices
    lines: Indices
    vocabulary: Vocabulary
    above: tuple[str, ...] = ()

    @property
    def width(self) -> int:
        return self.cells.shape[1]

    def words(self, row: int) -> list[str]:
        return [self.vocabulary.spelling(value) for value in self.cells[row].tolist()]

    def names(self, values: Indices) -> list[bool]:
        """Which of these values are text, and neither a number nor empty."""
        is_name, spelling = self.vocabulary.is_name, self.vocabulary.spelling
        return [is_name(value) and spelling(value) != "" for value in values.tolist()]

    def header_rows(self) -> int:
        """How many rows at the top hold text where the last row holds numbers."""
        numeric = np.flatnonzero(self.cells[-1] > WORD)
        count = 0
        while count < min(len(self.cells) - 1, MOST_TITLE_LINES):
            row = self.cells[count, numeric]
            if not len(row) or 2 * np.count_nonzero(row <= WORD) <= len(row):
                break
            if not any(self.names(row[row <= WORD][:50])):
                break
            count += 1
        return count

    def heads_an_index(self) -> bool:
        """Whether the first row is an empty corner, then the columns' numbers."""
        return self.vocabulary.spelling(self.cells[0, 0]) == "" and counts_up(self.cells[0, 1:])

    def has_index(self, header_rows: int) -> bool:
        """Whether the header leaves the first column unnamed, as pandas and R do an index."""
        corner = self.vocabulary.spelling(self.cells[max(header_rows - 1, 0), 0])
        unnamed = corner in ("", "Unnamed: 0", "Row") and len(self.cells) > 1 and self.width > 1
        if unnamed and corner == "Row":  # MATLAB's name for row names, but also an edge's row.
            return any(self.names(self.cells[-1, :1]))
        if unnamed:
            return header_rows > 0 or counts_up(self.cells[0, 1:])
        first = self.cells[:, 0]
        labelled = counts_up(first) or all(self.names(first[:50]))
        return not header_rows and 0 < len(self.above) == self.width - 1 and labelled


def counts_up(values: Indices) -> bool:
    return len(values) > 0 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def plain_text(text: str, source: Source) -> str:
    """The text, with a pasted array, rows of bare digits or networkx's weights spelt plainly."""
    if "`" in text:
        text = _FENCE.sub("", text)
    if text[-200:].rstrip("); \n").endswith("]") and (found := _BRACKETED.fullmatch(text)):
        source.notes.append("Read the text as an array in brackets.")
        source.line_word = "row"
        inner = found[1][1:-1]
        rows = inner.replace("\n", " ").split("]") if "[" in inner else re.split("[;\n]", inner)
        cells = (row.replace("[", " ").replace(",", " ").split() for row in rows)
        return "\n".join(" ".join(row) for row in cells if row)
    if _BIT_ROWS.fullmatch(text):
        source.notes.append("Read each digit as one entry.")
        return text.replace("0", "0 ").replace("1", "1 ")
    if "{" in text:
        return _NETWORKX_WEIGHT.sub(r"\1", text.replace("{}", "1"))
    return text


def text_table(text: str, numbers: Numbers, source: Source) -> Table:
    """``numbers`` is the scanned text, which serves as it is where no cell can have been lost."""
    widths = numbers.widths
    if (widths == widths[0]).all():
        top = int(numbers.lines[0])
        body = text.split("\n", top - 1)[-1] if top > 1 else text
        marks = [body.count(mark) for mark in ",;\t" if mark in body]
        gaps = len(numbers) * (widths[0] - 1)
        quoted_data = body.find('"', body.find("\n") + 1) >= 0
        if marks in ([], [gaps]) and not (quoted_data or "#" in body or "%" in body):
            cells = numbers.values.reshape(len(numbers), -1)
            return Table(cells, numbers.lines, numbers.vocabulary)
    if text.count("\n") > MAX_SPLIT_LINES:
        raise source.error(
            f"a table with quotes, comments or uneven rows is limited to {MAX_SPLIT_LINES:,} "
            "lines. Save the numbers alone."
        )
    return cell_table(_split(text, source), source)


def cell_table(rows: Iterable[tuple[int, list[str]]], source: Source) -> Table:
    """The table of these numbered rows."""
    vocabulary = Vocabulary()
    empty, code = vocabulary[""], vocabulary.__getitem__
    lines, coded, open_ended = [], [], 0
    for line, row in rows:
        values = list(map(code, row))
        while values and values[-1] == empty:
            values.pop()
        if values:
            lines.append(line)
            coded.append(values)
            open_ended += len(values) < len(row)
    if not coded:
        raise source.error("it holds no numbers. Choose a file that holds a matrix.")
    counts = Counter(map(len, coded))
    width = max(counts, key=lambda size: (counts[size], size))
    start = 0
    while len(coded[start]) != width and any(map(vocabulary.is_name, set(coded[start]) - {empty})):
        start += 1
    # A printed data frame numbers its columns, and leaves a gap over its index.
    if len(coded[start]) == width - 1 > 2 and counts_up(np.array(coded[start])):
        start += 1
    above = tuple(map(vocabulary.spelling, coded[start - 1])) if start else ()
    if start:
        source.notes.append(f"Skipped the text above {source.line_word} {lines[start]}.")
    height = len(coded) - start - 1
    if width != 2 and height and sorted(coded[start]) == sorted([height, width]):
        source.notes.append(f"Skipped the sizes on {source.line_word} {lines[start]}.")
        start += 1
    for line, values in zip(lines[start:], coded[start:], strict=True):
        if len(values) != width:
            raise source.error(
                f"this row has {len(values):,} entries where others have {width:,}. Fill every "
                "cell, or name the format (format=) if this is no table or edge list.",
                line,
            )
    cells = np.array(coded[start:], dtype=np.int32)
    if open_ended == len(coded):
        source.notes.append("Skipped the empty cells that end each row.")
    margin = int(np.argmax((cells != empty).any(axis=0)))
    return Table(cells[:, margin:], np.array(lines[start:]), vocabulary, above)


def _split(text: str, source: Source) -> Iterator[tuple[int, list[str]]]:
    text = _COMMENT.sub("", text.replace("\xa0", " "))
    # The last line is data, whereas the first may be a title with any punctuation.
    last = text.rstrip(' \n\t,;"').rpartition("\n")[2]
    bare = re.sub(r'"[^"]*"', "x", last).strip()
    delimiter = next((mark for mark in "\t;,|" if mark in bare), " ")
    if delimiter == "," and _SPACED_DECIMAL_COMMAS.search(bare[:1000]):
        delimiter = " "
    if delimiter == "\t" and re.search(r"\d +\d", bare):
        delimiter = " "
    if delimiter == " ":
        text = text.replace("\t", " ").replace(";\n", "\n").removesuffix(";")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            yield reader.line_num, row
    except csv.Error:
        raise source.error(
            "a cell is too long, or its quote never closes. Mend it.", reader.line_num
        ) from None

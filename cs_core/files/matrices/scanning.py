"""Text to whole numbers, remembering the line of each."""

import re
from dataclasses import dataclass
from itertools import chain

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.blocks import blocks
from cs_core.files.matrices.source import Source, quoted

# Values from here down stand for anything but a whole number: see Vocabulary.
WORD = -(2**30)
# A spreadsheet's #N/A or #DIV/0! is a bad entry, which must not hide its line.
COMMENT_MARK = r"[#%](?!N/A|[A-Z/0]{3,6}[!?])"
MOST_TITLE_LINES = 100
_COMMENT = re.compile(COMMENT_MARK.encode() + rb"[^\n]*")
_BLANKS = ',;"\xa0\u202f\u2009\u3000'
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?(nan|inf)", re.ASCII)
_TRUTHS = {"true": 1, "false": 0}


class Vocabulary(dict[str, int]):
    """Maps a cell to its whole number, however spelt, or else to a code of WORD or less."""

    def __init__(self) -> None:
        self.words: list[str] = []

    def __missing__(self, cell: str) -> int:
        word = cell.strip()
        if word != cell:
            value = self[word]
        elif word.lower() in _TRUTHS:
            value = _TRUTHS[word.lower()]
        elif (number := as_number(word)) is not None and number % 1 == 0 and abs(number) < -WORD:
            value = int(number)
        else:
            value = WORD - len(self.words)
            self.words.append(word)
        self[cell] = value
        return value

    def spelling(self, value: int) -> str:
        return self.words[WORD - value] if value <= WORD else str(value)

    def is_name(self, value: int) -> bool:
        return value <= WORD and as_number(self.spelling(value)) is None


def as_number(word: str) -> float | None:
    plain = word.lower().replace(",", ".").replace("−", "-")
    return float(plain) if len(plain) < 64 and _NUMBER.fullmatch(plain) else None


@dataclass(frozen=True)
class Numbers:
    """A text's values. Filled line i is the file's ``lines[i]``, and starts at ``starts[i]``."""

    values: Indices
    starts: Indices
    lines: Indices
    vocabulary: Vocabulary

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def widths(self) -> Indices:
        return np.diff(self.starts)

    def row(self, index: int) -> Indices:
        return self.values[self.starts[index] : self.starts[index + 1]]

    def line_of(self, position: int) -> int:
        return int(self.lines[np.searchsorted(self.starts[:-1], position, side="right") - 1])

    def part(self, start: int, stop: int | None = None) -> "Numbers":
        """These filled lines only."""
        starts = self.starts[start : None if stop is None else stop + 1]
        values = self.values[starts[0] : starts[-1]]
        return Numbers(values, starts - starts[0], self.lines[start:stop], self.vocabulary)

    def without_title(self, source: Source) -> "Numbers":
        """Less any lines at the top that begin with a word."""
        count, most = 0, min(len(self) - 1, MOST_TITLE_LINES)
        while count < most and self.vocabulary.is_name(self.values[self.starts[count]]):
            count += 1
        if count:
            source.notes.append(f"Skipped the text above line {self.lines[count]}.")
        return self.part(count)

    def require_whole(self, source: Source, least: int) -> None:
        if len(self.values) and self.values.min() < least:
            at = int(np.argmax(self.values < least))
            raise source.error(
                f"{quoted(self.vocabulary.spelling(self.values[at]))} does not belong here. "
                f"Use whole numbers from {least} to {-WORD - 1:,}, and start a comment with #.",
                self.line_of(at),
            )


def scan(text: str) -> Numbers:
    """Split at spaces, commas, semicolons and quotes. A # or % starts a comment."""
    data = text.encode() if text.isascii() else re.sub(f"[{_BLANKS}]", " ", text).encode()
    if any(mark in data for mark in (b",", b";", b'"')):
        data = data.translate(bytes.maketrans(b',;"', b"   "))
    # Comments are mostly at the top, and what follows the last is not copied.
    last_comment = max(data.rfind(b"#"), data.rfind(b"%"))
    cut = (data.find(b"\n", last_comment) + 1 or len(data)) if last_comment >= 0 else 0
    head, rest = _COMMENT.sub(b"", data[:cut]), memoryview(data)[cut:]
    vocabulary = Vocabulary()
    values: list[Indices] = [np.zeros(0, np.int32)]
    line_ends = [np.zeros(1, np.int32)]
    count = 0
    for block in chain(blocks(memoryview(head)), blocks(rest)):
        # Words are coded here, in the file's order, whichever thread split the block.
        for positions, words in block.words():
            block.values[positions] = [vocabulary[word] for word in words]
        values.append(block.values)
        line_ends.append(np.add(block.line_ends, count, out=block.line_ends))
        count += len(block.values)
    bounds = np.concatenate(line_ends)
    filled = np.concatenate([[True], bounds[1:] > bounds[:-1]])
    return Numbers(np.concatenate(values), bounds[filled], np.flatnonzero(filled)[1:], vocabulary)

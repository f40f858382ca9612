"""Text to whole numbers, a block at a time in NumPy, remembering the line of each."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Indices
from cs_core.files.matrices.source import Source, quoted

# Values from here down stand for anything but a whole number: see Vocabulary.
WORD = -(2**30)
_BLOCK_BYTES = 1 << 17
# A spreadsheet's #N/A or #DIV/0! is a bad entry, which must not hide its line.
COMMENT_MARK = r"[#%](?!N/A|[A-Z/0]{3,6}[!?])"
MOST_TITLE_LINES = 100
_COMMENT = re.compile(COMMENT_MARK + r"[^\n]*")
_GAP = re.compile(rb"[\0- ]")
_BLANKS = ',;"\xa0\u202f\u2009\u3000'
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?(nan|inf)", re.ASCII)
_TRUTHS = {"true": 1, "false": 0}
_EACH_BYTE = 0x0101010101010101
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], dtype=np.uint64)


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
    last_comment = max(text.rfind("#"), text.rfind("%"))
    if last_comment >= 0:
        cut = text.find("\n", last_comment) + 1 or len(text)
        text = _COMMENT.sub("", text[:cut]) + text[cut:]
    data = text.encode() if text.isascii() else re.sub(f"[{_BLANKS}]", " ", text).encode()
    if any(mark in data for mark in (b",", b";", b'"')):
        data = data.translate(bytes.maketrans(b',;"', b"   "))
    vocabulary = Vocabulary()
    values: list[Indices] = [np.zeros(0, np.int32)]
    line_ends = [np.zeros(1, np.int32)]
    start = count = 0
    while start < len(data):
        gap = _GAP.search(data, start + _BLOCK_BYTES)
        stop = gap.end() if gap else len(data)
        ending = b"\n" if stop == len(data) else b""
        found, ends = _scan_block(b" " * 8 + data[start:stop] + ending, vocabulary)
        values.append(found)
        line_ends.append((ends + count).astype(np.int32))
        start, count = stop, count + len(found)
    bounds = np.concatenate(line_ends)
    filled = np.concatenate([[True], bounds[1:] > bounds[:-1]])
    return Numbers(np.concatenate(values), bounds[filled], np.flatnonzero(filled)[1:], vocabulary)


def _scan_block(block: bytes, vocabulary: Vocabulary) -> tuple[Indices, Indices]:
    """The block's values, and how many come before each newline."""
    characters = np.frombuffer(block, np.uint8)
    blanks = np.flatnonzero(characters <= ord(" "))[7:]
    ends, lengths = blanks[1:], np.diff(blanks) - 1
    newlines = np.flatnonzero(characters.take(ends) == ord("\n"))
    if lengths.all():
        line_ends = newlines + 1
    else:
        filled = np.greater(lengths, 0)
        line_ends = np.cumsum(filled)[newlines]
        ends, lengths = ends[filled], lengths[filled]

    # Each word's last eight bytes are loaded as one integer, and its digits joined in pairs.
    digits = _eight_bytes_before(block, ends)
    digits ^= np.uint64(ord("0") * _EACH_BYTE)
    digits &= _LAST_BYTES.take(lengths, mode="clip")
    past_nine = ((digits + np.uint64(0x76 * _EACH_BYTE)) | digits) & np.uint64(0x80 * _EACH_BYTE)
    for bits, keep in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF)):
        digits *= np.uint64((10 ** (bits // 8) << bits) + 1)
        digits >>= np.uint64(bits)
        digits &= np.uint64(keep)
    values = digits.astype(np.int32)

    others = np.flatnonzero((past_nine != 0) | (lengths > 8))
    if others.size:
        values[others] = _look_up(block, ends[others], lengths[others], vocabulary)
    return values, line_ends


def _eight_bytes_before(block: bytes, ends: Indices) -> NDArray[np.uint64]:
    return np.ndarray((len(block) - 7,), "<u8", block, strides=(1,))[ends - 8]


def _look_up(
    block: bytes, ends: Indices, lengths: Indices, vocabulary: Vocabulary
) -> NDArray[np.int32]:
    values = np.empty(len(ends), np.int32)
    starts, left = ends - lengths, np.ones(len(ends), dtype=bool)
    # Most such words are one of a few, such as 1.0e+00, and those are matched all at once.
    for _ in range(3):
        first = np.argmax(left)
        if left[first] and lengths[first] <= 32:
            word = block[starts[first] : ends[first]]
            same = np.flatnonzero(left & (lengths == len(word)))
            for back in range(0, len(word), 8):
                pieces = _eight_bytes_before(block, ends[same] - back)
                pieces &= _LAST_BYTES[min(len(word) - back, 8)]
                same = same[pieces == pieces[0]]
            values[same], left[same] = vocabulary[word.decode()], False
    spans = zip(starts[left].tolist(), ends[left].tolist(), strict=True)
    values[left] = [vocabulary[block[start:end].decode()] for start, end in spans]
    return values

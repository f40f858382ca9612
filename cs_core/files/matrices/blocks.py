"""Bytes split at blanks and their digits read, a block at a time in NumPy, on every core."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Indices
from cs_core.budget import WORKERS

_BLOCK_BYTES = 1 << 18
_GAP = re.compile(rb"[\0- ]")
_EACH_BYTE = 0x0101010101010101
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], dtype=np.uint64)


@dataclass(frozen=True)
class Block:
    data: bytes
    values: NDArray[np.int32]
    """One for each word. Only those of up to eight digits are filled in."""
    line_ends: NDArray[np.int32]
    """How many values come before each newline."""
    repeated: list[tuple[Indices, str]]
    others: Indices
    """Rows of the remaining words' positions among the values, starts and ends in the data."""

    def words(self) -> Iterator[tuple[Indices, list[str]]]:
        """The positions not filled in, with a word for each, or one for all."""
        for positions, word in self.repeated:
            yield positions, [word]
        spans = self.others[1:].T.tolist()
        yield self.others[0], [self.data[start:end].decode() for start, end in spans]


def blocks(data: memoryview) -> Iterator[Block]:
    """In order. The last line is given a newline if it has none."""
    cuts = [0]
    while cuts[-1] < len(data):
        gap = _GAP.search(data, cuts[-1] + _BLOCK_BYTES)
        cuts.append(gap.end() if gap else len(data))
    split = partial(_split, data)
    if len(cuts) <= 2:
        yield from map(split, pairwise(cuts))
        return
    with ThreadPoolExecutor(WORKERS) as pool:
        yield from pool.map(split, pairwise(cuts))


def _split(whole: memoryview, span: tuple[int, int]) -> Block:
    ending = b"\n" if span[1] == len(whole) and whole[-1:] != b"\n" else b""
    data = b"".join([b" " * 8, whole[slice(*span)], ending])
    characters = np.frombuffer(data, np.uint8)
    blanks = np.flatnonzero(characters <= ord(" "))[7:]
    ends, lengths = blanks[1:], np.diff(blanks) - 1
    newlines = np.flatnonzero(characters.take(ends) == ord("\n"))
    if lengths.all():
        line_ends = newlines + 1
    else:
        filled = np.greater(lengths, 0)
        line_ends = np.cumsum(filled)[newlines]
        ends, lengths = ends[filled], lengths[filled]

    # The eight bytes from every offset. The copy aligns them, which makes loads three times faster.
    windows = np.ndarray((len(data) - 7,), "<u8", data, strides=(1,)).copy()
    # Each word's last eight bytes are loaded as one integer, and its digits joined in pairs.
    digits = windows.take(ends - 8)
    digits ^= np.uint64(ord("0") * _EACH_BYTE)
    digits &= _LAST_BYTES.take(lengths, mode="clip")
    past_nine = ((digits + np.uint64(0x76 * _EACH_BYTE)) | digits) & np.uint64(0x80 * _EACH_BYTE)
    for bits, keep in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF)):
        digits *= np.uint64((10 ** (bits // 8) << bits) + 1)
        digits >>= np.uint64(bits)
        digits &= np.uint64(keep)

    left = np.flatnonzero((past_nine != 0) | (lengths > 8))
    repeated: list[tuple[Indices, str]] = []
    # Most other words are one of a few, such as 1.0e+00, and those are matched all at once.
    while len(left) and len(repeated) < 3 and (length := int(lengths[left[0]])) <= 32:
        own_ends, same = ends.take(left), lengths.take(left) == length
        for back in range(0, length, 8):
            pieces = windows.take(own_ends - (back + 8), mode="clip")
            pieces &= _LAST_BYTES[min(length - back, 8)]
            same &= pieces == pieces[0]
        repeated.append((left[same], data[own_ends[0] - length : own_ends[0]].decode()))
        left = left[~same]
    others = np.array([left, ends[left] - lengths[left], ends[left]], dtype=np.int32)
    return Block(data, digits.astype(np.int32), line_ends.astype(np.int32), repeated, others)

"""What the stages of reading a vector hand to each other."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cs_core.arrays import Indices
from cs_core.errors import InputError

MAX_VALUES = 10_000_000
LEFT_OUT = "'...' stands for values that were left out. Save the whole vector to a file."

_NUMBER = re.compile(r"[-+]?[.,]?[0-9](?:[0-9.,']| (?=[0-9]{3}\b))*(?:[eEdD][-+]?[0-9]+)?")
_NOT_FINITE = re.compile(r"(?i)[-+]?(?:nan|inf|infinity)|<?na>?|#?n/a|null|none|#[a-z/0]+[!?]")


@dataclass(frozen=True)
class Request:
    """The file's name, and what the caller knows of its contents."""

    name: str
    column: str | int | None
    decimal: str | None
    length: int | None
    role: str

    def error(self, message: str, line: int | np.integer | None = None) -> InputError:
        return InputError(f"{self.name}{'' if line is None else f', line {line}'}: {message}")

    def refuse_too_many(self, count: int) -> None:
        if count > MAX_VALUES:
            raise self.error(f"it is past the limit of {MAX_VALUES:,} values. Use fewer.")

    def pick(self, shapes: dict[str, tuple[int, ...]]) -> str:
        """Which of a file's named arrays is the vector."""
        vectors = [key for key, size in shapes.items() if 0 < math.prod(size) == max(size or [1])]
        if not vectors:
            raise self.error("it holds no vector of real numbers. Save one row or column.")
        wanted = str(self.role if self.column is None else self.column)
        options = [key for key in vectors if key == wanted]
        options = options or [key for key in vectors if key.casefold() == wanted.casefold()]
        if not options and self.column is None:
            options = [key for key in vectors if math.prod(shapes[key]) > 1] or vectors
            options = [key for key in options if math.prod(shapes[key]) == self.length] or options
        if len(options) != 1:
            names = ", ".join(map(quoted, vectors[:8]))
            raise self.error(
                f"no single vector is named {quoted(wanted)}. Set column to one of: {names}."
            )
        self.refuse_too_many(math.prod(shapes[options[0]]))
        return options[0]


@dataclass(frozen=True, eq=False)
class Entries:
    """The vector as printed: each entry's text and line, and how they were found."""

    texts: list[str]
    lines: Indices
    layout: str
    power: int | None = None
    """The power of ten that MATLAB prints once, above all the entries."""
    commas_are_decimal: bool = False


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows of cells, kept in one flat list: a list per row would double the time."""

    cells: list[str]
    widths: Indices
    lines: Indices
    semicolons: bool = False
    spaced: bool = False

    @classmethod
    def from_rows(cls, rows: list[list[str]], lines: list[int]) -> Grid:
        widths = np.fromiter(map(len, rows), np.int64, len(rows))
        return cls([cell for row in rows for cell in row], widths, np.array(lines, dtype=np.int64))

    def __len__(self) -> int:
        return len(self.widths)

    @cached_property
    def starts(self) -> Indices:
        return np.concatenate(([0], np.cumsum(self.widths)))

    def row(self, at: int) -> list[str]:
        return [cell.strip() for cell in self.cells[self.starts[at] : self.starts[at + 1]]]

    def column(self, at: int) -> list[str]:
        """A column's cells; a row too short to reach it gives an empty one."""
        if self.widths.min() == self.widths.max() > at:
            return list(map(str.strip, self.cells[at :: int(self.widths[0])]))
        places = np.where(self.widths > at, self.starts[:-1] + at, -1).tolist()
        return [self.cells[place].strip() if place >= 0 else "" for place in places]

    def without_first(self, rows: int) -> Grid:
        if rows == 0:
            return self
        cells = self.cells[self.starts[rows] :]
        return replace(self, cells=cells, widths=self.widths[rows:], lines=self.lines[rows:])

    def flattened(self, layout: str) -> Entries:
        return Entries(list(map(str.strip, self.cells)), np.repeat(self.lines, self.widths), layout)


def is_value(cell: str) -> bool:
    """Is this a number, or a program's word for a missing one? Neither can be a heading."""
    return bool(_NUMBER.fullmatch(cell)) or is_not_finite(cell)


def is_not_finite(cell: str) -> bool:
    return bool(_NOT_FINITE.fullmatch(cell))


def counts_up(cells: list[str]) -> bool:
    """Are these 0, 1, 2, … or 1, 2, 3, …, as an index is?"""
    try:
        first = float(cells[0])
        return first in (0, 1) and all(
            float(cell) == at for at, cell in enumerate(cells, int(first))
        )
    except (ValueError, IndexError):
        return False


def quoted(text: str) -> str:
    """A user's text, short enough and safe for a one-line message."""
    return repr(text if len(text) <= 30 else text[:29] + "…")

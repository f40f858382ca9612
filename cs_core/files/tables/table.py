"""The table of cells. A cell is known by its place: its position in the file's one run of cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache, cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Floats, Indices, Mask
from cs_core.files.tables.words import number

_CHUNK = 4096
_SHOWN_ROWS, _SHOWN_COLUMNS = 10, 14


class Role(IntEnum):
    UNREAD, EMPTY, VALUE, LABEL, HEADER, TITLE, COMMENT, FAULT = range(8)


class Preview(NamedTuple):
    """The top of a table, and the row of any fault: each row's line, cells and whole width."""

    rows: list[tuple[int, list[tuple[str, Role]], int]]
    last_line: int


@dataclass(frozen=True, eq=False)
class Table:
    """Rows of stripped text, less blank rows. Negative places are empty cells that pad the rows."""

    cells: NDArray[Any]
    widths: Indices
    lines: Indices
    separator: str = "\t"
    comments: dict[int, str] = field(default_factory=dict)
    """By line."""
    is_sheet: bool = False
    power: int | None = None
    """The power of ten that MATLAB prints once, above all the entries."""

    @classmethod
    def of(cls, cells: Iterable[str], widths: Any, lines: Any, **more: Any) -> Table:
        widths, lines = np.asarray(widths, np.int64), np.asarray(lines, np.int64)
        padding = [""] * max(len(widths), 1)
        flat = np.fromiter(chain(cells, padding), object, widths.sum() + len(padding))
        return cls(flat, widths, lines, **more)

    @classmethod
    def of_rows(cls, rows: Sequence[Sequence[str]], lines: Any, **more: Any) -> Table:
        return cls.of(chain.from_iterable(rows), list(map(len, rows)), lines, **more)

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def starts(self) -> Indices:
        return np.concatenate([[0], np.cumsum(self.widths)])

    @cached_property
    def filled(self) -> Mask:
        return self.cells.astype(bool)

    @cached_property
    def counts(self) -> Indices:
        """The filled cells of each row."""
        return self.widths - np.diff(np.searchsorted(np.flatnonzero(~self.filled), self.starts))

    @cached_property
    def numbers(self) -> Floats:
        """Each cell's number, or NaN."""
        found, careful = np.full(len(self.cells), np.nan), cache(number)
        for at in range(0, self.starts[-1], _CHUNK):
            cells = self.cells[at : at + _CHUNK]
            try:  # NumPy's cast is several times faster, but would read 1_2 as 12.
                if "_" in "".join(cells.tolist()):
                    raise ValueError
                found[at : at + _CHUNK] = cells
            except ValueError:
                found[at : at + _CHUNK] = list(map(careful, cells.tolist()))
        return found

    def row(self, at: int) -> list[str]:
        return self.cells[self.starts[at] : self.starts[at + 1]].tolist()

    def places(self, top: int, bottom: int | None = None) -> Indices:
        """The filled cells from row ``top`` to just above row ``bottom``."""
        bottom = len(self) if bottom is None else bottom
        start, stop = self.starts[np.minimum([top, bottom], len(self))]
        return start + np.flatnonzero(self.filled[start:stop])

    def grid(self, top: int, width: int) -> Indices:
        """The places of the rows from ``top`` on, cut or padded to one width."""
        across, padding = np.arange(width), np.arange(top - len(self), 0)[:, None]
        is_within = across < self.widths[top:, None]
        return np.where(is_within, self.starts[top:-1, None] + across, padding)

    def rows_of(self, places: Any) -> Indices:
        places = places % len(self.cells)
        rows = np.searchsorted(self.starts, places, side="right") - 1
        return np.minimum(np.where(rows < len(self), rows, places - self.starts[-1]), len(self) - 1)

    def preview(self, roles: NDArray[np.uint8]) -> Preview:
        faults = self.rows_of(np.flatnonzero(roles == Role.FAULT)[:1]).tolist()
        notes = list(self.comments.items())[:3]
        rows = [(line, [(text, Role.COMMENT)], 1) for line, text in notes]
        for at in {*range(min(len(self), _SHOWN_ROWS)), *faults}:
            places = range(self.starts[at], self.starts[at + 1])[:_SHOWN_COLUMNS]
            cells = [(self.cells[place], Role(roles[place])) for place in places]
            rows.append((int(self.lines[at]), cells, int(self.widths[at])))
        return Preview(sorted(rows), int(self.lines.max(initial=0)))

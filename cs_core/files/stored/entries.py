"""What the formats that state a shape all give: named arrays, read only when wanted."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Indices
from cs_core.files.reading import Reading
from cs_core.graphs.graph import MAX_EDGES, MAX_NODES
from cs_core.graphs.names import quoted


@dataclass(frozen=True, eq=False)
class Entries:
    """An array's stored values, with rows and columns that count from ``base``."""

    shape: tuple[int, ...]
    rows: Indices
    columns: Indices
    values: NDArray[Any]
    base: int = 0
    places: Indices | None = None
    """Each value's cell, in a text."""

    def place(self, at: int) -> int | None:
        return None if self.places is None else int(self.places[at])

    def check(self, reading: Reading) -> None:
        """Refuse an entry that lies outside the shape, or is given twice."""
        base, (m, n) = self.base, self.shape
        check_size(reading, m, n, len(self.rows))
        for what, indices, size in (("row", self.rows, m), ("column", self.columns, n)):
            if (outside := (indices < base) | (indices >= size + base)).any():
                raise reading.stop(
                    f"{what} {indices[outside.argmax()]} is out of range. "
                    f"Use {base} to {size - 1 + base}, or correct the matrix's size.",
                    self.place(int(outside.argmax())),
                )
        keys = self.columns.astype(np.int64) * (m + 1) + self.rows
        if not np.diff(np.sort(keys)).all():
            order = np.argsort(keys, kind="stable")
            at = int(order[1:][np.diff(keys[order]) == 0].min())
            cause = f"row {self.rows[at]}, column {self.columns[at]} is given twice. Give it once."
            raise reading.stop(cause, self.place(at))

    def dense(self) -> NDArray[Any]:
        array = np.zeros(self.shape, self.values.dtype)
        array[self.rows - self.base, self.columns - self.base] = self.values
        return array


class Variable(NamedTuple):
    shape: tuple[int, ...]
    """() if it is of a kind that cannot be read."""
    load: Callable[[Reading], Entries]


def dense_entries(array: NDArray[Any], reading: Reading) -> Entries:
    if array.dtype.kind not in "biuf":
        raise reading.stop(f"it holds {array.dtype.name} values. Save real numbers.")
    if array.ndim != 2 and (reading.request.role == "A" or array.size != max(array.shape or [1])):
        raise reading.stop(f"the array has shape {array.shape}. Save one with two dimensions.")
    array = array if array.ndim == 2 else array.reshape(-1, 1)
    check_size(reading, len(array), array.shape[1], int(np.count_nonzero(array)))
    rows, columns = np.nonzero(array)
    return Entries(array.shape, rows, columns, array[rows, columns])


def unreadable(name: str, kind: str, cure: str = "Save it as plain real numbers.") -> Variable:
    def refuse(reading: Reading) -> Entries:
        raise reading.stop(f"{quoted(name) if name else 'it'} is {kind}. {cure}")

    return Variable((), refuse)


def not_numbers(name: str, kind: str) -> Variable:
    """Text or the like, which matters only if it has the name that is wanted."""
    return unreadable(name, kind)._replace(shape=(0, 0))


def check_size(reading: Reading, m: int, n: int, entries: int = 0, place: Any = None) -> None:
    if min(m, n) < 1:
        raise reading.stop(f"the array is {m} × {n}. Give it a row and a column at least.", place)
    if max(m, n) > MAX_NODES or entries > MAX_EDGES:
        raise reading.stop(
            f"the array claims to be {m:,} × {n:,} with {entries:,} entries, past the limit. "
            f"Use at most {MAX_NODES:,} rows and columns, and {MAX_EDGES:,} entries.",
            place,
        )

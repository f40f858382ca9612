"""MATLAB's .mat, levels 4 and 5 (-v4, -v6, -v7).

It is parsed here, since SciPy's compiled reader trusts the sizes and type codes in a file.
"""

import struct
import zlib
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.files import archives
from cs_core.files.reading import Reading
from cs_core.files.request import Request
from cs_core.files.stored.entries import (
    Entries,
    Variable,
    check_size,
    dense_entries,
    not_numbers,
    unreadable,
)
from cs_core.files.stored.numpy_files import compressed

_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_TYPES |= {12: "i8", 13: "u8"}
_OLD_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_MATRIX, _COMPRESSED = 14, 15
_CELL, _STRUCT, _TEXT, _SPARSE, _NUMERIC = 1, 2, 4, 5, range(6, 16)
_COMPLEX = 0x800
_MOST_ELEMENTS, _MOST_DEPTH = 50_000, 4
_HDF5 = b"\x89HDF\r\n\x1a\n"

Element = tuple[int, memoryview]
Named = tuple[str, Variable]


def recognises(data: bytes) -> bool:
    newer = data[124:128] in (b"\0\1IM", b"\1\0MI") or data.startswith((b"MATLAB 5.0 MAT", _HDF5))
    return newer or data.startswith((b"MATLAB 7.3 MAT", b"Octave-1-")) or bool(_old_order(data))


def variables(data: bytes, request: Request) -> dict[str, Variable]:
    if data.startswith((b"MATLAB 7.3", b"Octave-1-", _HDF5)):
        raise request.error(
            "MATLAB 7.3, HDF5 and Octave binary files are not read. "
            f"Save it with save('{request.role}.mat', '{request.role}', '-v7')."
        )
    with archives.damage_refused(request.name, "a MATLAB file"):
        if order := _old_order(data):
            return dict(islice(_old_variables(memoryview(data), order), _MOST_ELEMENTS))
        level5 = Level5({b"IM": "<", b"MI": ">"}[data[126:128]], request)
        return dict(level5.variables(memoryview(data)[128:]))


class Level5:
    def __init__(self, order: str, request: Request) -> None:
        self.order, self.request = order, request
        self.unpacked = self.elements_seen = 0

    def variables(self, data: memoryview) -> Iterator[Named]:
        for kind, body in self._elements(data):
            if kind == _COMPRESSED:
                kind, body = self._inflate(body)
            if kind == _MATRIX:
                yield from self._variable(body, "", 0)

    def _elements(self, data: memoryview) -> Iterator[Element]:
        at = 0
        while at < len(data):
            self.elements_seen += 1
            if self.elements_seen > _MOST_ELEMENTS:
                raise self.request.error("it holds too many variables. Save the one by itself.")
            kind, size = struct.unpack_from(self.order + "II", data, at)
            if kind >> 16:  # Up to four bytes share the eight of their tag.
                yield kind & 0xFFFF, data[at + 4 : at + 4 + min(kind >> 16, 4)]
                at += 8
                continue
            if at + 8 + size > len(data):
                raise EOFError
            yield kind, data[at + 8 : at + 8 + size]
            at += 8 + size + (0 if kind == _COMPRESSED else -size % 8)

    def _inflate(self, packed: memoryview) -> Element:
        kind, size = struct.unpack(self.order + "II", zlib.decompressobj().decompress(packed, 8))
        self.unpacked += size
        archives.refuse_unpacked(self.unpacked, self.request.name)
        stream = zlib.decompressobj()
        whole = stream.decompress(packed, size + 16)
        if not stream.eof:  # The checksum is at the end.
            raise EOFError
        return kind, memoryview(whole)[8 : 8 + size]

    def _array(self, element: Element) -> NDArray[Any]:
        return np.frombuffer(element[1], self.order + _TYPES[element[0]])

    def _variable(self, body: memoryview, name: str, depth: int) -> Iterator[Named]:
        parts = self._elements(body)
        flags = int(self._array(next(parts))[0]) if len(body) else 0
        kind = flags & 0xFF
        if kind not in (_CELL, _STRUCT, _TEXT, _SPARSE, *_NUMERIC):
            return
        shape = tuple(int(size) for size in self._array(next(parts))[:32])
        name += bytes(next(parts)[1][:64]).decode("latin-1")
        if kind == _TEXT or (kind == _CELL and max(shape) > 1):
            yield name, not_numbers(name, "text" if kind == _TEXT else "a cell array")
        if flags & _COMPLEX:
            yield name, unreadable(name, "complex")
        elif kind == _SPARSE or kind in _NUMERIC:
            yield name, Variable(shape, partial(self._load, kind, shape, list(islice(parts, 3))))
        elif depth < _MOST_DEPTH and kind == _CELL:
            for index, (_, cell) in enumerate(parts, 1):
                yield from self._variable(cell, f"{name}{{{index}}}", depth + 1)
        elif depth < _MOST_DEPTH and kind == _STRUCT and shape == (1, 1):
            length, fields = int(self._array(next(parts))[0]), next(parts)[1]
            for index, (_, value) in enumerate(parts):
                field = bytes(fields[index * length :][: min(length, 64)]).split(b"\0")[0]
                yield from self._variable(value, f"{name}.{field.decode('latin-1')}", depth + 1)

    def _load(
        self, kind: int, shape: tuple[int, ...], parts: list[Element], reading: Reading
    ) -> Entries:
        with archives.damage_refused(self.request.name, "a MATLAB file"):
            if kind != _SPARSE:
                return dense_entries(self._array(parts[0]).reshape(shape, order="F"), reading)
            check_size(reading, *shape)
            rows, starts = map(self._array, parts[:2])
            count, (kind, stored) = int(starts[-1]), parts[2]
            # MATLAB stores a logical's values one byte each, yet tags them as doubles.
            is_logical = len(stored) < count * np.dtype(_TYPES[kind]).itemsize
            values = self._array(
                (2, stored) if is_logical or len(stored) == len(rows) else parts[2]
            )
            return compressed("csc", shape, values[:count].astype(np.float64), rows[:count], starts)


def _old_order(data: bytes) -> str | None:
    """The byte order, if the data begins as a level 4 file does."""
    for order, machine in (("<", 0), (">", 1000)):
        if len(data) > 21:
            code, _, _, imaginary, length = struct.unpack_from(order + "5I", data)
            known = 0 <= code - machine < 53 and code % 10 < 3 and imaginary < 2
            if known and 1 < length <= 64 and data[20:21].isalpha():
                return order
    return None


def _old_variables(data: memoryview, order: str) -> Iterator[Named]:
    at = 0
    while at < len(data):
        code, m, n, imaginary, length = struct.unpack_from(order + "5I", data, at)
        name = bytes(data[at + 20 : at + 20 + min(length, 64)]).rstrip(b"\0").decode("latin-1")
        at += 20 + length
        values = np.frombuffer(data, order + _OLD_TYPES[code % 100 // 10], m * n, at)
        at += values.nbytes * (2 if imaginary else 1)
        table = values.reshape(n, m).T
        if imaginary:
            yield name, unreadable(name, "complex")
        elif code % 10 == 0:
            yield name, Variable((m, n), partial(dense_entries, table))
        elif code % 10 == 2 and n == 3:  # Lines of row, column and value; the last has the size.
            with np.errstate(invalid="raise"):
                rows, columns = table[:, :2].T.astype(np.int64)
            found = Entries(
                (int(rows[-1]), int(columns[-1])), rows[:-1], columns[:-1], table[:-1, 2], 1
            )
            yield name, Variable(found.shape, partial(lambda found, _: found, found))

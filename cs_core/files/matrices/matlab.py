"""MATLAB's .mat, levels 4 and 5 (-v4, -v6, -v7).

It is parsed here, since SciPy's compiled reader trusts the sizes and type codes in a file.
"""

import struct
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.files import archives
from cs_core.files.matrices.entries import choose, from_dense, from_triples, run_owners
from cs_core.files.matrices.source import Source
from cs_core.graphs.graph import Graph

_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_TYPES |= {12: "i8", 13: "u8"}
_OLD_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_MATRIX, _COMPRESSED = 14, 15
_CELL, _STRUCT, _SPARSE, _NUMERIC = 1, 2, 5, range(6, 16)
_COMPLEX = 0x800
_MOST_ELEMENTS, _MOST_DEPTH = 50_000, 4
_HDF5 = b"\x89HDF\r\n\x1a\n"

Element = tuple[int, memoryview]
Variable = tuple[str, tuple[tuple[int, ...], Callable[[], Graph]]]


def recognises(data: bytes) -> bool:
    newer = data[124:128] in (b"\0\1IM", b"\1\0MI") or data.startswith((b"MATLAB 5.0 MAT", _HDF5))
    return newer or data.startswith((b"MATLAB 7.3 MAT", b"Octave-1-")) or bool(_old_order(data))


def read(data: bytes, source: Source) -> Graph:
    if data.startswith((b"MATLAB 7.3", b"Octave-1-", _HDF5)):
        raise source.error(
            "MATLAB 7.3, HDF5 and Octave binary files are not read. "
            "Save it with save('H.mat', 'H', '-v7')."
        )
    with archives.damage_refused(source.name, "a MATLAB file"):
        if order := _old_order(data):
            found = islice(_old_variables(memoryview(data), order, source), _MOST_ELEMENTS)
            return choose(dict(found), source)
        level5 = Level5({b"IM": "<", b"MI": ">"}[data[126:128]], source)
        return choose(dict(level5.variables(memoryview(data)[128:])), source)


class Level5:
    def __init__(self, order: str, source: Source) -> None:
        self.order, self.source = order, source
        self.unpacked = self.elements_seen = 0

    def variables(self, data: memoryview) -> Iterator[Variable]:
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
                raise self.source.error("it holds too many variables. Save the matrix by itself.")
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
        archives.refuse_unpacked(self.unpacked, self.source.name)
        stream = zlib.decompressobj()
        whole = stream.decompress(packed, size + 16)
        if not stream.eof:  # The checksum is at the end.
            raise EOFError
        return kind, memoryview(whole)[8 : 8 + size]

    def _array(self, element: Element) -> NDArray[Any]:
        return np.frombuffer(element[1], self.order + _TYPES[element[0]])

    def _variable(self, body: memoryview, name: str, depth: int) -> Iterator[Variable]:
        parts = self._elements(body)
        flags = int(self._array(next(parts))[0]) if len(body) else 0
        kind = flags & 0xFF
        if flags & _COMPLEX or kind not in (_CELL, _STRUCT, _SPARSE, *_NUMERIC):
            return
        shape = tuple(int(size) for size in self._array(next(parts))[:32])
        name += bytes(next(parts)[1][:64]).decode("latin-1")
        if kind == _SPARSE or kind in _NUMERIC:
            reader = self._sparse if kind == _SPARSE else self._dense
            yield name, (shape, partial(reader, shape, list(islice(parts, 3))))
        elif depth < _MOST_DEPTH and kind == _CELL:
            for index, (_, cell) in enumerate(parts, 1):
                yield from self._variable(cell, f"{name}{{{index}}}", depth + 1)
        elif depth < _MOST_DEPTH and shape == (1, 1):
            length, fields = int(self._array(next(parts))[0]), next(parts)[1]
            for index, (_, value) in enumerate(parts):
                field = bytes(fields[index * length :][: min(length, 64)]).split(b"\0")[0]
                yield from self._variable(value, f"{name}.{field.decode('latin-1')}", depth + 1)

    def _dense(self, shape: tuple[int, ...], parts: list[Element]) -> Graph:
        self.source.check_size(*shape)
        return from_dense(self._array(parts[0]).reshape(shape, order="F"), self.source)

    def _sparse(self, shape: tuple[int, ...], parts: list[Element]) -> Graph:
        m, n = shape
        self.source.check_size(m, n)
        rows, starts = (self._array(part).astype(np.int64, casting="safe") for part in parts[:2])
        columns = run_owners(starts, n, len(rows), self.source)
        count, (kind, stored) = len(columns), parts[2]
        # MATLAB stores a logical's values one byte each, yet tags them as doubles.
        if len(stored) < count * np.dtype(_TYPES[kind]).itemsize or len(stored) == len(rows):
            values = np.frombuffer(stored, np.uint8)
        else:
            values = self._array(parts[2])
        return from_triples((m, n), rows[:count], columns, values[:count], self.source)


def _old_order(data: bytes) -> str | None:
    """The byte order, if the data begins as a level 4 file does."""
    for order, machine in (("<", 0), (">", 1000)):
        if len(data) > 21:
            code, _, _, imaginary, length = struct.unpack_from(order + "5I", data)
            known = 0 <= code - machine < 53 and code % 10 < 3 and imaginary < 2
            if known and 1 < length <= 64 and data[20:21].isalpha():
                return order
    return None


def _old_variables(data: memoryview, order: str, source: Source) -> Iterator[Variable]:
    at = 0
    while at < len(data):
        code, m, n, imaginary, length = struct.unpack_from(order + "5I", data, at)
        name = bytes(data[at + 20 : at + 20 + min(length, 64)]).rstrip(b"\0").decode("latin-1")
        at += 20 + length
        values = np.frombuffer(data, order + _OLD_TYPES[code % 100 // 10], m * n, at)
        at += values.nbytes * (2 if imaginary else 1)
        table = values.reshape(n, m).T
        if code % 10 == 0 and not imaginary:
            yield name, ((m, n), partial(from_dense, table, source))
        elif code % 10 == 2 and n == 3:  # Lines of row, column and value; the last has the size.
            shape = (int(table[-1, 0]), int(table[-1, 1]))
            with np.errstate(invalid="raise"):
                rows, columns = table[:-1, :2].T.astype(np.int64) - 1
            yield name, (shape, partial(from_triples, shape, rows, columns, table[:-1, 2], source))

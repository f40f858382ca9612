"""Vectors in NumPy, MATLAB and Excel files, through the guarded loaders that matrices use."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from cs_core.arrays import Floats
from cs_core.files.archives import ZIP_MARK, damage_refused, zip_members
from cs_core.files.matrices import matlab, numpy_files
from cs_core.files.matrices.entries import run_owners
from cs_core.files.matrices.source import Source
from cs_core.files.vectors.cells import Entries, Grid, Request, quoted
from cs_core.files.vectors.printouts import from_text
from cs_core.files.vectors.tables import from_table
from cs_core.files.workbook import sheet_rows

Stored = tuple[Floats, float, str]
"""The values, the bound on their rounding, and where they were found."""

_PICKLED = "it holds pickled objects, which could run code. Save plain numbers with numpy.save."
_REFUSED = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): _PICKLED,
    (b"\xd0\xcf\x11\xe0",): "it is an old or encrypted Excel file. Save it as .xlsx or CSV.",
    (b"RDX2\n", b"RDX3\n", b"X\n\0\0"): "it is an R data file. Save it with write.csv.",
}


def from_binary(data: bytes, request: Request) -> Stored | Entries | None:
    """The vector in a binary file; None if the file is of no binary kind."""
    if data.startswith(numpy_files.MARK):
        return _stored(_npy(data, request), "a NumPy array", request.column, request)
    if data.startswith(ZIP_MARK):
        members = zip_members(data, request.name)
        if "[Content_Types].xml" in members:
            return _sheet(data, request)
        arrays = {k[:-4]: _npy(v, request) for k, v in members.items() if numpy_files.is_npy(k)}
        key = request.pick({key: array.shape for key, array in arrays.items()})
        return _stored(arrays[key], f"the NumPy array {quoted(key)}", None, request)
    if matlab.recognises(data):
        return _mat(data, request)
    for marks, message in _REFUSED.items():
        if data.startswith(marks):
            raise request.error(message)
    return None


def _npy(data: bytes, request: Request) -> NDArray[Any]:
    array = numpy_files.read_array(data, Source(request.name))
    if array is None:
        raise request.error(_PICKLED)
    return array


class _MatValues(matlab.Level5):
    """The same walk through the file, ending in arrays instead of graphs."""

    def _dense(self, shape: tuple[int, ...], parts: list[matlab.Element]) -> Any:
        return self._array(parts[0]).reshape(shape, order="F")

    def _sparse(self, shape: tuple[int, ...], parts: list[matlab.Element]) -> Any:
        rows, starts = (self._array(part).astype(np.int64, casting="safe") for part in parts[:2])
        columns = run_owners(starts, shape[1], len(rows), self.source)
        if rows.min(initial=0) < 0:
            raise IndexError
        values = np.zeros(shape)
        values[rows[: len(columns)], columns] = self._array(parts[2])[: len(columns)]
        return values


def _mat(data: bytes, request: Request) -> Stored:
    order = {b"\0\1IM": "<", b"\1\0MI": ">"}.get(data[124:128])
    if order is None:
        raise request.error(
            "it is cut short, or a kind of MATLAB or HDF5 file that is not read. "
            f"Save it with save('{request.role}.mat', '{request.role}', '-v7')."
        )
    with damage_refused(request.name, "a MATLAB file"):
        found = dict(_MatValues(order, Source(request.name)).variables(memoryview(data)[128:]))
        key = request.pick({key: shape for key, (shape, _) in found.items()})
        array: Any = found[key][1]()
    return _stored(array, f"the MATLAB variable {quoted(key)}", None, request)


def _stored(array: NDArray[Any], layout: str, column: str | int | None, request: Request) -> Stored:
    if array.dtype.kind not in "biuf" or array.size == 0:
        raise request.error(f"{layout} holds no real numbers. Save a vector of them.")
    if array.size != max(array.shape, default=1):
        chosen = str(column)
        if array.ndim != 2 or not chosen.isdecimal() or int(chosen[:18]) >= array.shape[1]:
            cure = ", or set column to a position from 0" if array.ndim == 2 else ""
            raise request.error(f"{layout} has shape {array.shape}. Save one row or column{cure}.")
        array, layout = array[:, int(chosen[:18])], f"column {chosen} of {layout}"
    request.refuse_too_many(array.size)
    with np.errstate(all="ignore"):
        values = array.astype(np.float64).ravel()
        noise = 0.0
        if array.dtype.kind == "f" and array.itemsize < 8:
            # Narrow floats were rounded when stored, unless they are small whole numbers.
            gap = float(np.spacing(np.abs(array).max()))
            noise = gap / 2 if gap > 1 or (values % 1).any() else 0.0
    return values, noise, layout


def _sheet(data: bytes, request: Request) -> Entries:
    rows = [
        ["" if cell is None else " ".join(str(cell).split()) for cell in row]
        for row in sheet_rows(data, request.name)
    ]
    if all(len(row) <= 1 for row in rows):  # Perhaps lines of CSV, each pasted into one cell.
        return from_text("\n".join(map("".join, rows)), request)
    filled = [at for at, row in enumerate(rows) if any(row)]
    if len(filled) == 1:
        while not rows[filled[0]][0]:  # A row need not start in column A.
            rows[filled[0]].pop(0)
    grid = Grid.from_rows([rows[at] for at in filled], [at + 1 for at in filled])
    return from_table(grid, request)

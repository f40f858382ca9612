"""NumPy's .npy and .npz, and the sparse .npz of SciPy. Nothing is ever unpickled."""

import io
import math
import warnings
from functools import partial
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from cs_core.arrays import Indices
from cs_core.files.archives import damage_refused
from cs_core.files.matrices.entries import choose, from_dense, from_triples, run_owners
from cs_core.files.matrices.source import Source, quoted
from cs_core.graphs.graph import Graph

MARK = b"\x93NUMPY"
PICKLE_CURE = "Save the matrix with numpy.save, or with scipy.sparse.save_npz if it is sparse."

Arrays = dict[str, NDArray[Any]]


def read_npy(data: bytes, source: Source) -> Graph:
    array = read_array(data, source)
    if array is None:
        raise _pickled(source)
    return from_dense(array, source)


def read_npz(members: dict[str, bytes], source: Source) -> Graph:
    found = {name[:-4]: read_array(data, source) for name, data in members.items() if is_npy(name)}
    arrays = {name: array for name, array in found.items() if array is not None}
    if "shape" in arrays and "data" in arrays and {"format", "indptr", "row"} & set(arrays):
        with damage_refused(source.name, "a SciPy sparse matrix"):
            return _sparse(arrays, source)
    if len(arrays) < len(found):
        if not any(array.ndim == 2 for array in arrays.values()):
            raise _pickled(source)
        source.notes.append("Skipped the pickled objects in the file, which are never loaded.")
    return choose(
        {name: (array.shape, partial(from_dense, array, source)) for name, array in arrays.items()},
        source,
    )


def is_npy(member: str) -> bool:
    return member.endswith(".npy") and not member.startswith("__MACOSX")


def _pickled(source: Source) -> Exception:
    return source.error(f"it holds pickled objects, which could run code. {PICKLE_CURE}")


def read_array(data: bytes, source: Source) -> NDArray[Any] | None:
    """A view of the stored array, or None if it is pickled."""
    file = io.BytesIO(data)
    with damage_refused(source.name, "a NumPy array"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of old or odd headers.
        old = npy.read_magic(file) == (1, 0)
        shape, by_column, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(
            file
        )
        if dtype.hasobject:
            return None
        count, room = math.prod(shape), len(data) - file.tell()
        if min(shape, default=0) < 0 or count * max(dtype.itemsize, 1) > room:
            raise source.error(
                f"the array claims shape {shape}, but only {room:,} bytes follow. "
                "Copy the whole file, or save it again."
            )
        values = np.frombuffer(data, dtype, count, file.tell())
        return values.reshape(shape, order="F" if by_column else "C")


def _sparse(arrays: Arrays, source: Source) -> Graph:
    def indices(name: str) -> Indices:
        return arrays[name].astype(np.int64, casting="same_kind")

    if arrays["shape"].shape != (2,):
        raise source.error("the sparse array is not a matrix. Save one with two dimensions.")
    m, n = indices("shape").tolist()
    source.check_size(m, n)
    values = arrays["data"]
    if "format" in arrays:
        stated = arrays["format"].item()
        layout = stated.decode() if isinstance(stated, bytes) else str(stated)
    else:
        layout = "coo" if "row" in arrays else "csr" if len(arrays["indptr"]) == m + 1 else "csc"
        source.notes.append(f"The file names no sparse layout, and was read as {layout}.")
    if layout == "coo":
        rows, columns = (indices("row"), indices("col")) if "row" in arrays else indices("coords")
    elif layout in ("csr", "csc"):
        listed = indices("indices")
        owners = run_owners(indices("indptr"), m if layout == "csr" else n, len(listed), source)
        listed, values = listed[: len(owners)], values[: len(owners)]
        rows, columns = (owners, listed) if layout == "csr" else (listed, owners)
    elif layout == "bsr":
        _, height, width = values.shape
        owners = run_owners(indices("indptr"), m // height, len(values), source)
        block, down, across = np.nonzero(values)
        rows, columns = owners[block] * height + down, indices("indices")[block] * width + across
        values = values[block, down, across]
    elif layout == "dia":
        diagonal, columns = np.nonzero(values[:, :n])
        rows = columns - indices("offsets")[diagonal]
        inside = (rows >= 0) & (rows < m)
        rows, columns, values = rows[inside], columns[inside], values[diagonal, columns][inside]
    else:
        raise source.error(f"the sparse layout {quoted(layout)} is unknown. Save it as csr.")
    if not rows.ndim == columns.ndim == values.ndim == 1:
        raise source.error("the sparse matrix's index is damaged. Save it again.")
    return from_triples((m, n), rows, columns, values, source)

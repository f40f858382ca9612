"""NumPy's .npy and .npz, and the sparse .npz of SciPy. Nothing is ever unpickled."""

import io
import math
import warnings
from functools import partial
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray
from scipy import sparse

from cs_core.files.archives import damage_refused
from cs_core.files.reading import Reading
from cs_core.files.request import Request
from cs_core.files.stored.entries import Entries, Variable, check_size, dense_entries, unreadable

MARK = b"\x93NUMPY"
PICKLE_CURE = "Save it with numpy.save, or with scipy.sparse.save_npz if it is sparse."


def variables(members: dict[str, bytes], request: Request) -> dict[str, Variable]:
    arrays = {name: _array(data, request) for name, data in members.items()}
    if {"shape", "data"} <= arrays.keys() and {"format", "indptr", "row"} & arrays.keys():
        return {"": Variable((), partial(_sparse, arrays))}
    return {
        name: unreadable(name, "made of pickled objects, which could run code", PICKLE_CURE)
        if array is None
        else Variable(
            (0, 0) if array.dtype.kind in "SU" else array.shape or (1,),
            partial(dense_entries, array),
        )
        for name, array in arrays.items()
    }


def _array(data: bytes, request: Request) -> NDArray[Any] | None:
    """A view of the stored array, or None if it is pickled."""
    file = io.BytesIO(data)
    with damage_refused(request.name, "a NumPy array"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of old or odd headers.
        read = npy.read_array_header_1_0 if npy.read_magic(file) == (1, 0) else None
        shape, by_column, dtype = (read or npy.read_array_header_2_0)(file)
        if dtype.hasobject:
            return None
        count, room = math.prod(shape), len(data) - file.tell()
        if min(shape, default=0) < 0 or count * max(dtype.itemsize, 1) > room:
            raise request.error(
                f"the array claims shape {shape}, but only {room:,} bytes follow. "
                "Copy the whole file, or save it again."
            )
        values = np.frombuffer(data, dtype, count, file.tell())
        return values.reshape(shape, order="F" if by_column else "C")


def _sparse(arrays: dict[str, Any], reading: Reading) -> Entries:
    with damage_refused(reading.request.name, "a SciPy sparse matrix"):
        m, n = map(int, arrays["shape"])
        check_size(reading, m, n)
        data = arrays["data"].astype(np.float64, casting="same_kind")
        layout = arrays["format"].astype(str).item() if "format" in arrays else ""
        if "row" in arrays or layout == "coo":
            ends = (arrays["row"], arrays["col"]) if "row" in arrays else tuple(arrays["coords"])
            found = sparse.coo_array((data, ends), (m, n))
        elif layout == "dia":
            found = sparse.dia_array((data, arrays["offsets"].clip(-m, n)), (m, n)).tocoo()
        else:
            layout = layout or ("csr" if len(arrays["indptr"]) == m + 1 else "csc")
            return compressed(layout, (m, n), data, arrays["indices"], arrays["indptr"])
        return Entries((m, n), found.row, found.col, found.data)


def compressed(layout: str, shape: tuple[int, ...], *parts: NDArray[Any]) -> Entries:
    """From data, indices and starts, which are checked before compiled code walks them."""
    data, indices, starts = parts[0], *(a.astype(np.int64, casting="same_kind") for a in parts[1:])
    if (np.diff(starts) < 0).any():
        raise IndexError
    kind = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[layout]
    matrix = kind((data, indices, starts), shape)
    matrix.check_format(full_check=True)
    found = matrix.tocoo()
    return Entries(shape, found.row, found.col, found.data)

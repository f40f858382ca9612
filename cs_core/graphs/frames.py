"""The labels and entries of pandas objects, read without importing pandas."""

import sys
from typing import Any

import numpy as np

from cs_core.errors import InputError
from cs_core.graphs.names import Names, checked_names, quoted


def is_pandas(value: object, *kinds: str) -> bool:
    """Whoever holds one has imported pandas already."""
    pandas = sys.modules.get("pandas")
    return isinstance(value, tuple(getattr(pandas, kind, ()) for kind in kinds))


def counts_from_zero(index: Any) -> bool:
    return index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(index)))


def is_default(index: Any) -> bool:
    """Whether pandas made it up. Sorting or grouping by labels gives another type, or a name."""
    return is_pandas(index, "RangeIndex") and index.name is None and counts_from_zero(index)


def labels_of(index: Any) -> list[str]:
    """A missing label is blank, and the levels of a MultiIndex are joined by slashes."""
    if index.nlevels == 1:
        return ["" if gap else str(label) for label, gap in zip(index, index.isna(), strict=True)]
    levels = (labels_of(index.get_level_values(at)) for at in range(index.nlevels))
    return [" / ".join(filter(None, parts)) for parts in zip(*levels, strict=True)]


def names_of(index: Any) -> Names | None:
    """None for pandas' own numbering, and for labels that do not tell every line apart."""
    if index.name is None and counts_from_zero(index):
        return None
    try:
        return checked_names("the labels", labels_of(index))
    except InputError:
        return None


def entries_of(frame: Any) -> Any:
    """A sparse matrix or an array of numbers, with NaN for what is missing."""
    if len(set(frame.dtypes)) == 1 and _leaves_out_zeros(frame.dtypes.iloc[0]):
        return frame.sparse.to_coo()
    entries = np.asarray(frame)
    if entries.dtype.kind in "biuf":
        return entries
    frame = frame.infer_objects()
    for label, dtype in frame.dtypes.items():
        if dtype.kind not in "biuf":
            raise InputError(
                f"The matrix's column {quoted(str(label))} holds {dtype} values. Use the numbers 0 "
                "and 1, or set_index if these are the names of the checks."
            )
    return frame.to_numpy(np.float64, na_value=np.nan)


def _leaves_out_zeros(dtype: Any) -> bool:
    """A sparse column may leave out NaN instead, or any other value."""
    is_sparse = is_pandas(dtype, "SparseDtype") and dtype.kind in "biuf"
    return is_sparse and str(dtype.fill_value) in ("0", "0.0", "False")

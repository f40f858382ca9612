"""Reading x or y from whatever a person or program saved it as. Content decides the format."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Floats, read_only
from cs_core.errors import InputError, one_of, whole_number
from cs_core.files.contents import contents_of
from cs_core.files.disk import FilePath, read_bytes
from cs_core.files.reading import settle
from cs_core.files.request import Request
from cs_core.files.tables.table import Preview
from cs_core.files.vectors import matching
from cs_core.files.vectors.cycles import Cycles
from cs_core.files.vectors.readings import counted, of_tables, of_variables
from cs_core.graphs.names import checked_names, quoted
from cs_core.recovery.pools import checked_ct

_DECIMAL_NAMES = {"point": ".", "comma": ","}
_ROLES = ("x", "y", "noise")


@dataclass(frozen=True, eq=False)
class VectorFile:
    """The numbers in a file, from ``read_vector``.

    Attributes
    ----------
    values : ndarray of float
        The numbers, in order.
    noise : float
        How far printing can have moved any value: half the last printed digit, or 0 if the values
        are taken as exact, as whole numbers are.
    description : str
        What was understood, in one line.
    """

    values: Floats
    noise: float
    description: str
    order: str = ""
    preview: Preview | None = None
    cycles: Cycles | None = None

    @property
    def is_matched(self) -> bool:
        return self.order == matching.BY_NAME


def read_vector(
    path: FilePath,
    *,
    column: str | int | None = None,
    decimal: str | None = None,
    length: int | None = None,
    role: str = "y",
    names: Iterable[str] | None = None,
    ct: float | None = None,
) -> VectorFile:
    r"""The measurements or the signal in a file, with the rounding that their digits imply.

    It reads text, CSV, JSON, Matrix Market, NumPy, MATLAB and Excel files; the content decides
    which. Only an ambiguous file needs ``column`` or ``decimal``.

    Parameters
    ----------
    path : str or path-like
        The file, of up to 200 MB and 10,000,000 values.
    column : str or int, optional
        Which of several to read: a heading, a position from 0, a variable, a sheet, or
        ``"sheet!heading"``.
    decimal : {".", ","}, optional
        The decimal mark, for numbers such as ``1,234``.
    length : int, optional
        The count expected: m for y, and n for x.
    role : {"y", "x", "noise"}, default "y"
        Picks the column with that heading. Only y may be negative. "noise" is a bound on each
        measurement's error.
    names : sequence of str, optional
        The matrix's ``check_names`` for y, or ``variable_names`` for x. If the file has labels,
        the values come in the order of these names.
    ct : float, optional
        The file holds PCR cycle thresholds, and this is their limit, from 1 to 100. A Ct of 0, one
        at or above the limit, or a word such as "Undetermined" gives 0: nothing was detected. Any
        other gives its load relative to the strongest pool, 2 ** (least Ct − Ct).

    Returns
    -------
    VectorFile
        The ``.values``, and their ``.noise``, to pass to ``recover`` with them.

    Raises
    ------
    InputError
        If the file is missing, unreadable or too large; if it is ambiguous, when the message names
        the argument that settles it; if a value is missing, not finite, or negative in an x or
        as a Ct; or if the count is not ``length``, or a name is missing, extra or repeated.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import cs_core as cs
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "y.csv")
    ...     _ = path.write_text("check,y\n1,2.50\n2,0.75\n")
    ...     y = cs.read_vector(path)
    >>> y.values.tolist(), y.noise
    ([2.5, 0.75], 0.005)
    """
    data, how = read_bytes(path), {"column": column, "decimal": decimal, "length": length}
    return parse_vector(data, str(path), role=role, names=names, ct=ct, **how)


def parse_vector(data: bytes, name: str, *, role: str = "y", **how: Any) -> VectorFile:
    """Like ``read_vector``, from a file's contents. ``terms`` is the most terms in a sum of y."""
    column, decimal, length, names = map(how.get, ("column", "decimal", "length", "names"))
    if column is not None and not isinstance(column, str):
        column = whole_number("column", column, 0)
    decimal = _DECIMAL_NAMES.get(str(decimal), decimal)
    if decimal not in (None, ".", ","):
        raise InputError(f"Unknown decimal mark {decimal!r}. Use '.' or ','.")
    names = None if names is None else checked_names("names", names)
    if length is not None or names is not None:
        length = whole_number("length", len(names or ()) if length is None else length, 1)
    how |= {"column": None if column == "" else column, "decimal": decimal}
    how |= {"length": length, "names": names}
    if how.get("ct") is not None:
        how["ct"] = checked_ct("ct", how["ct"])
        if role != "y":
            raise InputError(f"Only y can hold Ct values, not {role}. Leave ct out.")
    request = Request(name, one_of("role", role, _ROLES), str(column).partition("!")[0], **how)
    contents = contents_of(data, request)
    is_table = contents.format in (None, "xlsx")
    best = settle(list((of_tables if is_table else of_variables)(contents, request)), request)
    values, noise = read_only(np.frombuffer(best.result.values).copy()), best.result.noise
    order, cycles = best.result.order, None
    if best.part:
        best.notes.insert(0, f"the {'sheet' if is_table else 'variable'} {quoted(best.part)}")
    found = f"rounded by up to {noise:g}" if noise else "taken as exact"
    if role == "noise":
        noise, found = 0.0, f"bounds from {values.min():g} to {values.max():g}"
    if request.ct:
        cycles = Cycles(values, request.ct, noise)
        values, noise, found = cycles.loads, cycles.factor - 1, f"as Ct, with {cycles}"
    description = f"{counted(len(values))}: {', '.join(best.notes) or 'an array'}; {found}."
    description += f" They are {order}." if order else ""
    return VectorFile(values, noise, description, order, best.preview, cycles)

"""Reading x or y from whatever a person or program saved it as. Content decides the format."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from cs_core.arrays import Floats, Indices, read_only
from cs_core.errors import InputError, one_of, whole_number
from cs_core.files.contents import NO_CELLS, Contents, contents_of, refuse_too_many
from cs_core.files.disk import FilePath, read_bytes
from cs_core.files.reading import Claim, Reading, settle
from cs_core.files.request import Choice, Request
from cs_core.files.stored.entries import Variable
from cs_core.files.tables.table import Preview
from cs_core.files.vectors import columns, digits, matching
from cs_core.graphs.names import checked_names, quoted, quoted_list
from cs_core.recovery.problem import MAX_MAGNITUDE

_DECIMAL_NAMES = {"point": ".", "comma": ","}
_USUAL_TERMS = 8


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
    role : {"y", "x"}, default "y"
        Picks the column with that heading. An x may not be negative.
    names : sequence of str, optional
        The matrix's ``check_names`` for y, or ``variable_names`` for x. If the file has labels,
        the values come in the order of these names.

    Returns
    -------
    VectorFile
        The ``.values``, and their ``.noise``, to pass to ``recover`` with them.

    Raises
    ------
    InputError
        If the file is missing, unreadable or too large; if it is ambiguous, when the message names
        the argument that settles it; if a value is missing, not finite, or negative in an x; or
        if the count is not ``length``, or a name is missing, extra or repeated.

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
    return parse_vector(data, str(path), role=role, names=names, **how)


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
    request = Request(name, one_of("role", role, ("x", "y")), str(column).partition("!")[0], **how)
    contents = contents_of(data, request)
    is_table = contents.format in (None, "xlsx")
    best = settle(list((_of_tables if is_table else _of_variables)(contents, request)), request)
    values, noise = np.frombuffer(best.result.values), best.result.noise
    order = best.result.order
    if best.part:
        best.notes.insert(0, f"the {'sheet' if is_table else 'variable'} {quoted(best.part)}")
    rounding = f"rounded by up to {noise:g}" if noise else "taken as exact"
    description = f"{_count(len(values))}: {', '.join(best.notes) or 'an array'}; {rounding}."
    description += f" They are {order}." if order else ""
    return VectorFile(read_only(values.copy()), noise, description, order, best.preview)


class _Found(NamedTuple):
    values: bytes
    """So that two readings compare as a whole."""
    noise: float
    order: str = ""


def _of_tables(contents: Contents, request: Request) -> Iterator[Reading]:
    tables = contents.tables
    titles = [title for title in tables if title.casefold() == request.role] or list(tables)
    if request.column is not None and request.part in tables and len(tables) > 1:
        column = str(request.column).partition("!")[2]
        titles, request = [request.part], replace(request, column=column or None)
    for title in titles:
        suffix = "" if request.column is None else f"!{request.column}"
        choice = Choice("a sheet", {"column": title + suffix} if len(tables) > 1 else {})
        yield Reading(request, tables[title], choice, title).attempt(_from_table)


def _from_table(reading: Reading) -> _Found | None:
    if not len(reading.table) or (column := columns.find(reading)) is None:
        return None
    if len(column.places) < max(2, (reading.request.length or 0) / 2):
        reading.claim = min(reading.claim, Claim.SHAPE)  # Perhaps a sheet of notes.
    refuse_too_many(reading.request, len(column.places))
    values, last_places = digits.read_numbers(reading, column.places)
    order, how = matching.matrix_order(reading, column)
    order = np.arange(len(values)) if order is None else order
    found = _checked(reading, values[order], last_places[order], column.places[order])
    return found._replace(order=how)


def _of_variables(contents: Contents, request: Request) -> Iterator[Reading]:
    sizes = {name: found.shape for name, found in contents.variables.items()}
    vectors = [name for name, size in sizes.items() if size and 0 < math.prod(size) == max(size)]
    wanted = str(request.role if request.column is None else request.column)
    own = {name: re.sub(r".*\.|\{.*", "", name) for name in sizes}
    names = [name for name in sizes if name in (wanted, "")]
    names = names or [name for name in sizes if own[name].casefold() == wanted.casefold()]
    if not names and request.column is None:
        names = [name for name in vectors if math.prod(sizes[name]) > 1] or vectors
        names = [name for name in names if math.prod(sizes[name]) == request.length] or names
        names += [name for name in sizes if not sizes[name]]
    if not names or len(names) > 20:
        cure = f"Set column to one of {quoted_list(vectors)}." if vectors else "Save one by itself."
        raise request.error(f"it holds no single vector named {quoted(wanted)}. {cure}")
    for name in names:
        choice = Choice(_count(math.prod(sizes[name])), {"column": name})
        reading = Reading(
            request, contents.tables.get("", NO_CELLS), choice, name, [], Claim.CONTENT
        )
        yield reading.attempt(partial(_from_variable, contents.variables[name]))


def _from_variable(variable: Variable, reading: Reading) -> _Found:
    refuse_too_many(reading.request, max(variable.shape, default=0))
    entries, column = variable.load(reading), str(reading.request.column)
    (m, n), last_places = entries.shape, np.zeros(0)
    refuse_too_many(reading.request, max(m, n) if min(m, n) == 1 else m * n // 4)
    entries.check(reading)
    if min(m, n) > 1 and not (re.fullmatch("[0-9]{1,9}", column) and int(column) < n):
        cure = "" if reading.part else ", or set column to a position from 0"
        what = quoted(reading.part) if reading.part else "it"
        raise reading.stop(
            f"{what} has shape {m, n}, not a vector's. Save one row or column{cure}."
        )
    if entries.places is not None:
        values, last_places = digits.read_numbers(reading, entries.places)
        entries = replace(entries, values=values)
        last_places = replace(entries, values=last_places).dense()
    taken = np.s_[:, int(column)] if min(m, n) > 1 else np.s_[:]
    reading.notes += [f"column {column}"] if min(m, n) > 1 else []
    stored = entries.dense()[taken].ravel()
    found = _checked(
        reading, stored, None if entries.places is None else last_places[taken].ravel()
    )
    return found._replace(order=matching.matrix_order(reading, columns.Column(np.arange(0)))[1])


def _checked(
    reading: Reading, stored: Any, last_places: Floats | None, places: Indices | None = None
) -> _Found:
    """The values and their noise. ``last_places`` is None for a binary file."""
    request = reading.request
    with np.errstate(all="ignore"):
        values = stored.astype(np.float64) + 0.0
    for wrong, cure in (
        (~np.isfinite(values), "Replace it with a finite number."),
        (np.abs(values) > MAX_MAGNITUDE, "Sums of it would overflow, so scale the values down."),
        ((values < 0) & (request.role == "x"), "x cannot be negative: use 0 or more."),
    ):
        if wrong.any():
            at = int(wrong.argmax())
            place = None if places is None else places[at]
            raise reading.stop(f"entry {at} is {values[at]:g}. {cure}", place)
    if request.length not in (None, len(values)):
        one_per = "variable (column" if request.role == "x" else "check (row"
        raise reading.stop(
            f"found {_count(len(values))} ({', '.join(reading.notes) or 'an array'}), but "
            f"{request.role} needs {request.length:,}. Give one per {one_per} of the matrix), "
            "or, if the matrix is the other way round, use transpose=True."
        )
    noise, terms = 0.0, request.terms or (1 if request.role == "x" else _USUAL_TERMS)
    if last_places is not None:
        noise = digits.rounding(values, last_places, scaled=reading.table.power is not None)
    if stored.dtype.kind == "f" and stored.itemsize < 8:
        gap, terms = float(np.spacing(np.abs(stored).max())), request.terms or 1
        gap = gap if gap > 1 or (values % 1).any() else 0.0  # Small whole numbers are exact.
    elif digits.are_float32(values, values * 0 - 99 if last_places is None else last_places):
        gap = float(np.spacing(np.float32(np.abs(values).max())))
    else:
        gap = 0.0
    if gap:
        reading.notes.append(f"with the precision of float{min(stored.itemsize, 4) * 8}")
    return _Found(values.tobytes(), noise + terms * gap / 2)


def _count(count: int) -> str:
    return f"{count:,} value{'' if count == 1 else 's'}"

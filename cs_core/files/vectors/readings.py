"""A vector's readings: one for each sheet or stored variable that could hold it."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np

from cs_core.arrays import Floats, Indices
from cs_core.files.contents import NO_CELLS, Contents, refuse_too_many
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice, Request
from cs_core.files.stored.entries import Variable
from cs_core.files.tables.table import Table
from cs_core.files.tables.words import NUMBER
from cs_core.files.vectors import choosing, columns, cycles, digits, matching
from cs_core.graphs.names import quoted, quoted_list
from cs_core.recovery.problem import MAX_MAGNITUDE

_USUAL_TERMS = 8


class _Found(NamedTuple):
    values: bytes
    """So that two readings compare as a whole."""
    noise: float
    order: str = ""


def of_tables(contents: Contents, request: Request) -> Iterator[Reading]:
    tables = contents.tables
    titles = [title for title in tables if title.casefold() == request.role] or list(tables)
    if request.column is not None and request.part in tables and len(tables) > 1:
        column = str(request.column).partition("!")[2]
        titles, request = [request.part], replace(request, column=column or None)
    for title in titles:
        suffix = "" if request.column is None else f"!{request.column}"
        choice = Choice("a sheet", {"column": title + suffix} if len(tables) > 1 else {})
        table = _with_error_heading(tables[title]) if request.role == "noise" else tables[title]
        yield Reading(request, table, choice, title).attempt(_from_table)


def _with_error_heading(table: Table) -> Table:
    """Above the first number, "error" heads the bounds. Elsewhere it marks a failed entry."""
    cells = table.cells.copy()
    for at, cell in enumerate(takewhile(lambda cell: not NUMBER.fullmatch(cell), table.cells)):
        if cell.casefold() in ("err", "error"):
            cells[at] = f"{cell} bound"
    return replace(table, cells=cells)


def _from_table(reading: Reading) -> _Found | None:
    if not len(reading.table) or (column := columns.find(reading)) is None:
        return None
    if len(column.places) < max(2, (reading.request.length or 0) / 2):
        reading.claim = min(reading.claim, Claim.SHAPE)  # Perhaps a sheet of notes.
    refuse_too_many(reading.request, len(column.places))
    limit = reading.request.ct
    read = partial(cycles.read, limit=limit) if limit else digits.read_numbers
    values, last_places = read(reading, column.places)
    order, how = matching.matrix_order(reading, column)
    order = np.arange(len(values)) if order is None else order
    found = _checked(reading, values[order], last_places[order], column.places[order])
    return found._replace(order=how)


def of_variables(contents: Contents, request: Request) -> Iterator[Reading]:
    sizes = {name: found.shape for name, found in contents.variables.items()}
    vectors = [name for name, size in sizes.items() if size and 0 < math.prod(size) == max(size)]
    own = {name: re.sub(r".*\.|\{.*", "", name) for name in sizes}
    wanted = choosing.wanted_heading(request, [list(own.values())])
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
        choice = Choice(counted(math.prod(sizes[name])), {"column": name})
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
    if request.ct:  # An array's way to say that nothing was detected.
        values[np.isnan(values) | np.isposinf(values)] = 0
    unsigned = "A Ct" if request.ct else {"x": "x", "noise": "An error bound"}.get(request.role)
    for wrong, cure in (
        (~np.isfinite(values), "Replace it with a finite number."),
        (np.abs(values) > MAX_MAGNITUDE, "Sums of it would overflow, so scale the values down."),
        ((values < 0) & bool(unsigned), f"{unsigned} cannot be negative: use 0 or more."),
    ):
        if wrong.any():
            at = int(wrong.argmax())
            place = None if places is None else places[at]
            raise reading.stop(f"entry {at} is {values[at]:g}. {cure}", place)
    if request.length not in (None, len(values)):
        one_per = "variable (column" if request.role == "x" else "check (row"
        raise reading.stop(
            f"found {counted(len(values))} ({', '.join(reading.notes) or 'an array'}), but "
            f"{request.role} needs {request.length:,}. Give one per {one_per} of the matrix), "
            "or, if the matrix is the other way round, use transpose=True."
        )
    if request.ct:
        return _Found(values.tobytes(), cycles.rounding(stored, last_places, request.ct))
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


def counted(count: int) -> str:
    return f"{count:,} value{'' if count == 1 else 's'}"

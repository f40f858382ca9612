"""A quasi-cyclic table of shifts, with -1 or - for a zero block, perhaps under "columns rows Z".

A block that is a sum of shifted identities lists their shifts, as 0+7.
"""

import re

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.building import graph_of
from cs_core.files.reading import Claim, Reading
from cs_core.files.stored.entries import Entries, check_size
from cs_core.files.tables.framing import frame, take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import (
    DASHES,
    counts_up,
    has_digit,
    has_two_headings,
    is_value,
)
from cs_core.graphs.graph import Graph

# A few bytes can ask for any size here, so the limit is near what a full file could list.
MAX_LIFTED_EDGES = 20_000_000
_SUM = re.compile(r"[0-9]{1,9}(?:\+[0-9]{1,9})+")


def read(reading: Reading) -> Graph | None:
    table, request = reading.table, reading.request
    top = take_titles(reading)
    widths, sizes = table.counts[top:], table.numbers[table.places(top, top + 1)]
    is_asked = request.format == "qc" or request.lift is not None
    is_named = is_asked or ".qc" in request.name.lower()
    sample = table.places(top + 1, top + 200)
    has_shifts = (table.numbers[sample] > 1).any() or bool(_sums(reading, sample))
    has_blanks = (table.numbers[sample] == -1).any() or bool({*table.cells[sample]} & {*DASHES})
    is_sized = len(sizes) == 3 and sizes.min() > 0 and len(widths) > 1 and widths[1] in sizes[:2]
    if is_sized and widths[1] == 3:  # Or three columns of shifts, or of an edge list.
        is_sized = len(widths) - 1 - sizes[1] in (0, 1) and request.lift in (None, sizes[2])
    if is_sized or (len(sizes) == 3 and is_named and request.lift is None):
        is_plain = is_named or has_shifts or has_blanks
        reading.claim = Claim.CONTENT if is_plain and (is_named or sizes[2] > 1) else Claim.NONE
        graph = _under_sizes(reading, top)
        reading.claim = Claim.NAMED if is_named else reading.claim
        return graph
    if not is_asked and not (widths[0] > 2 and has_blanks and has_shifts):
        return None
    reading.claim = Claim.CONTENT
    found = frame(reading, top)
    body, header = found.body, table.cells[found.heads[-1]].tolist() if found.heads else []
    if has_two_headings(header):
        cure = "Give a row for each row of blocks, with -1 for a zero block."
        raise reading.stop(
            f"shifts listed one a line, under {{}}, are not read. {cure}", found.heads[-1][-1]
        )
    if has_blanks and not header and body.shape[1] > 4 and counts_up(table.cells[body[0]]):
        reading.take(body[0], Role.HEADER)
        reading.notes.append("The first row, which counts up, is taken to number the columns.")
        body = body[1:]
    first = table.cells[body[:, 0]].tolist()
    is_index = bool(header) and not has_digit(header[0]) and counts_up(first)
    if body.shape[1] > 1 and (is_index or not any(map(is_value, first))):
        reading.take(body[:, 0], Role.LABEL)
        body = body[:, 1:]
    reading.take(np.array(found.heads[-1:], int), Role.HEADER)
    shifts = _shifts(reading, body)
    if request.lift is None:
        cure = "Give it with lift=Z, or put 'columns rows Z' above the table."
        cause = f"a quasi-cyclic table needs its lifting size Z. {cure}"
        error = request.error(cause, reading.where(body[0, 0]))
        error.needs_lift = True
        raise error
    return lifted(reading, shifts, request.lift, body)


def _shifts(reading: Reading, places: Indices) -> Indices:
    shifts = np.full(places.shape, -1)
    given = ~np.isin(reading.table.cells[reading.take(places, Role.VALUE)], DASHES)
    given.flat[_sums(reading, places)] = False
    shifts[given] = reading.whole(places[given], -1)
    return shifts


def _sums(reading: Reading, places: Indices) -> list[int]:
    """Which of these cells, counted row by row, hold a sum of shifts."""
    words = np.flatnonzero(np.isnan(reading.table.numbers[places])).tolist()
    return [at for at in words if _SUM.fullmatch(reading.table.cells[places.flat[at]])]


def _terms(reading: Reading, shifts: Indices, size: int, places: Indices | None) -> Indices:
    """Three rows: the block row, the block column and the shift of each shifted identity."""
    terms = []
    sums = {} if places is None else {at: places.flat[at] for at in _sums(reading, places)}
    for at, place in sums.items():
        own = [int(term) for term in reading.table.cells[place].split("+")]
        if len({shift % size for shift in own}) < len(own):
            raise reading.stop(f"{{}} repeats a shift, modulo {size}. Give each once.", place)
        terms += [(*divmod(at, shifts.shape[1]), shift) for shift in own]
    plain = np.column_stack([*np.nonzero(shifts >= 0), shifts[shifts >= 0]])
    return np.vstack([plain, np.array(terms, np.int64).reshape(-1, 3)]).T


def _under_sizes(reading: Reading, top: int) -> Graph:
    table, header = reading.table, reading.table.places(top, top + 1)
    columns, rows, size = reading.whole(header, 1, Role.HEADER).tolist()
    if reading.request.lift not in (None, size):
        raise reading.stop("the file gives Z as {}. Leave lift= out, or correct it.", header[2])
    widths, starts = table.counts[top + 1 :], table.starts[top + 1 : -1]
    if rows != columns and len(widths) >= columns and (widths[:columns] == rows).all():
        rows, columns = columns, rows
        reading.notes.append("The header gives the rows before the columns, as the table shows.")
    cause = f"the header calls for {columns} shifts in the row at {{}}. Give each block one, or -1."
    reading.refuse_any(widths[:rows] != columns, starts, cause)
    if len(widths) < rows:
        cause = f"the table ends after {len(widths)} of its {rows} rows. Copy the whole file."
        raise reading.stop(cause, table.starts[-2])
    body = table.places(top + 1, top + 1 + rows).reshape(rows, columns)
    shifts = _shifts(reading, body)
    end = top + 1 + rows
    after = table.places(end, end + 1)
    if len(after) == columns and np.isin(table.numbers[after], (0, 1)).all():
        reading.take(after, Role.COMMENT)
        reading.notes.append(
            f"The puncturing pattern on {reading.where(after[0])} is no row of the matrix. The "
            f"{np.count_nonzero(table.numbers[after] == 0) * size:,} columns it punctures are kept."
        )
        end += 1
    if len(after := reading.take(table.places(end), Role.COMMENT)):
        if is_value(table.cells[after[0]]):
            raise reading.stop(
                f"only a puncturing pattern ({columns} of 0 and 1) may follow the table. "
                "Remove this line, or correct the header's count of rows.",
                after[0],
            )
        reading.notes.append(f"The text from {reading.where(after[0])} on is taken as a comment.")
    return lifted(reading, shifts, size, body)


def lifted(reading: Reading, shifts: Indices, size: int, places: Indices | None = None) -> Graph:
    """``places`` are the table's cells, if some may hold sums of shifts."""
    m, n = shifts.shape
    block_rows, block_columns, terms = _terms(reading, shifts, size, places)
    if len(block_rows) * size > MAX_LIFTED_EDGES:
        raise reading.stop(
            f"Z = {size:,} gives {len(block_rows) * size:,} ones, past the limit of "
            f"{MAX_LIFTED_EDGES:,} for this format. Use a smaller Z."
        )
    check_size(reading, m * size, n * size)
    reading.notes.append(
        f"Lifted a {m} × {n} table by Z = {size}: a shift of s is the identity with "
        "its ones moved s places to the right."
    )
    if terms.max(initial=0) >= size:
        reading.notes.append(f"Shifts of {size} or more were taken modulo {size}.")
    within = np.arange(size)
    rows = (block_rows[:, None] * size + within).ravel()
    moved = (within + terms[:, None]) % size
    columns = (block_columns[:, None] * size + moved).ravel()
    return graph_of(reading, Entries((m * size, n * size), rows, columns, np.ones(len(rows), bool)))

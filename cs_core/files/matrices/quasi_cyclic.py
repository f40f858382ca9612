"""A quasi-cyclic base matrix: "columns rows Z", then a table of shifts with -1 for no block."""

import numpy as np

from cs_core.files.matrices.scanning import Numbers
from cs_core.files.matrices.source import Source
from cs_core.graphs.graph import Graph

# A few bytes can ask for any size here, so the limit is near what a full file could list.
MAX_LIFTED_EDGES = 20_000_000


def read(numbers: Numbers, source: Source) -> Graph:
    top = int(numbers.lines[0])
    if numbers.widths[0] != 3:
        raise source.error(
            "a quasi-cyclic table needs its lifting size Z. Put 'columns rows Z' above it.", top
        )
    numbers.part(0, 1).require_whole(source, 1)
    columns, rows, size = numbers.row(0).tolist()
    widths = numbers.widths[1:]
    if rows != columns and len(widths) >= columns and (widths[:columns] == rows).all():
        rows, columns = columns, rows
        source.notes.append("The header gives the rows before the columns, as the table shows.")
    source.check_size(rows * size, columns * size, line=top)
    uneven = np.flatnonzero(widths[:rows] != columns)
    if uneven.size:
        raise source.error(
            f"this row has {widths[uneven[0]]} shifts, but the header says {columns}. "
            "Give every block a shift, or -1.",
            int(numbers.lines[uneven[0] + 1]),
        )
    if len(widths) < rows:
        raise source.error(
            f"the table ends after {len(widths)} of its {rows} rows. Copy the whole file.",
            int(numbers.lines[-1]),
        )
    table = numbers.part(1, rows + 1)
    table.require_whole(source, -1)
    _note_what_follows(numbers.part(rows + 1), columns, size, source)
    shifts = table.values.reshape(rows, columns)
    block_rows, block_columns = (a.astype(np.int32)[:, None] for a in np.nonzero(shifts >= 0))
    if len(block_rows) * size > MAX_LIFTED_EDGES:
        raise source.error(
            f"Z = {size:,} gives {len(block_rows) * size:,} ones, past the limit of "
            f"{MAX_LIFTED_EDGES:,} for this format. Use a smaller Z.",
            top,
        )
    source.notes.append(
        f"Lifted a {rows} × {columns} table by Z = {size}: a shift of s is the identity with "
        "its ones moved s places to the right."
    )
    if shifts.max() >= size:
        source.notes.append(f"Shifts of {size} or more were taken modulo {size}.")
    within = np.arange(size, dtype=np.int32)
    moved = (within + shifts[block_rows, block_columns]) % size
    return source.graph(
        (rows * size, columns * size),
        (block_rows * size + within).ravel(),
        (block_columns * size + moved).ravel(),
    )


def _note_what_follows(rest: Numbers, columns: int, size: int, source: Source) -> None:
    for index in range(len(rest)):
        row, line = rest.row(index), int(rest.lines[index])
        if rest.vocabulary.is_name(row[0]):
            source.notes.append(f"Ignored the text after the table, from line {line} on.")
            return
        if index or len(row) != columns or row.min() < 0 or row.max() > 1:
            raise source.error(
                f"only a puncturing pattern ({columns} of 0 and 1) may follow the table. "
                "Remove this line, or correct the header's count of rows.",
                line,
            )
        source.notes.append(
            f"Line {line} is a puncturing pattern, and no row of the matrix. The "
            f"{np.count_nonzero(row == 0) * size:,} columns that it punctures are kept."
        )

"""A table of every entry, perhaps under a header and beside a column of labels."""

from cs_core.files.matrices.entries import from_dense, text_ones
from cs_core.files.matrices.source import Source
from cs_core.files.matrices.tables import Table, counts_up
from cs_core.graphs.graph import Graph


def read(table: Table, source: Source) -> Graph:
    top = table.header_rows()
    indexed = table.has_index(top)
    if top == 0 and len(table.cells) > 1 and _numbers_the_columns(table):
        top, indexed = 1, indexed or not counts_up(table.cells[0])
    if top:
        source.notes.append(f"Skipped the header on {source.line_word} {table.lines[top - 1]}.")
    cells, lines = table.cells[top:], table.lines[top:]
    first = cells[:, 0]
    if table.width > 1 and (
        indexed
        or (counts_up(first) and first[-1] > 1 and len(first) > 2)
        or all(table.names(first))
    ):
        source.notes.append("Skipped the first column, which labels the rows.")
        cells = cells[:, 1:]
    width = cells.shape[1]
    ones = text_ones(cells.ravel(), table.vocabulary, lambda k: int(lines[k // width]), source)
    return from_dense(ones.reshape(cells.shape), source)


def _numbers_the_columns(table: Table) -> bool:
    row = table.cells[0]
    if table.heads_an_index():
        return True
    if table.width > 2 and counts_up(row):
        return True
    return table.width > 2 and table.names(row[:1])[0] and counts_up(row[1:]) and row[-1] > 1

"""An edge a line: a row and a column, by number or by name, and perhaps a value of 1."""

import re
from dataclasses import replace

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices.entries import text_ones
from cs_core.files.matrices.scanning import WORD
from cs_core.files.matrices.source import Source, quoted
from cs_core.files.matrices.tables import Table, counts_up
from cs_core.graphs.graph import Graph

_ROW_WORDS = {"row", "r", "i", "check", "chk", "cn", "c", "measurement", "test", "pool", "y"}
_COLUMN_WORDS = {"column", "col", "j", "variable", "var", "vn", "v", "bit", "item", "sample", "x"}
_OTHER_WORDS = {"source", "target", "from", "to", "src", "dst", "u", "left", "right"}
_MOST_COLUMNS = 6
_INDEX_WORDS = _ROW_WORDS | _COLUMN_WORDS | _OTHER_WORDS


def recognises(table: Table, source: Source) -> bool:
    """Whether the table is an edge list rather than a narrow matrix."""
    if not 2 <= table.width <= _MOST_COLUMNS:
        return False
    body, header, _ = _parts(table)
    cells = body.cells
    if _is_edge_header(header):
        return True
    if not len(cells) or body.width not in (2, 3):
        return False
    if table.cells.max() <= 3 and len(cells) > 1 and body.width == 3 and counts_up(cells[0]):
        cells = cells[1:] if (cells[1:] >> 1 == 0).all() else cells  # Numbered columns.
    sample = cells[:1000]
    binary = sample >> 1 == 0
    could_be_edges = body.width == 2 or (sample[:-1, 2] == 1).all()
    if binary.all() or (body.width == 3 and binary[:, 1:].all() and (sample[:, 0] <= WORD).all()):
        if could_be_edges and len(cells) <= 4:
            source.notes.append('Read as a table of entries. For an edge list, use format="edges".')
        return False
    if body.width == 3 and not header and binary[:, :2].mean() > 0.7 and (sample == 0).any():
        if could_be_edges and len(cells) <= 3 and sample[-1, 2] == 1 and sample.min() >= 0:
            raise source.error(
                "this is either an edge list or a table with an entry other than 0 and 1. "
                'Mend the entry, or use format="edges".',
                int(body.lines[np.argmin(binary.all(axis=1))]),
            )
        return bool(could_be_edges and len(cells) > 3)
    return True


def read(table: Table, source: Source) -> Graph:
    body, header, notes = _parts(table)
    source.notes += notes
    if body.width not in (2, 3) or not len(body.cells):
        raise source.error(
            "an edge list has a row, a column and perhaps a 1 on each line. Write it so, or "
            'use format="dense".',
            int(table.lines[-1]),
        )
    lines = body.lines
    ends = [np.ascontiguousarray(body.cells[:, side]) for side in (0, 1)]
    roles, offsets = [_role(word) for word in header[:2]] or ["", ""], [0, 0]
    if any(all(body.names(end[:1])) and end.max() <= WORD for end in ends):
        ends, found_roles = _number_names(ends, body, source)
        roles, base = roles if any(roles) else found_roles, 0
    else:
        base, offsets = _find_base(ends, body, "row" not in roles, source)
    swapped = roles[0] != roles[1] and (roles[0] == "column" or roles[1] == "row")
    rows, columns = ends[::-1] if swapped else ends
    sides = ["check (row)", "variable (column)"]
    source.notes.append(f"Each edge is a {sides[swapped]}, then a {sides[not swapped]}.")
    shape = (int(rows.max()) + 1 - base, int(columns.max()) + 1 - base)
    source.check_size(*shape, line=int(lines[np.argmax(rows if shape[0] > shape[1] else columns)]))
    if body.width == 3:
        ones = text_ones(body.cells[:, 2], body.vocabulary, lambda k: int(body.lines[k]), source)
        if not ones.all():
            source.notes.append("Lines whose value is 0 count towards the size only.")
            rows, columns, lines = rows[ones], columns[ones], lines[ones]
    # The offsets come off last, so that an error quotes the file's own numbers.
    graph = source.graph(shape, rows, columns, lambda k: int(lines[k]), base)
    first_row, first_column = offsets[::-1] if swapped else offsets
    return Graph.from_matrix(graph.rows[first_row:, first_column:]) if any(offsets) else graph


def _parts(table: Table) -> tuple[Table, list[str], list[str]]:
    """The edges, the header's words, and notes on what was skipped."""
    top = table.header_rows()
    if top == 0 and table.cells[0].max() <= WORD and len(table.cells) > 1:
        digits = [bool(re.search(r"\d", "".join(table.words(row)))) for row in (0, 1, -1)]
        top = int(_is_edge_header(table.words(0)[-2:]) or digits == [False, True, True])
    indexed = table.has_index(top)
    if top == 0 and indexed and table.heads_an_index():
        top = 1
    if top == 0 and (_is_edge_header(table.words(0)) or _numbered_header(table)):
        top = 1
    header = table.words(top - 1)[indexed:] if top else list(table.above)
    notes = [f"Skipped the header, {quoted(' '.join(header))}."] if top else []
    if indexed:
        notes.append("Skipped the first column, which numbers the lines.")
    body = replace(table, cells=table.cells[top:, int(indexed) :], lines=table.lines[top:])
    if top == 0 and counts_up(table.cells[0]) and table.cells[0, 0] == 0:
        notes.append("The first line, 0 and 1, is an edge here. If it is a header, remove it.")
    if _is_edge_header(header) and len(body.cells) and body.width > 2:
        kept = 3 if body.cells[:, 2].max() > WORD or not all(body.names(body.cells[:1, 2])) else 2
        if kept < body.width:
            notes.append(f"Skipped the columns from {quoted(''.join(header[kept:][:1]))} on.")
            body, header = replace(body, cells=body.cells[:, :kept]), header[:kept]
    return body, header if len(header) == body.width else [], notes


def _numbered_header(table: Table) -> bool:
    """Whether the first line is pandas' default header, and cannot be an edge."""
    first, rest = table.cells[0], table.cells[1:]
    if first.tolist() != [0, 1] or rest.max(initial=0) <= 1:
        return first.tolist() == [0, 1, 2] and len(rest) > 0 and rest[:, :2].max() > 1
    return bool(((rest[:, 0] == 0) & (rest[:, 1] == 1)).any())


def _stem(word: str) -> str:
    letters = re.match(r"[a-z]*", word.lower())
    stem = letters[0] if letters else ""
    return re.sub(r"(?<=..)(s|id|idx|ind|index|node)$", "", stem)


def _role(word: str) -> str:
    stem = _stem(word)
    return "row" if stem in _ROW_WORDS else "column" if stem in _COLUMN_WORDS else ""


def _is_edge_header(header: list[str]) -> bool:
    stems = {_stem(word) for word in header[:2]}
    plain = not any(character.isdigit() for word in header[:2] for character in word)
    return len(stems) == 2 and stems <= _INDEX_WORDS and stems != {"x", "y"} and plain


def _find_base(
    ends: list[Indices], body: Table, may_share: bool, source: Source
) -> tuple[int, list[int]]:
    """The first index, and how many numbers each side leaves to the other."""
    least, most = [int(end.min()) for end in ends], [int(end.max()) for end in ends]
    if min(least) < 0:
        at = int(np.argmax((ends[0] < 0) | (ends[1] < 0)))
        word = body.vocabulary.spelling(min(ends[0][at], ends[1][at]))
        raise source.error(
            f"{quoted(word)} is no index. Use whole numbers from 0 or 1, up to the matrix's size.",
            int(body.lines[at]),
        )
    base = min(*least, 1)
    source.notes.append(
        f"Indices count from {base}, since {'none is' if base else 'one is'} 0. "
        "The greatest give the matrix's size."
    )
    offsets = [0, 0]
    for low, high in ((0, 1), (1, 0)):
        if may_share and least[high] == most[low] + 1 and most[low] > base:
            source.notes.append(
                f"Both sides share one numbering, as in networkx: the second begins at "
                f"{least[high]}. To keep the numbers as they are, add the header 'row,column'."
            )
            offsets[high] = least[high] - base
    return base, offsets


def _number_names(
    ends: list[Indices], body: Table, source: Source
) -> tuple[list[Indices], list[str]]:
    spelling = body.vocabulary.spelling
    for end in ends:
        if len(blank := np.flatnonzero(end == body.vocabulary[""])):
            raise source.error("a name is missing. Fill it in.", int(body.lines[blank[0]]))
    if np.intersect1d(ends[0], ends[1]).size:
        ends = _sort_into_sides(ends, body, source)
    numbered: list[Indices] = []
    roles = []
    for end in ends:
        codes, inverse = np.unique(end, return_inverse=True)
        names = [spelling(code) for code in codes.tolist()]
        order = sorted(range(len(names)), key=lambda k: _natural(names[k]))
        numbered.append(np.argsort(order).astype(np.int32)[inverse])
        roles.append(_role(names[0]) if len(set(map(_stem, names))) == 1 else "")
    source.notes.append("Names were numbered in order, with v2 before v10.")
    return numbered, roles


def _sort_into_sides(ends: list[Indices], body: Table, source: Source) -> list[Indices]:
    """networkx writes an edge either way round, so only the names' prefixes show the sides."""
    codes, inverse = np.unique(np.concatenate(ends), return_inverse=True)
    stems = [_stem(body.vocabulary.spelling(code)) for code in codes.tolist()]
    on_first = np.array([stem == stems[inverse[0]] for stem in stems])[inverse].reshape(2, -1)
    if len(set(stems)) != 2 or (on_first[0] == on_first[1]).any():
        at = int(np.argmax(np.isin(ends[1], ends[0])))
        raise source.error(
            f"{quoted(body.vocabulary.spelling(ends[1][at]))} is in both columns. "
            "Put the checks in one and the variables in the other.",
            int(body.lines[at]),
        )
    source.notes.append("Edges run both ways round, so the names' prefixes gave the two sides.")
    return [np.where(on_first[0], *ends), np.where(on_first[1], *ends)]


def _natural(name: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), name)

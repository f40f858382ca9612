"""Membership lists: a line for each sample with its pools, or for each pool with its samples."""

import re
from itertools import chain
from typing import Any

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices import building
from cs_core.files.matrices.dense import is_mostly_flags
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice
from cs_core.files.tables import words
from cs_core.files.tables.framing import take_titles
from cs_core.files.tables.table import Role, Table
from cs_core.files.tables.words import CHECK, HEADINGS, VARIABLE, is_heading, side_of, stem
from cs_core.graphs.graph import Graph

_WAYS = {
    CHECK: Choice("each line lists the variables of one check", {"format": "by-check"}),
    VARIABLE: Choice("each line lists the checks of one variable", {"format": "by-variable"}),
}
_OTHER = {CHECK: VARIABLE, VARIABLE: CHECK, "": ""}
_SIDE = "|".join(words.SIDE_WORDS)
_WRAPPING = re.compile(rf"(?i)^(?:in )?(?:{_SIDE})s\b:? *|^[\[({{]|[\])}}]$")
_MEMBERS_HEADING = re.compile(rf"(?i)$|.*(?:\d|{_SIDE}|row|col)")
_CODE = re.compile(r"[^\W\d]+[-.]?\d+|\d+|[A-Z]")


def is_edge_list(table: Table, top: int) -> bool:
    """Whether a line is one edge, rather than a node with all its neighbours."""
    header = _header(table, top)
    sides = [side_of([cell]) for cell in header if not is_heading(cell)]
    start = _owner_column(table, top, header)
    rows = [list(filter(None, table.row(at)[start:])) for at in table.spread(top)]
    rows = [row for row in rows if row]
    owners, seconds = [row[0] for row in rows], [row[1] for row in rows if row[1:]]
    if any(sides) or any(cell.endswith(":") for cell in owners):
        return False  # "pool1,pool2" over the columns, or "P1:" before the list.
    if side_of(owners) and side_of(owners) == side_of(seconds):
        return False
    pairs = sum(len(row) == 2 or (len(row) == 3 and words.is_flag(row[2])) for row in rows)
    run = ["".join(table.row(at)[start : start + 1]) for at in range(top, len(table))[:2000]]
    if 3 * len(set(run)) <= 2 * len(run):  # A node has many edges, but one list.
        is_headed = max(map(len, rows), default=0) <= len(header) - start
        return is_headed or pairs >= 0.8 * len(rows)
    has_lists = any(len(names) > 1 for names in _lists(seconds, header[start + 1 :]))
    is_bare = not header and all(map(str.isdecimal, owners + seconds))
    return not has_lists and pairs >= (0.8 if is_bare else 1) * len(rows)


def read(reading: Reading) -> Graph | None:
    table, top = reading.table, take_titles(reading)
    format = reading.request.format
    if not format and (is_mostly_flags(table, top) or is_edge_list(table, top)):
        return None
    header = _header(table, top)
    places: Any = reading.take(table.places(top), Role.VALUE)
    reading.take(table.places(top - bool(header), top), Role.HEADER)
    lines: Any = np.searchsorted(table.starts, places, side="right") - 1
    columns = places - table.starts[lines]
    start = _owner_column(table, top, header)
    remarks = [
        at for at, cell in enumerate(header) if at > start + 1 and not _MEMBERS_HEADING.match(cell)
    ]
    is_remark = np.isin(columns, remarks) | (columns < start)
    reading.take(places[is_remark], Role.COMMENT)
    places, lines, columns = places[~is_remark], lines[~is_remark] - top, columns[~is_remark]
    firsts = table.grid(top, start + 1)[:, start]
    labels, rest = table.cells[firsts].tolist(), table.cells[places[columns > start]].tolist()
    side, is_owned = _layout(list(filter(None, header[start:])), labels, rest[:2000])
    side = next((each for each, way in _WAYS.items() if format in way.options.values()), side)
    reading.claim = Claim.CONTENT if side or labels[0].endswith(":") else Claim.NONE
    if is_owned:
        reading.take(firsts, Role.LABEL)
        places, lines = places[columns > start], lines[columns > start]
    lists = _lists(
        table.cells[places].tolist(), header[start + 1 :] if len(rest) <= len(labels) else []
    )
    members = list(chain.from_iterable(lists))
    if not members:
        return None
    places, lines = (np.repeat(each, list(map(len, lists))) for each in (places, lines))
    is_tagged = len(set(labels)) == 1 and is_heading(labels[0])
    owners = building.label_names(reading, firsts) if is_owned and not is_tagged else []
    cause = "{} looks like two names. Part them as the others are."
    reading.refuse_any(
        np.array([len(_parts(name)) > 1 and " " in name for name in owners]), firsts, cause
    )
    is_bare = not header and not owners and all(map(str.isdecimal, members))
    if is_bare:
        lines, places, ends = _indices(reading, lines, places, members)
        names: list[str] = []
    else:
        is_gap = np.array([len(name) > 1 and words.is_missing(name) for name in members])
        reading.refuse_any(is_gap, places, "{} is no name. Give one, or leave the cell empty.")
        if 0 < sum(map(str.isdecimal, members)) < len(members) and not header and not side:
            return None  # Numbers with a slip among them, more likely than names.
        ends, names = building.numbered(members)
    building.refuse_repeats(reading, (lines, ends), places, "a name in {}")
    if not side:
        reading.claim = max(reading.claim, Claim.SHAPE)
        could_be_shifts = is_bare and not np.ptp(table.counts[top:])
        cure = " If it is a table of shifts, give lift=Z." * could_be_shifts
        cause = f"each line looks like a list, but nothing says of what.{cure}"
        error = reading.stop(cause, None, list(_WAYS.values()))
        error.needs_lift = could_be_shifts
        raise error
    reading.notes.append(f"{_WAYS[side].label.capitalize()}.")
    graph = building.edges_of(reading, (len(labels), int(ends.max()) + 1), (lines, ends), 0, places)
    graph = building.with_names(graph, owners, names)
    return graph if side == CHECK else graph.transposed()


def _header(table: Table, top: int) -> list[str]:
    """The row above the data, less any empty cells at its end, if it names a side."""
    row = "\t".join(table.row(top - 1)).rstrip("\t").split("\t") if top else []
    is_prose = table.separator == " " and not all(stem(cell) in HEADINGS for cell in row)
    is_header = len(set(row) - {""}) > 1 and any(stem(cell) in HEADINGS for cell in row)
    return row if is_header and not is_prose else []


def _owner_column(table: Table, top: int, header: list[str]) -> int:
    """The column of the lines' own names, past any margin or index."""
    named = [at for at, cell in enumerate(header) if stem(cell) in HEADINGS]
    if named:  # Under "id,pools", only the members' column names a side.
        is_members = len({HEADINGS[stem(header[at])] for at in named}) == 1
        return named[0] - bool(is_members and named[0] and header[named[0] - 1])
    first, last = table.row(max(top - 1, 0)), table.row(len(table) - 1)
    margin = next((at for at, cell in enumerate(last) if cell), 0)
    return margin + (first[margin : margin + 1] == [""] and len(first) > margin + 2)


def _layout(header: list[str], labels: list[str], rest: list[str]) -> tuple[str, bool]:
    """The side that has the lines, if anything says; and whether each starts with its name."""
    first, second = (side_of([cell], HEADINGS) for cell in [*header, "", ""][:2])
    members = side_of(rest)
    if not (first or second):
        first, second = side_of(labels), members
    if first and first == second:
        return _OTHER[first], False
    if header or first or second or labels[0].endswith(":"):
        return first or _OTHER[second], True
    if all(map(str.isdecimal, labels)):
        numbers = [int(cell[:12]) for cell in rest if cell.isdecimal()]
        # In a code with an identity part, line i starts with variable i and has no lower one.
        is_counted = words.counts_up(labels) and min(numbers, default=0) <= len(labels) > 2
        return "", is_counted or not any(cell[0].isdecimal() for cell in rest)
    return "", not set(labels) & set(chain(*_lists(rest, []))) and len(set(labels)) == len(labels)


def _lists(cells: list[str], heading: list[str]) -> list[list[str]]:
    """Each cell's names. Under a plural heading, words are names unless all start alike."""
    is_plural = bool(heading) and heading[0].lower().endswith("s")
    if (
        is_plural
        and len({cell.split()[0] for cell in cells}) > 1
        and not re.search("[,;|]", "".join(cells))
    ):
        cells = [cell.replace(" ", ",") for cell in cells]
    pieces = (re.split(r"[,;|]| and ", _WRAPPING.sub("", cell)) for cell in cells)
    return [
        [name for piece in each for name in _parts(piece.strip(" '\"")) if name] for each in pieces
    ]


def _parts(text: str) -> list[str]:
    """A space or a slash parts only codes of one kind, such as P1 P7."""
    parts = re.split(r"[\s/+&]+", text)
    kinds = {(part.isdecimal(), part.isalpha()) for part in parts}
    return parts if len(kinds) == 1 and all(map(_CODE.fullmatch, parts)) else [text]


def _indices(
    reading: Reading, lines: Indices, places: Indices, members: list[str]
) -> tuple[Indices, Indices, Indices]:
    """Bare numbers as indices from 0, less any count that starts each line, and any padding."""
    values = np.array([int(member[:12]) for member in members])
    is_first = np.diff(lines, prepend=-1) > 0
    is_count = is_first & (values == np.bincount(lines)[lines] - 1)
    kept = ~is_first if is_count.sum() == is_first.sum() > 2 else np.ones(len(values), bool)
    # Padding never comes before an index, so a 0 that does is an index itself.
    leading = (values[:-1] == 0) & ~is_first[1:] & (values[1:] > 0)
    base = 0 if leading.any() or (values[is_first] == 0).any() or not values[kept].any() else 1
    kept &= values >= base
    reading.take(places[~kept], Role.HEADER)
    reading.notes.append(f"Indices count from {base}, and the greatest gives the matrix's size.")
    return lines[kept], places[kept], values[kept] - base

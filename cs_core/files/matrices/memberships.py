"""Membership lists: a line for each sample with its pools, or for each pool with its samples."""

import re
from itertools import chain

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
_MEMBERS_HEADING = re.compile(
    rf"(?i)$|(?!n[ _]|.*(?:count|size|of |total|result)).*(?:\d|{_SIDE}|row|col)"
)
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
    if header and _is_plural(header[start]) and max(map(len, _lists(owners, "")), default=0) > 1:
        return False
    if side_of(owners) and side_of(owners) == side_of(seconds):
        return False
    pairs = sum(len(row) == 2 or (len(row) == 3 and words.is_flag(row[2])) for row in rows)
    run = ["".join(table.row(at)[start : start + 1]) for at in range(top, len(table))[:2000]]
    if 3 * len(set(run)) <= 2 * len(run):  # A node has many edges, but one list.
        is_headed = max(map(len, rows), default=0) <= len(header) - start
        return is_headed or pairs >= 0.8 * len(rows)
    has_lists = any(
        len(names) > 1 for names in _lists(seconds, "".join(header[start + 1 : start + 2]))
    )
    is_bare = not header and all(map(str.isdecimal, owners + seconds))
    return not has_lists and pairs >= (0.8 if is_bare else 1) * len(rows)


def read(reading: Reading) -> Graph | None:
    table, top = reading.table, take_titles(reading)
    format = reading.request.format
    if not format and (
        len(table) - top < 2 or is_mostly_flags(table, top) or is_edge_list(table, top)
    ):
        return None
    header, firsts, places = _take_cells(reading, top)
    labels, rest = table.cells[firsts].tolist(), table.cells[places[:2000]].tolist()
    side, is_owned = _layout(header, labels, rest)
    side = next((each for each, way in _WAYS.items() if format in way.options.values()), side)
    reading.claim = Claim.CONTENT if side or labels[0].endswith(":") else Claim.NONE
    if not is_owned:
        places = np.union1d(places, firsts[table.filled[firsts]])
    heading = "".join(header[1:2]) if len(places) <= len(labels) else ""
    lists = _lists(table.cells[places].tolist(), heading)
    members, places = list(chain.from_iterable(lists)), np.repeat(places, list(map(len, lists)))
    lines: Indices = np.searchsorted(table.starts, places, side="right") - 1 - top
    is_tagged = len(set(labels)) == 1 and is_heading(labels[0])
    reading.take(firsts, Role.LABEL if is_owned else Role.VALUE)
    owners = _owners(reading, firsts, "".join(header[:1])) if is_owned and not is_tagged else []
    cause = "the line at {} lists nothing. Fill it in, or remove it."
    reading.refuse_any(np.bincount(lines, minlength=len(labels)) == 0, firsts, cause)
    is_bare = not header and not owners and all(map(str.isdecimal, members))
    if is_bare:
        lines, places, ends = _indices(reading, lines, places, members)
        names: list[str] = []
    elif 0 < sum(map(str.isdecimal, members)) < len(members) and not side:
        return None  # Numbers with a slip among them, more likely than names.
    else:
        building.refuse_unnamed(reading, members, places)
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


def _take_cells(reading: Reading, top: int) -> tuple[list[str], Indices, Indices]:
    """The headings of the lists, each line's first cell, and the rest, less remarks and padding."""
    table, header = reading.table, _header(reading.table, top)
    reading.take(table.places(top - bool(header), top), Role.HEADER)
    start, places = _owner_column(table, top, header), reading.take(table.places(top), Role.COMMENT)
    sides = [side_of([cell]) for cell in header]
    has_both = CHECK in sides and VARIABLE in sides
    remarks = [
        at
        for at, cell in enumerate(header)
        if at > start
        and (not _MEMBERS_HEADING.match(cell) or (has_both and sides[at] == sides[start]))
    ]
    remarks = remarks[len(remarks) == len(header) - start - 1 :]
    columns = places - table.starts[np.searchsorted(table.starts, places, side="right") - 1]
    is_padding = np.array(
        [bool(words.NOTHING.fullmatch(cell)) for cell in table.cells[places]], bool
    )
    rest = reading.take(
        places[(columns > start) & ~np.isin(columns, remarks) & ~is_padding], Role.VALUE
    )
    headings = [
        cell for at, cell in enumerate(header) if at >= start and at not in remarks and cell
    ]
    return headings, table.grid(top, start + 1)[:, start], rest


def _owners(reading: Reading, places: Indices, heading: str) -> list[str]:
    names = building.label_names(reading, places)
    lists = (
        _lists(names, "") if _is_plural(heading) else [_parts(n) if " " in n else [] for n in names]
    )
    cause = "{} looks like several names. Start each line with its own, and then a separator."
    reading.refuse_any(np.array([len(each) > 1 for each in lists]), places, cause)
    return names


def _is_plural(heading: str) -> bool:
    return heading.lower().endswith(("s", "(s)"))


def _header(table: Table, top: int) -> list[str]:
    """The row above the data, less any empty cells at its end, if it names a side."""
    row = "\t".join(table.row(top - 1)).rstrip("\t").split("\t") if top else []
    is_spaced = table.separator == " " or len(row) == 1
    row = row[0].split() if len(row) == 1 else row
    is_prose = is_spaced and not all(stem(cell) in HEADINGS for cell in row)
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
    return "", not set(labels) & set(chain(*_lists(rest, ""))) and len(set(labels)) == len(labels)


def _lists(cells: list[str], heading: str) -> list[list[str]]:
    """Each cell's names. Under a plural heading, words are names unless all start alike."""
    is_varied = _is_plural(heading) and len({cell.partition(" ")[0] for cell in cells}) > 1
    if is_varied and not re.search("[,;|]", "".join(cells)):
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

"""Membership lists: a line for each sample with its pools, or for each pool with its samples."""

import re
from itertools import chain

import numpy as np

from cs_core.arrays import Indices
from cs_core.files.matrices import building
from cs_core.files.matrices.dense import is_mostly_flags
from cs_core.files.matrices.listing import Listing, codes_in, is_plural, lists_in
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice, asking_for_lift
from cs_core.files.tables.framing import take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import CHECK, NOTHING, VARIABLE, is_heading
from cs_core.graphs.graph import Graph

_WAYS = {
    CHECK: Choice("each line lists the variables of one check", {"format": "by-check"}),
    VARIABLE: Choice("each line lists the checks of one variable", {"format": "by-variable"}),
}
_RANGE = re.compile(r"(\D*)\d+(?:[-–:]|\.\.)\1?\d+")


def read(reading: Reading) -> Graph | None:
    table, format, top = reading.table, reading.request.format, take_titles(reading)
    is_other = len(table) - top < 2 or is_mostly_flags(table, top)
    if not format and (is_other or Listing(table, top).is_edge_list()):
        return None
    listing = Listing(table, _take_sizes(reading, top))
    firsts, places, heading = _take_cells(reading, listing)
    side, is_owned = listing.layout(heading, table.cells[places[:2000]].tolist())
    side = next((each for each, way in _WAYS.items() if format in way.options.values()), side)
    reading.claim = Claim.CONTENT if side or table.cells[firsts[0]][-1:] == ":" else Claim.NONE
    reading.take(firsts, Role.LABEL if is_owned else Role.VALUE)
    owners = _owners(reading, firsts, listing.heading(listing.start)) if is_owned else []
    places = places if is_owned else np.union1d(places, firsts[table.filled[firsts]])
    lists = lists_in(table.cells[places].tolist(), heading if len(places) <= len(firsts) else "")
    members, places = list(chain.from_iterable(lists)), np.repeat(places, list(map(len, lists)))
    lines = table.rows_of(places) - listing.top
    cause = "the line at {} lists nothing. Fill it in, or remove it."
    reading.refuse_any(np.bincount(lines, minlength=len(firsts)) == 0, firsts, cause)
    numbers = sum(map(str.isdecimal, members))
    is_bare = not listing.header and not owners and numbers == len(members)
    if is_bare:
        (lines, places, ends), names = _indices(reading, lines, places, members), list[str]()
    elif 0 < numbers < len(members) and not side:
        return None  # Numbers with a slip among them, more likely than names.
    else:
        building.refuse_unnamed(reading, members, places)
        is_range = np.array([bool(_RANGE.fullmatch(member)) for member in members])
        reading.refuse_any(is_range & ~is_range.all(), places, "{} has a range. List each name.")
        ends, names = building.numbered(members)
    building.refuse_repeats(reading, (lines, ends), places, "a name in {}")
    if not side:
        reading.claim = max(reading.claim, Claim.SHAPE)
        cause = "each line looks like a list, but nothing says if it is a check's or a variable's."
        error = reading.stop(cause, None, list(_WAYS.values()))
        raise asking_for_lift(error) if is_bare and not np.ptp(table.counts[top:]) else error
    reading.notes.append(f"{_WAYS[side].label.capitalize()}.")
    reading.choice = Choice(_WAYS[side].label, reading.choice.options | _WAYS[side].options)
    graph = building.edges_of(reading, (len(firsts), int(ends.max()) + 1), (lines, ends), 0, places)
    graph = building.with_names(graph, owners, names)
    return graph if side == CHECK else graph.transposed()


def _take_sizes(reading: Reading, top: int) -> int:
    """Take any rows that count the lines, the members and perhaps a degree; give the next row."""
    table = reading.table
    for end in range(top + 1, min(top + 4, len(table) - 1)):
        sizes, greatest = (
            table.places(top, end),
            table.numbers[table.starts[end] : table.starts[-1]],
        )
        counted = sorted([len(table) - end, np.fmax.reduce(greatest)])
        if len(sizes) <= 3 and sorted(table.numbers[sizes[:2]]) == counted and len(table) - end > 3:
            reading.take(sizes, Role.HEADER)
            return end
    return top


def _take_cells(reading: Reading, listing: Listing) -> tuple[Indices, Indices, str]:
    """Each line's first cell; the others, less remarks and padding; and their heading."""
    table, top, start, remarks = listing.table, listing.top, listing.start, listing.remark_columns()
    reading.take(table.places(top - bool(listing.header), top), Role.HEADER)
    places = reading.take(table.places(top), Role.COMMENT)
    columns = places - table.starts[table.rows_of(places)]
    is_member = (columns > start) & ~np.isin(columns, remarks)
    is_member &= np.array([not NOTHING.fullmatch(cell) for cell in table.cells[places]], bool)
    headings = (cell for at, cell in enumerate(listing.header) if at > start and at not in remarks)
    firsts = table.grid(top, start + 1)[:, start]
    return firsts, reading.take(places[is_member], Role.VALUE), next(filter(None, headings), "")


def _owners(reading: Reading, places: Indices, heading: str) -> list[str]:
    """The lines' own names; none if each only starts with a word such as "pool"."""
    labels = set(reading.table.cells[places])
    if len(labels) == 1 and is_heading(*labels):
        return []
    names = building.label_names(reading, places)
    spaced = [codes_in(name) if " " in name else [] for name in names]
    lists = lists_in(names, "") if is_plural(heading) else spaced
    cause = "{} looks like several names. Start each line with its own, and then a separator."
    reading.refuse_any(np.array([len(each) > 1 for each in lists]), places, cause)
    return names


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

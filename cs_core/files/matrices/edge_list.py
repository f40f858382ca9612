"""An edge a line: a check and a variable, by number or by name, and perhaps a yes or no."""

import re

import numpy as np

from cs_core.arrays import Floats, Indices, Mask
from cs_core.files.matrices.building import (
    edges_of,
    numbered,
    refuse_repeats,
    refuse_unnamed,
    with_names,
)
from cs_core.files.matrices.listing import Listing
from cs_core.files.reading import Claim, Reading
from cs_core.files.request import Choice
from cs_core.files.stored.entries import check_size
from cs_core.files.tables.framing import comment_heads, frame, take_titles
from cs_core.files.tables.table import Role
from cs_core.files.tables.words import (
    CHECK,
    HEADINGS,
    LAB_WORDS,
    NUMBER,
    VARIABLE,
    counts_up,
    is_heading,
    side_of,
    stem,
)
from cs_core.graphs.graph import Graph

_NEGATED = re.compile(r"(?i)exclu|omit|absent|\bnot?\b|remov|drop|skip|miss|fail|posit|result")
_SHARED = Choice("the lower numbers are checks, the rest variables", {"format": "networkx"})
_TURNED = Choice("each line is a variable, then a check", {"transpose": True})
_AS_WRITTEN = Choice("each line is a check, then a variable", {"format": "edges"})


def read(reading: Reading) -> Graph | None:
    table, top = reading.table, take_titles(reading)
    is_asked = reading.request.format is not None
    if not is_asked and not Listing(table, top).is_edge_list():
        return None
    found = frame(reading, top)
    heads, body = found.heads, found.body
    is_stacked = table.cells[body[0]].tolist() == ["", "", "0"]  # As pandas heads a stacked frame.
    if len(body) > 1 and (is_stacked or _is_numbered_header(table.numbers[body[:, :3]])):
        heads, body = [body[0]], body[1:]
    rows = [*comment_heads(table, body.shape[1]), *(table.cells[head].tolist() for head in heads)]
    header = next((row for row in rows[::-1] if _key_columns(row)), rows[-1] if heads else [])
    reading.take(np.array(heads[-1:], int), Role.HEADER)
    skipped = int(header[:1] in ([""], ["Unnamed: 0"]) and not is_stacked)
    keys = _key_columns(header) or [skipped, skipped + 1]
    others = [at for at in range(skipped, body.shape[1]) if at not in keys]
    reading.take(body[:, :skipped], Role.LABEL)
    if body.shape[1] < 2 + skipped or not (_key_columns(header) or len(others) < 2):
        if not is_asked:
            return None
        raise reading.stop(
            "an edge is a check, a variable and perhaps a 1. Write it so.", body[0, 0]
        )
    ends = body[:, keys]
    if not header and _key_columns(table.cells[body[0]].tolist()):
        reading.claim = Claim.NAMED
        raise reading.stop("an edge list has a header here, but no edges. Add them.", body[0, 0])
    reading.claim = Claim.NAMED if _key_columns(header) else Claim.SHAPE
    reading.take(ends, Role.LABEL)
    reading.refuse_any(~table.filled[ends], ends, "{} should name an edge's end. Fill it in.")
    ones = _ones(reading, body, others, header)
    words = [stem(header[at]) if header else "" for at in keys]
    sides = [HEADINGS.get(word, "") for word in words]
    is_lab = any(word in LAB_WORDS for word in words)
    is_text = np.isnan(table.numbers[ends])
    if (2 * is_text.sum(axis=0) > len(ends)).any() or (is_lab and _are_ids(table.numbers[ends])):
        is_header = table.cells[ends[:, 0]] == "".join(header[keys[0] :][:1])
        reading.refuse_any(is_header, ends[:, 0], "the header {} comes again. Remove it.")
        return _by_name(reading, ends, ones, sides)
    graph = _by_number(reading, ends, ones, sides)
    if not is_lab or table.numbers[ends].min() != 1:
        return graph
    return with_names(graph, *(list(map(str, range(1, size + 1))) for size in (graph.m, graph.n)))


def _is_numbered_header(numbers: Floats) -> bool:
    """Whether the first line is pandas' default header, and cannot be an edge."""
    first, rest = numbers[0].tolist(), numbers[1:]
    return (first == [0, 1, 2] or (first == [0, 1] and (rest == first).all(axis=1).any())) and bool(
        rest[:, :2].max() > 1
    )


def _key_columns(header: list[str]) -> list[int]:
    """The two columns that the header gives to an edge's ends, if it does."""
    first = int(header[:1] == [""])
    named = [
        at
        for at, cell in enumerate(header)
        if is_heading(cell) and (len(stem(cell)) > 1 or at < first + 2)
    ]
    sides = [HEADINGS[stem(header[at])] for at in named]
    if CHECK in sides and VARIABLE in sides:
        named = sorted(named[sides.index(side)] for side in (CHECK, VARIABLE))
    stems = {stem(header[at]) for at in named[:2]}
    return named[:2] if len(stems) == 2 and "y" not in stems else []


def _ones(reading: Reading, body: Indices, others: list[int], header: list[str]) -> Mask:
    """Which lines are edges. Under a header, other columns may number the lines or hold remarks."""
    table, values = reading.table, []
    for at in others:
        cells = table.cells[body[:2000, at]].tolist()
        is_index = at == 0 and counts_up(cells)
        is_remark = np.isnan(reading.flags(body[:, at])).all() and bool(_key_columns(header))
        reading.take(body[:, at], Role.LABEL if is_index else Role.COMMENT)
        values += [] if is_index or is_remark else [at]
    if len(values) > 1 or (values and header and _NEGATED.search(header[values[0]])):
        cure = "Keep one column, with yes or 1 for an edge, or none."
        place = body[0, values[-1]]
        raise reading.stop(f"it is unclear if the column of {{}} marks the edges. {cure}", place)
    if values:
        ones = reading.ones(body[:, values[0]])
        reading.notes += [] if ones.all() else ["A line marked 0 or no is not an edge."]
        return ones
    if others and not (others == [0] and counts_up(table.cells[body[:, 0]])):
        sizes = [len(set(table.cells[body[:, at]])) for at in _key_columns(header)]
        if len(body) == sizes[0] * sizes[1] and min(sizes) > 1:
            cause = "every pair is listed, but {} says neither yes nor no. Write yes and no."
            raise reading.stop(cause, body[0, others[-1]])
        reading.notes.append("The other columns are taken as remarks.")
    return np.ones(len(body), bool)


def _are_ids(numbers: Floats) -> bool:
    """Whether a laboratory's numbers are labels, which need not start at 1 or leave no gap."""
    return any(np.isnan(end).any() or 2 * len(np.unique(end)) < end.max() for end in numbers.T)


def _oriented(reading: Reading, sides: list[str]) -> slice:
    is_swapped = sides[0] != sides[1] and (sides[0] == VARIABLE or sides[1] == CHECK)
    order = slice(None, None, -1 if is_swapped else 1)
    first, second = ["check (row)", "variable (column)"][order]
    reading.notes.append(f"Each edge is a {first}, then a {second}.")
    return order


def _by_number(reading: Reading, places: Indices, ones: Mask, sides: list[str]) -> Graph:
    ends = reading.whole(places, 0)
    base = min(int(ends.min()), 1)
    reading.notes.append(f"Indices count from {base}, and the greatest give the matrix's size.")
    if CHECK not in sides or reading.request.format == "networkx":
        ends = _own_numberings(reading, ends, base, places)
    rest = ends[1:]
    is_sorted = len(rest) > 3 and (np.diff(rest, axis=0) >= 0).all(axis=0).any()
    is_greatest = is_sorted and ones[0] and (ends[0] >= rest.max(axis=0)).all()
    if is_greatest and not any(sides) and not reading.request.format:
        cause = "the line at {} could be an edge or the sizes. Remove it if it is the sizes."
        raise reading.stop(cause, places[0, 0], [_AS_WRITTEN])
    ends = ends[:, _oriented(reading, sides)]
    m, n = (ends.max(axis=0) + 1 - base).tolist()
    check_size(reading, m, n, place=places[ends.argmax() // 2, 0])
    return edges_of(reading, (m, n), list(ends[ones].T), base, places[ones, 0])


def _own_numberings(reading: Reading, ends: Indices, base: int, places: Indices) -> Indices:
    """networkx numbers one side after the other, and writes an edge either way round."""
    low, high, format = np.minimum(*ends.T), np.maximum(*ends.T), reading.request.format
    is_turned = ends[:, 0] > ends[:, 1]
    is_mixed = is_turned.any() and not is_turned.all()
    if not base < low.max() == high.min() - 1 or (is_mixed and format == "edges"):
        if format == "networkx":
            raise reading.stop("the two sides do not share one numbering. Leave format= out.")
        return ends
    if is_mixed and format is None:
        cause = "the edges could run either way round, as networkx writes them."
        odd = places[np.argmax(is_turned != is_turned[0]), 0]
        raise reading.stop(cause, odd, [_SHARED, _AS_WRITTEN])
    refuse_repeats(reading, (low, high), places[:, 0], "the pair at {}")
    reading.notes.append(
        f"Both sides share one numbering, as in networkx: the second begins at {high.min()}. "
        "To keep the numbers as they are, add the header 'row,column'."
    )
    return np.column_stack([low, high - high.min() + base])[:, :: -1 if is_turned.all() else 1]


def _by_name(reading: Reading, places: Indices, ones: Mask, sides: list[str]) -> Graph:
    cells, request = reading.table.cells, reading.request
    refuse_unnamed(reading, cells[places].ravel().tolist(), places)
    is_declared = CHECK in sides and VARIABLE in sides
    places = places if is_declared else _sorted_into_sides(reading, places)
    ends, names = zip(*(numbered(cells[end].tolist()) for end in places.T), strict=True)
    refuse_repeats(reading, ends, places[:, 0], "the pair at {}")
    fewer, more = sorted(map(len, names))
    has_values = not is_declared and any(all(map(NUMBER.fullmatch, each)) for each in names)
    if more == len(places) > 2 and (fewer == more > 3 or has_values) and not request.format:
        reading.claim = Claim.SHAPE
        cause = "no name comes twice, so {} could be a measurement, or a list with an unknown mark."
        raise reading.stop(f"{cause} Part a list's names with commas.", places[0, 1], [_AS_WRITTEN])
    if not any(sides):
        sides = [side_of(own, HEADINGS) if len(set(map(stem, own))) == 1 else "" for own in names]
    is_tall = len(names[0]) > len(names[1])
    if is_tall and not (any(sides) or request.format or request.transpose):
        choices = [_TURNED, _AS_WRITTEN]
        raise reading.stop("nothing says which column holds the checks.", None, choices)
    reading.notes.append("The names are sorted, with 2 before 10.")
    order = _oriented(reading, sides)
    checks, variables = names[order]
    pairs = [end[ones] for end in ends[order]]
    graph = edges_of(reading, (len(checks), len(variables)), pairs, 0, places[ones, 0])
    return with_names(graph, checks, variables)


def _sorted_into_sides(reading: Reading, places: Indices) -> Indices:
    """networkx writes an edge either way round, so only the names' prefixes show the sides."""
    names = reading.table.cells[places]
    both = set(names[:, 0]) & set(names[:, 1])
    if all(map(str.isdecimal, both)):
        return places
    stems = np.vectorize(stem, [object])(names)
    is_first = stems == stems[0, 0]
    if len(set(stems.flat)) != 2 or (is_first[:, 0] == is_first[:, 1]).any():
        cause = "{} is in both columns. Put the checks in one and the variables in the other."
        reading.refuse_any(np.array([name in both for name in names[:, 1]]), places[:, 1], cause)
    return np.where(is_first[:, :1], places, places[:, ::-1])

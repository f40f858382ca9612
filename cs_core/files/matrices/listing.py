"""How a table of names is laid out: an edge a line or a list a line, and in which columns."""

import re
from itertools import chain

import numpy as np

from cs_core.files.tables import words
from cs_core.files.tables.table import Table
from cs_core.files.tables.words import CHECK, HEADINGS, VARIABLE, is_heading, side_of, stem

_OTHER = {CHECK: VARIABLE, VARIABLE: CHECK, "": ""}
_SIDE = "|".join(words.SIDE_WORDS)
_WRAPPING = re.compile(rf"(?i)^(?:in )?(?:{_SIDE})s\b:? *|^c?[\[({{]|[\])}}]$")
_MEMBERS_HEADING = re.compile(
    rf"(?i)$|(?!n[ _]|.*(?:count|size|of |total|result)).*(?:\d|{_SIDE}|row\b|col(?:umn)?\b)"
)
_JOINING = re.compile(r"[;|]|(?:^| )(?:and|[-&+/=])(?: |$)")
_CODE = re.compile(r"[^\W\d]+[-.]?\d+|\d+|[A-Z]")
_SAMPLE_ROWS = 2000


class Listing:
    """The rows from ``top`` on. ``start`` is the column of the lines' own names."""

    def __init__(self, table: Table, top: int) -> None:
        self.table, self.top = table, top
        self.sample = [table.row(at) for at in range(top, len(table))[:_SAMPLE_ROWS]]
        self.header = self._header()
        self.start = self._start()

    def column(self, at: int) -> list[str]:
        return ["".join(row[at : at + 1]) for row in self.sample]

    def heading(self, at: int) -> str:
        return "".join(self.header[at : at + 1])

    def _header(self) -> list[str]:
        """The row above the data, less any empty cells at its end, if it names a side."""
        above = self.table.row(self.top - 1) if self.top else []
        row = "\t".join(above).rstrip("\t").split("\t")
        is_spaced = self.table.separator == " " or len(row) == 1
        row = row[0].split() if len(row) == 1 else row
        are_named = [stem(cell) in HEADINGS for cell in row]
        if len(set(row) - {""}) < 2 or not (all if is_spaced else any)(are_named):
            return []
        # R leaves out the heading over its index.
        is_short = is_spaced and all(len(each) == len(row) + 1 for each in self.sample)
        return ["", *row] if is_short and words.counts_up(self.column(0)) else row

    def _start(self) -> int:
        header = self.header
        if named := [at for at, cell in enumerate(header) if stem(cell) in HEADINGS]:
            # Under "id,pools", only the members' column names a side.
            is_members = len({HEADINGS[stem(header[at])] for at in named}) == 1
            return named[0] - bool(is_members and named[0] and header[named[0] - 1])
        margin = next((at for at, cell in enumerate(self.sample[-1]) if cell), 0)
        first = self.table.row(max(self.top - 1, 0))[margin:]
        return margin + bool(len(first) > 2 and not first[0] and first[1])  # Past an index.

    def is_edge_list(self) -> bool:
        """Whether a line is one edge, rather than a node with all its neighbours."""
        rows = [list(filter(None, row[self.start :])) for row in self.sample]
        owners, seconds = self.column(self.start), [row[1] for row in rows if row[1:]]
        if (
            any(side_of([cell]) for cell in self.header if not is_heading(cell))  # pool1,pool2
            or any(cell.endswith(":") for cell in owners)
            or (is_plural(self.heading(self.start)) and _has_lists(owners, ""))
            or side_of(owners) == side_of(seconds) != ""
        ):
            return False
        pairs = sum(len(row) == 2 or (len(row) == 3 and words.is_flag(row[2])) for row in rows)
        if 3 * len(set(owners)) <= 2 * len(owners):  # A node has many edges, but one list.
            is_headed = max(map(len, rows)) <= len(self.header) - self.start
            return is_headed or pairs >= 0.8 * len(rows)
        is_bare = not self.header and all(map(str.isdecimal, owners + seconds))
        has_lists = _has_lists(seconds, self.heading(self.start + 1))
        return not has_lists and pairs >= (0.8 if is_bare else 1) * len(rows)

    def remark_columns(self) -> list[int]:
        """Those whose heading names no members. If none does, those unlike the first."""
        sides = [side_of([cell]) for cell in self.header]
        own = sides[self.start] if CHECK in sides and VARIABLE in sides else None
        rest = range(self.start + 1, len(self.header))
        remarks = [i for i in rest if not _MEMBERS_HEADING.match(self.header[i]) or sides[i] == own]
        if len(remarks) < len(rest):
            return remarks
        kinds = [{re.sub(r"\d+", "0", cell) for cell in self.column(at) if cell} for at in rest]
        return [at for at, kind in zip(rest, kinds, strict=True) if not kind & kinds[0]]

    def layout(self, heading: str, members: list[str]) -> tuple[str, bool]:
        """The side that has the lines, if anything says; and whether each starts with its name."""
        labels, own = self.column(self.start), self.heading(self.start)
        first = side_of([own], HEADINGS)
        second = side_of([heading]) if side_of([own]) else side_of([heading], HEADINGS)
        if not (first or second):
            first, second = side_of(labels), side_of(members)
        if first and first == second:
            return _OTHER[first], False
        if self.header or first or second or labels[0].endswith(":"):
            return first or _OTHER[second], True
        if all(map(str.isdecimal, labels)):
            return "", self._is_numbered() or not any(cell[0].isdecimal() for cell in members)
        is_apart = not set(labels) & set(chain(*lists_in(members, "")))
        return "", is_apart and len(set(labels)) == len(labels)

    def _is_numbered(self) -> bool:
        """A cyclic code's line i starts with i too, but never repeats it or sorts only the rest."""
        rows = [np.array([words.number(cell) for cell in row if cell]) for row in self.sample]
        if len(rows) < 3 or not words.counts_up(self.column(self.start)):
            return False
        is_sorted = all((np.diff(row[1:]) > 0).all() for row in rows)
        return any(row[0] in row[1:] or (is_sorted and (row[1:2] < row[0]).any()) for row in rows)


def is_plural(heading: str) -> bool:
    return heading.lower().endswith(("s", "(s)"))


def lists_in(cells: list[str], heading: str) -> list[list[str]]:
    """Each cell's names. Under a plural heading, words are names unless all start alike."""
    cells = [_JOINING.sub(",", _WRAPPING.sub("", cell)) for cell in cells]
    is_varied = is_plural(heading) and len({cell.partition(" ")[0] for cell in cells}) > 1
    mark = " " if is_varied and not any("," in cell for cell in cells) else ","
    pieces = ([piece.strip(" '\"") for piece in cell.split(mark)] for cell in cells)
    return [[name for piece in each for name in codes_in(piece) if name] for each in pieces]


def _has_lists(cells: list[str], heading: str) -> bool:
    return any(len(names) > 1 for names in lists_in(cells, heading))


def codes_in(text: str) -> list[str]:
    """A space or a slash parts only codes of one kind, such as P1 P7."""
    parts = re.split(r"[\s/+&]+", text)
    kinds = {(part.isdecimal(), part.isalpha()) for part in parts}
    return parts if len(kinds) == 1 and all(map(_CODE.fullmatch, parts)) else [text]

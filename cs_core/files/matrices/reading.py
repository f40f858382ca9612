"""A matrix file to a graph. Its content decides the format."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from types import MappingProxyType

import numpy as np

from cs_core.errors import InputError, one_of, whole_number
from cs_core.files.contents import NO_CELLS, Contents, contents_of
from cs_core.files.disk import FilePath, read_bytes
from cs_core.files.matrices import alist, dense, edge_list, memberships, networks, shifts
from cs_core.files.matrices.building import graph_of
from cs_core.files.matrices.summary import describe, structure_notes
from cs_core.files.reading import Claim, Reading, settle
from cs_core.files.request import Choice, Request
from cs_core.files.stored import market
from cs_core.files.stored.entries import Variable
from cs_core.files.tables.framing import take_titles
from cs_core.files.tables.table import Preview
from cs_core.files.tables.words import CHECK, VARIABLE, side_of
from cs_core.graphs.graph import MAX_NODES, Graph
from cs_core.graphs.names import quoted, quoted_list

FORMATS: Mapping[str, str] = MappingProxyType(
    {
        "alist": "alist",
        "qc": "Quasi-cyclic base matrix",
        "mtx": "Matrix Market",
        "mat": "MATLAB",
        "octave": "Octave text",
        "npy": "NumPy array",
        "npz": "NumPy or SciPy archive",
        "pchk": "Radford Neal's pchk",
        "dense": "Table of 0 and 1",
        "xlsx": "Excel workbook",
        "edges": "Edge list",
        "networkx": "Edge list in one numbering",
        "by-check": "Lists by check",
        "by-variable": "Lists by variable",
        "graphml": "GraphML",
        "gml": "GML",
    }
)
_USUAL_NAME = re.compile(r"(?i)(?:.*\.)?(?:h|a|pcm|phi|matrix)(?:\{\d+\})?")
_TURNED = "Transposed: "
_MOST_TRIED = 20


@dataclass(frozen=True)
class MatrixFile:
    """A matrix as read, with its key in FORMATS."""

    graph: Graph
    format: str
    interpretations: tuple[str, ...]
    preview: Preview | None = None

    @property
    def description(self) -> str:
        return describe(self.graph, FORMATS[self.format])

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Every interpretation made, then what the matrix's structure means."""
        is_turned = any(note.startswith(_TURNED) for note in self.interpretations)
        return (*self.interpretations, *structure_notes(self.graph, is_turned))

    def transposed(self, why: str) -> "MatrixFile":
        notes = (*self.interpretations, f"{_TURNED}{why}.")
        return replace(self, graph=self.graph.transposed(), interpretations=notes)


def read_matrix(
    path: FilePath,
    *,
    transpose: bool = False,
    format: str | None = None,
    variable: str | None = None,
    lift: int | None = None,
) -> Graph:
    r"""The graph of the 0/1 matrix in a file, whose content decides the format.

    It reads alist, quasi-cyclic tables, Matrix Market, MATLAB, Octave, NumPy, SciPy, pchk, Excel,
    CSV, edge lists, membership lists, GraphML and GML, also in gzip, bzip2, xz or a zip.

    Parameters
    ----------
    path : str or path-like
        The file. It, and what it unpacks to, may hold up to 200 MB.
    transpose : bool, default False
        Take the file's rows as the variables. By default they are the checks.
    format : str, optional
        Overrides detection: ``"alist"``, ``"qc"``, ``"mtx"``, ``"mat"``, ``"octave"``, ``"npy"``,
        ``"npz"``, ``"pchk"``, ``"dense"``, ``"xlsx"``, ``"edges"``, ``"networkx"``,
        ``"by-check"``, ``"by-variable"``, ``"graphml"`` or ``"gml"``.
    variable : str, optional
        The matrix's name, in a file of several: ``"H"``, a struct's ``"code.H"``, or a sheet's.
        By default it is the one named H, A, Phi, pcm or matrix, or else the only one of 0 and 1.
    lift : int, optional
        Read a bare table of shifts, and make each a circulant of this size.

    Returns
    -------
    Graph
        With a check for each row and a variable for each column, and the file's labels as names.

    Raises
    ------
    InputError
        If the file is missing, unreadable, too large or not in the format named; if a cell has no
        place in a matrix of 0 and 1; or if readings differ, when the message says how to choose.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import cs_core as cs
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "A.csv")
    ...     _ = path.write_text("1,1,0\n0,1,1\n")
    ...     print(cs.read_matrix(path), cs.read_matrix(path, transpose=True))
    Graph(n=3, m=2, edges=4) Graph(n=2, m=3, edges=4)
    """
    return parse_matrix(
        read_bytes(path),
        str(path),
        transpose=transpose,
        format=format,
        variable=variable,
        lift=lift,
    ).graph


def parse_matrix(
    data: bytes,
    name: str,
    *,
    transpose: bool = False,
    format: str | None = None,
    variable: str | None = None,
    lift: int | None = None,
) -> MatrixFile:
    """Like ``read_matrix``, from a file's contents, and with what was understood."""
    if format is not None:
        format = "dense" if format == "csv" else one_of("format", format, FORMATS)
    if not isinstance(variable, str | None):
        raise InputError('variable must be the name of a matrix in the file, such as "H".')
    lift = None if lift is None else whole_number("lift", lift, 1, MAX_NODES)
    request = Request(name, "A", variable, format, lift, transpose)
    contents = contents_of(data, request)
    kind, is_table = contents.format, contents.format in (None, "xlsx")
    if format not in (None, kind, *(_READERS if is_table else ["mat"] if kind == "octave" else [])):
        found = f'"{kind}", not' if kind else "not"
        raise request.error(f'its format is {found} "{format}". Leave format= out.')
    if lift and (contents.text or (is_table and format not in (None, "qc", "xlsx"))):
        raise request.error(f'"{format or kind}" is no table of shifts. Leave lift= out.')
    parts = list(contents.variables or contents.tables)
    if variable is not None and not any(parts):
        raise request.error("it holds one matrix, which has no name. Leave variable out.")
    is_turned = False
    if contents.text:
        matrix = MatrixFile(networks.read(contents.text, str(kind), request), str(kind), ())
    else:
        request = replace(request, format=None if format == "xlsx" else format)
        best = settle(list((_of_tables if is_table else _of_variables)(contents, request)), request)
        notes = [*contents.notes, *_part_notes(best, parts), *best.notes]
        kind = kind or best.choice.options["format"]
        matrix, is_turned = (
            MatrixFile(best.result, kind, tuple(notes), best.preview),
            best.is_turned,
        )
    sides = side_of(matrix.graph.check_names or ()), side_of(matrix.graph.variable_names or ())
    if transpose:
        return matrix.transposed("the file's rows are the variables")
    is_turned = is_turned or sides in ((VARIABLE, CHECK), (VARIABLE, ""), ("", CHECK))
    if is_turned and format in (None, "dense", "xlsx"):  # The other formats state the way round.
        return matrix.transposed("the labels show that the file's rows are the variables")
    return matrix


def _bare_market(reading: Reading) -> Graph | None:
    """Without its banner, only a count of entries that is right shows the format."""
    table, top = reading.table, take_titles(reading)
    sizes, widths = table.numbers[table.places(top, top + 1)], table.counts[top + 1 :]
    if (
        len(sizes) != 3
        or sizes.min() < 1
        or not 1 < sizes[2] == len(widths)
        or np.ptp(widths)
        or widths[0] > 3
    ):
        return None
    if widths[0] == 3 and not (table.numbers[table.places(top + 1)[2::3]] == 1).all():
        return None
    reading.claim = Claim.NONE if ".qc" in reading.request.name.lower() else Claim.NAMED
    reading.notes.append("There is no banner; the first line gives rows, columns and entries.")
    return graph_of(reading, market.load(reading))


_READERS: dict[str, Callable[[Reading], Graph | None]] = {
    "mtx": _bare_market,
    "alist": alist.read,
    "qc": shifts.read,
    "edges": edge_list.read,
    "networkx": edge_list.read,
    "dense": dense.read,
    "by-check": memberships.read,
    "by-variable": memberships.read,
}


def _of_tables(contents: Contents, request: Request) -> Iterator[Reading]:
    asked = "qc" if request.lift else request.format
    formats = [asked] if asked else [f for f in _READERS if f not in ("networkx", "by-variable")]
    tables = {title: table for title, table in contents.tables.items() if len(table)}
    for title in _wanted(list(tables), list(tables), request):
        for format in formats:
            sheet = {"variable": title} if len(tables) > 1 else {}
            choice = Choice(FORMATS[format], {**sheet, "format": format})
            yield (
                tried := Reading(request, tables[title], choice, title).attempt(_READERS[format])
            )
            if tried.claim == Claim.NAMED and not tried.refusal:
                break


def _of_variables(contents: Contents, request: Request) -> Iterator[Reading]:
    shapes = {name: found.shape for name, found in contents.variables.items()}
    broad = [name for name, shape in shapes.items() if sum(size > 1 for size in shape) > 1]
    likely = [
        *broad,
        *(name for name in shapes if name in ("H", "A") and min(shapes[name], default=0) == 0),
    ]
    likely = (
        likely
        or [name for name in shapes if len(shapes[name]) == 2 and all(shapes[name])]
        or list(shapes)
    )
    for name in _wanted(list(shapes), likely, request):
        choice = Choice(" × ".join(map(str, shapes[name])), {"variable": name})
        reading = Reading(request, contents.tables.get("", NO_CELLS), choice, name)
        yield reading.attempt(partial(_stored_graph, contents.variables[name]))


def _wanted(names: list[str], likely: list[str], request: Request) -> list[str]:
    """The variable or sheet asked for, or those with a usual name, or else all that are likely."""
    if request.part in names:
        return [request.part]
    wanted = [name for name in likely if _USUAL_NAME.fullmatch(name)] or likely
    if request.part is None and len(wanted) <= _MOST_TRIED:
        return wanted
    cause = "many matrices" if request.part is None else f"no matrix named {quoted(request.part)}"
    raise request.error(f"it holds {cause}. Set variable to one of {quoted_list(likely)}.")


def _stored_graph(variable: Variable, reading: Reading) -> Graph:
    entries, lift = variable.load(reading), reading.request.lift
    if lift is None:
        return graph_of(reading, entries)
    entries.check(reading)
    is_small = entries.shape[0] * entries.shape[1] <= shifts.MAX_LIFTED_EDGES
    if not is_small or not np.isin(entries.values, np.arange(-1, 1 << 16)).all():
        raise reading.stop("it is no table of shifts, whole numbers from -1 up. Leave lift= out.")
    return shifts.lifted(reading, entries.dense().astype(np.int64), lift)


def _part_notes(best: Reading, parts: list[str]) -> list[str]:
    others = [part for part in parts if part != best.part]
    skipped = f", and not {quoted_list(others)}" if others else ""
    kind = "sheet" if best.table.is_sheet else "variable"
    return [f"Read the {kind} {quoted(best.part)}{skipped}."] if best.part else []

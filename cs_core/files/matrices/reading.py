"""A matrix file to a graph. Its content decides the format."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from cs_core.errors import InputError, one_of
from cs_core.files.archives import ZIP_MARK, decompressed, zip_members
from cs_core.files.disk import FilePath, read_bytes, refuse_oversize
from cs_core.files.matrices import matlab, numpy_files, pchk
from cs_core.files.matrices.source import Source, quoted
from cs_core.files.matrices.summary import describe, structure_notes
from cs_core.files.matrices.text_formats import read_sheet, read_text
from cs_core.files.text import decode
from cs_core.graphs.graph import Graph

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
    }
)
_BINARY = ("mat", "npy", "npz", "pchk", "xlsx")
_REFUSED = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): (
        f"it is a pickle, which could run code. {numpy_files.PICKLE_CURE}"
    ),
    (b"\xd0\xcf\x11\xe0",): "it is an old or encrypted Excel file. Save it as .xlsx or CSV.",
    (b"RDX2\n", b"RDX3\n", b"X\n\0\0"): "it is an R data file. Save it with writeMM or write.csv.",
}
_MOST_WRAPPINGS = 2


@dataclass(frozen=True)
class MatrixFile:
    """A matrix as read, with its key in FORMATS."""

    graph: Graph
    format: str
    interpretations: tuple[str, ...]

    @property
    def description(self) -> str:
        return describe(self.graph, FORMATS[self.format])

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Every interpretation made, then what the matrix's structure means."""
        return (*self.interpretations, *structure_notes(self.graph))


def parse_matrix(
    data: bytes,
    name: str,
    *,
    transpose: bool = False,
    format: str | None = None,
    variable: str | None = None,
) -> MatrixFile:
    """The matrix in a file's contents.

    ``format``, a key of FORMATS, overrides detection. ``variable`` names one matrix of several.
    """
    if not isinstance(data, bytes | bytearray | memoryview):
        raise InputError(f"Expected a file's bytes, not {type(data).__name__}. Encode it first.")
    refuse_oversize(len(data), name)
    if format is not None:
        format = "dense" if format == "csv" else one_of("format", format, FORMATS)
    if not isinstance(variable, str | None):
        raise InputError('variable must be the name of a matrix in the file, such as "H".')
    source = Source(name, variable=variable)
    found, graph = _read(bytes(data), format, source, _MOST_WRAPPINGS)
    if variable is not None and not source.has_variables:
        raise source.error("it holds one matrix, which has no name. Leave variable out.")
    if transpose:
        graph = source.graph((graph.n, graph.m), graph.edge_variable, graph.edge_check)
        source.notes.append("Transposed: the file's rows are the variables.")
    return MatrixFile(graph, found, tuple(source.notes))


def read_matrix(
    path: FilePath,
    *,
    transpose: bool = False,
    format: str | None = None,
    variable: str | None = None,
) -> Graph:
    r"""The graph of the 0/1 matrix in a file, whose content decides the format.

    It reads alist, quasi-cyclic tables, Matrix Market, MATLAB, Octave, NumPy, SciPy, pchk, Excel,
    CSV and edge lists. The file may be in gzip, bzip2 or xz, or alone in a zip.

    Parameters
    ----------
    path : str or path-like
        The file. It, and what it unpacks to, may hold up to 200 MB.
    transpose : bool, default False
        Take the file's rows as the variables. By default they are the checks.
    format : str, optional
        Overrides detection: ``"alist"``, ``"qc"``, ``"mtx"``, ``"mat"``, ``"octave"``, ``"npy"``,
        ``"npz"``, ``"pchk"``, ``"dense"``, ``"xlsx"`` or ``"edges"``.
    variable : str, optional
        The name of the matrix, in a file that holds several: ``"H"``, or a struct's ``"code.H"``.
        By default it is the one named H, A, Phi, pcm or matrix, or else the only one of 0 and 1.

    Returns
    -------
    Graph
        With a check for each row and a variable for each column.

    Raises
    ------
    InputError
        If the file is missing, unreadable, too large or not in the format named; if it holds no
        matrix of 0 and 1; or if it leaves a choice of matrices that ``variable`` does not settle.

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
    data, name = read_bytes(path), str(path)
    return parse_matrix(data, name, transpose=transpose, format=format, variable=variable).graph


def _read(data: bytes, format: str | None, source: Source, wrappings: int) -> tuple[str, Graph]:
    def expect(found: str, *also: str) -> str:
        if format not in (None, found, *also):
            raise source.error(f'its format is "{found}", not "{format}". Leave format= out.')
        return found

    inner = decompressed(data, source.name)
    if inner is None and data.startswith(ZIP_MARK):
        members = zip_members(data, source.name)
        if "[Content_Types].xml" in members:
            return expect("xlsx", "dense", "edges"), read_sheet(data, format, source)
        if any(map(numpy_files.is_npy, members)):
            return expect("npz"), numpy_files.read_npz(members, source)
        inner = _only_member(members, source)
    if inner is not None:
        if wrappings == 0:
            raise source.error("it is packed many times over. Unpack it first.")
        return _read(inner, format, source, wrappings - 1)
    if data.startswith(numpy_files.MARK):
        return expect("npy"), numpy_files.read_npy(data, source)
    if data.startswith(pchk.MARK):
        return expect("pchk"), pchk.read(data, source)
    if matlab.recognises(data):
        return expect("mat"), matlab.read(data, source)
    for marks, message in _REFUSED.items():
        if data.startswith(marks):
            raise source.error(message)
    if data[257:262] == b"ustar":
        raise source.error("it is a tar archive. Unpack it, and choose the matrix's file.")
    if format in _BINARY and not (format == "mat" and data.startswith(b"#")):
        raise source.error(f'its format is not "{format}". Leave format= out, or save it again.')
    return read_text(decode(data, source.name), format, source)


def _only_member(members: dict[str, bytes], source: Source) -> bytes:
    names = [name for name in members if not name.startswith(("__MACOSX", "."))]
    if len(names) != 1:
        raise source.error(
            f"it is an archive of {len(names)} files. Unpack the matrix, or save it as .xlsx."
        )
    source.notes.append(f"Read {quoted(names[0])} from the archive.")
    return members[names[0]]

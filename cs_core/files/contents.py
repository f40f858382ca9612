"""What a file holds, whatever it is packed in: named arrays, or tables of cells."""

import re
from dataclasses import dataclass, field, replace
from functools import partial

from cs_core.errors import InputError
from cs_core.files.archives import ZIP_MARK, decompressed, zip_members
from cs_core.files.disk import refuse_oversize
from cs_core.files.request import Request
from cs_core.files.scenario import is_scenario
from cs_core.files.stored import market, matlab, numpy_files, octave, pchk
from cs_core.files.stored.entries import Variable
from cs_core.files.tables.printouts import text_table
from cs_core.files.tables.splitting import split
from cs_core.files.tables.table import Table
from cs_core.files.tables.workbook import sheet_tables
from cs_core.files.text import decode
from cs_core.graphs.names import quoted

MAX_VALUES = 10_000_000
NO_CELLS = Table.of([], [], [])

_MOST_WRAPPINGS = 2
_TO_SPACES = str.maketrans(',;"', "   ")
_NETWORKS = {"graphml": re.compile(r"<graphml\b"), "gml": re.compile(r"(?m)^\s*graph\s*\[\s*[a-z]")}
_REFUSED = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): (
        f"it is pickled, and so could run code. {numpy_files.PICKLE_CURE}"
    ),
    (b"\xd0\xcf\x11\xe0",): "it is an old or encrypted Excel file. Save it as .xlsx or CSV.",
    (b"RDX2\n", b"RDX3\n", b"X\n\0\0"): "it is an R data file. Save it with write.csv.",
    (b"%PDF",): "it is a PDF. Copy its table into a text file or a spreadsheet.",
    (b"version https://git-lfs",): "it is a Git LFS pointer. Fetch the file with git lfs pull.",
    (b"<!DOCTYPE html", b"<!doctype html", b"<html"): "it is a web page. Download the raw file.",
}


@dataclass(frozen=True)
class Contents:
    """A part that is the whole file has the name ""."""

    format: str | None
    """None for text that only its cells can tell."""
    variables: dict[str, Variable] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    """The sheets; or, as "", the text that the variables are read from."""
    text: str = ""
    notes: tuple[str, ...] = ()


def contents_of(data: bytes, request: Request, wrappings: int = _MOST_WRAPPINGS) -> Contents:
    if not isinstance(data, bytes | bytearray | memoryview):
        raise InputError(f"Expected a file's bytes, not {type(data).__name__}. Encode it first.")
    refuse_oversize(len(data), request.name)
    data, notes = bytes(data), []
    inner = decompressed(data, request.name)
    if inner is None and data.startswith(ZIP_MARK):
        members = zip_members(data, request.name)
        if "[Content_Types].xml" in members:
            return Contents("xlsx", tables=sheet_tables(members, request))
        members = {k: v for k, v in members.items() if not k.startswith(("__MACOSX", "."))}
        if arrays := {k[:-4]: v for k, v in members.items() if k.endswith(".npy")}:
            return Contents("npz", numpy_files.variables(arrays, request))
        if len(members) != 1:
            cure = "Unpack it, or save a spreadsheet as .xlsx."
            raise request.error(f"it is an archive of {len(members)} files. {cure}")
        ((member, inner),) = members.items()
        notes.append(f"Read {quoted(member)} from the archive.")
    if inner is not None:
        if wrappings == 0:
            raise request.error("it is packed many times over. Unpack it first.")
        found = contents_of(inner, request, wrappings - 1)
        return replace(found, notes=(*notes, *found.notes))
    if data.startswith(numpy_files.MARK):
        return Contents("npy", numpy_files.variables({"": data}, request))
    if data.startswith(pchk.MARK):
        return Contents("pchk", {"": Variable((), partial(pchk.load, data))})
    if matlab.recognises(data):
        return Contents("mat", matlab.variables(data, request))
    for marks, cause in _REFUSED.items():
        if data.startswith(marks):
            raise request.error(cause)
    if data[257:262] == b"ustar":
        raise request.error("it is a tar archive. Unpack it, and choose one file.")
    if is_scenario(data):
        raise request.error("this is a scenario file. Open it as a scenario.")
    return _text_contents(decode(data, request.name), request)


def refuse_too_many(request: Request, values: int) -> None:
    if values > MAX_VALUES:
        raise request.error(f"it is past the limit of {MAX_VALUES:,} values. Use fewer.")


def _text_contents(text: str, request: Request) -> Contents:
    # Before the slow work. Half may be blank lines, or labels.
    if request.role != "A":
        refuse_too_many(request, max(text.count("\n"), sum(map(text.count, ",;\t"))) // 2)
    head = text[:4096]
    for format, mark in _NETWORKS.items():
        if mark.search(head):
            return Contents(format, text=text)
    if octave.START.search(head):
        table = split(text.replace('"', "'"), request, " ")
        return Contents("octave", octave.variables(table), {"": table})
    if market.BANNER.search(head) or request.format == "mtx":
        table = split(text.translate(_TO_SPACES) if request.role == "A" else text, request, " ")
        return Contents("mtx", {"": Variable((), market.load)}, {"": table})
    return Contents(None, tables={"": text_table(text, request)})

"""The cells of an Excel workbook."""

import io
import warnings
import zipfile
from typing import Any

from cs_core.errors import InputError
from cs_core.files.archives import damage_refused, zip_members

MAX_CELLS = 5_000_000

Rows = list[list[object]]


def sheet_rows(data: bytes, name: str) -> Rows:
    """The first sheet that holds anything. Row i of the result is the sheet's row i + 1.

    An empty cell is None, and a row ends at its last filled cell.
    """
    return first_sheet(data, name)[1]


def first_sheet(data: bytes, name: str) -> tuple[str, Rows]:
    """The title and rows of the first sheet that holds anything, visible ones first."""
    import openpyxl  # type: ignore[import-untyped]  # Slow to import, and seldom needed.

    checked = _repacked(data, name)
    with damage_refused(name, "an .xlsx workbook"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        book = openpyxl.load_workbook(checked, read_only=True, data_only=True, keep_links=False)
        for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
            if rows := _rows(sheet, name):
                return sheet.title, rows
    raise InputError(f"{name} has no filled cells. Put the numbers in its first sheet.")


def _repacked(data: bytes, name: str) -> io.BytesIO:
    """A copy whose sizes are known to be true, since openpyxl unpacks without a limit."""
    copy = io.BytesIO()
    with damage_refused(name, "an .xlsx workbook"), zipfile.ZipFile(copy, "w") as archive:
        for member, contents in zip_members(data, name).items():
            if member.endswith((".xml", ".rels")) and b"<!ENTITY" in contents:
                raise InputError(f"{name} defines XML entities. Save it again from a spreadsheet.")
            archive.writestr(member, contents)
    return copy


def _rows(sheet: Any, name: str) -> Rows:
    sheet.reset_dimensions()  # Some writers state a wrong extent.
    rows, cells = [], 0
    for values in sheet.iter_rows(values_only=True):
        cells += max(len(values), 4)  # Empty rows cost time too.
        if cells > MAX_CELLS:
            raise InputError(f"{name} spans over {MAX_CELLS:,} cells. Save it as CSV instead.")
        row = list(values)
        while row and row[-1] is None:
            row.pop()
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    return rows

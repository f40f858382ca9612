"""The sheets of an Excel workbook, as tables."""

import csv
import io
import warnings
import zipfile
from dataclasses import replace
from typing import Any

from cs_core.files.archives import damage_refused
from cs_core.files.request import Request
from cs_core.files.tables.printouts import text_table
from cs_core.files.tables.table import Table

MAX_CELLS = 5_000_000


def sheet_tables(members: dict[str, bytes], request: Request) -> dict[str, Table]:
    """The sheets that hold anything, by title. Hidden ones count only if no other does."""
    import openpyxl  # type: ignore[import-untyped]  # Slow to import, and seldom needed.

    if any(b"<!ENTITY" in contents for contents in members.values()):
        raise request.error("it defines XML entities. Save it again from a spreadsheet.")
    sheets: dict[str, list[list[str]]] = {}
    with damage_refused(request.name, "an .xlsx workbook"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        # A copy whose sizes are known to be true, since openpyxl unpacks without a limit.
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as archive:
            for member, contents in members.items():
                archive.writestr(member, contents)
        book, typed = (
            openpyxl.load_workbook(copy, read_only=True, data_only=only, keep_links=False)
            for only in (True, False)
        )
        has_formulas = any(b"</f>" in data or b":f>" in data for data in members.values())
        is_stale = b'fullCalcOnLoad="1"' in members.get("xl/workbook.xml", b"")
        for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
            if sheet.sheet_state == "visible" or sheet.title == request.part or not sheets:
                rows = _rows(sheet, request, sum(len(r) * len(r[0]) for r in sheets.values()))
                if has_formulas:
                    _show_formulas(rows, typed[sheet.title], is_stale)
                sheets |= {sheet.title: rows} if any(map(any, rows)) else {}
    return {title: _table(rows, request) for title, rows in sheets.items()}


def _rows(sheet: Any, request: Request, taken: int) -> list[list[Any]]:
    """All of one width. A formula that gave empty text is " ", and one that gave nothing is ""."""
    sheet.reset_dimensions()  # Some writers state a wrong extent.
    rows, width = [], 1
    for cells in sheet.iter_rows():
        row = [" " * (c.data_type == "str") if c.value is None else str(c.value) for c in cells]
        rows.append(row)
        width = max(width, len(row))
        if taken + len(rows) * max(width, 4) > MAX_CELLS:  # Empty rows cost time too.
            raise request.error(f"it spans over {MAX_CELLS:,} cells. Save it as CSV instead.")
    return [row + [""] * (width - len(row)) for row in rows]


def _show_formulas(rows: list[list[str]], sheet: Any, is_stale: bool) -> None:
    """Put each formula that was never calculated in its cell. Some writers store 0 for those."""
    sheet.reset_dimensions()
    found = {
        (cell.row - 1, cell.column - 1): str(getattr(cell.value, "text", cell.value))
        for cells in sheet.iter_rows()
        for cell in cells
        if cell.data_type == "f"
    }
    is_stale = is_stale and all(rows[i][j] == "0" for i, j in found)
    for (i, j), formula in found.items():
        rows[i][j] = formula if is_stale or not rows[i][j] else rows[i][j]


def _table(rows: list[list[str]], request: Request) -> Table:
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    if not any(any(row[1:]) for row in rows) and not any(row[0][:1] == "=" for row in rows):
        # Perhaps lines of text, each pasted into one cell.
        return replace(text_table("\n".join(row[0] for row in rows), request), is_sheet=True)
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows([*r, ""] for r in rows)
    return replace(text_table(text.getvalue(), request, "\t"), is_sheet=True)

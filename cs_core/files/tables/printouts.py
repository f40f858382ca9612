"""Tables as programs print them: in brackets, in numbered lines, in blocks or as JSON.

Whatever is removed leaves its newlines behind, so that messages name the right line.
"""

import json
import re
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np

from cs_core.files.request import Request
from cs_core.files.tables.splitting import split
from cs_core.files.tables.table import Table
from cs_core.files.tables.words import is_value

# Full-width forms, the typeset minus, and spaces of other kinds.
_TO_ASCII = {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)} | {0x2212: "-", 0x200B: ""}
_UNBROKEN_THOUSANDS = re.compile(r"(?<=\d)[\u00a0\u202f\u2009’](?=\d{3}(?!\d))")
_CONSOLE = re.compile(r"(?m)^(?:>+(?: \D.*)?$|In \[\d+\]:.*|Out\[\d+\]:| ?```.*)")
_ASSIGNMENT = re.compile(r"\A(\s*)[A-Za-z_][\w.]* *(?:=|<-)(?=\s*(?:[-+.\d\[({]|[\w.]+\(|Col))")
_PANDAS_FOOTER = re.compile(r"(?:\w+: .*)?dtype: \w+|\[\d+ rows x \d+ columns]")
_NETWORKX_DATA = re.compile(r"(?<=\S[ ,\t])\{(?:'weight': ([^{},\n]*))?\}$", re.M)
_OPENING = re.compile(
    r"(?m)^[ \t]*(?:[A-Za-z_][\w.]*\((?=[\[(])|c(?=\())?[\[({][\s\[(]{0,200}"
    r"""(?:["'\]]|[-+.\d]|np\.|nan|NaN|null|None|inf|NA\b|(?i:true|false))"""
)
_DECORATION = re.compile(r"(?:dtype|shape)=(?:\([\d, ]*\)|[\w.]+)|\bnp\.\w+\(([^()\[\]]*)\)")
_ITEM = r""""[^"\n]*"|'[^'\n]*'|[^\s%s;\[\](){}]+|(?<=[,\[])(?= *,)"""
_R_LINE = re.compile(r"(?m)^ *\[(\d{1,9})\](?= +\S)")
_MATLAB_BLOCK = re.compile(r"(?m)^ *Columns? (?:\d+ (?:through|to|and) )?(\d{1,9}):? *$")
_MATLAB_SCALE = re.compile(r"(?m)^ *1\.0+e([-+]\d{1,3}) +\* *$")


def text_table(text: str, request: Request, separator: str | None = None) -> Table:
    """The table in any text, or in a sheet's cells joined by the separator."""
    if not text.isascii() or any(mark in text for mark in "\x1c\x1d\x1e\x1f"):
        text = text if request.role == "A" else _UNBROKEN_THOUSANDS.sub("'", text)
        text = re.sub(r"[^\S\n\t ]", " ", text.translate(_TO_ASCII))
    if separator:
        return split(text, request, separator)
    if any(mark in text for mark in (">", "]:", "```")):
        text = _CONSOLE.sub("", text)
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return _json(text, request)
    above, _, last = text.rstrip("\n ").rpartition("\n")
    text = above if len(last) < 500 and _PANDAS_FOOTER.fullmatch(last.strip()) else text
    if re.search(r"[\[(*]|= *\n", text[:4096]) or request.role != "A":
        text = _ASSIGNMENT.sub(r"\1", text)
    if "[1,]" in text or "[,1]" in text:  # R's matrix.
        return split(re.sub(r"\[(\d+),\]", r"\1", re.sub(r"\[,(\d+)\]", r"V\1", text)), request)
    if request.role != "A":
        if (first := _R_LINE.search(text, 0, 4096)) and first[1] == "1":
            return _r_vector(_from(text, first.start()), request)
        if found := _MATLAB_SCALE.search(text, 0, 4096) or _MATLAB_BLOCK.search(text, 0, 4096):
            return _matlab_display(_from(text, found.start()), request)
    opening = _OPENING.search(text, 0, 4096)
    if opening and not any(map(is_value, text[: opening.start()].split("\n"))):
        return _bracketed(_from(text, opening.start()), request)
    if "}" in text:
        text = _NETWORKX_DATA.sub(lambda found: found[1] or "1", text)
    return split(text, request)


def _from(text: str, start: int) -> str:
    return "\n" * text.count("\n", 0, start) + text[start:]


def _column(table: Table) -> Table:
    """The same cells, one a row."""
    lines = np.repeat(table.lines, table.widths)
    return Table.of(table.cells[: len(lines)], np.ones_like(lines), lines, separator=" ")


def _bracketed(text: str, request: Request) -> Table:
    """A list from Python, NumPy, JSON, MATLAB or R, or a list of rows."""
    if any(text.count(left) != text.count(right) for left, right in ("[]", "()", "{}")):
        end = text.rstrip().count("\n") + 1
        raise request.error(
            "the brackets do not pair up. Copy the whole list again.", f"line {end}"
        )
    text = re.sub(r"(?<![\w.'\"])[A-Za-z_][\w.]*\(", "(", _DECORATION.sub(r"\1", text))
    text = text.rstrip(" \n,;)")
    is_nested = bool(re.match(r"[\s(]*[\[{]\s*[\[({]", text))
    # Semicolons end MATLAB's rows, or part a list whose commas are decimal marks.
    is_decimal = request.role != "A" and (
        request.decimal == ","
        or ("." not in text and ", " not in text and re.search(r"\d,\d+ ?; ?-?\d", text))
    )
    ends = "])}" if is_nested else ";" if request.role != "A" else ";\n"
    rows: list[list[str]] = [[]]
    lines, line = [], 1
    for item in re.findall(_ITEM % ("" if is_decimal else ",") + r"|[;\n\])}]", text):
        if item and item in ";\n])}":
            line += item == "\n"
            rows += [[]] if item in ends and rows[-1] else []
        elif item != ",":
            rows[-1].append(item.strip("\"',"))
            lines.append(line)
    rows, mark = [row for row in rows if row], ";" if is_decimal else "\t"
    if len(rows) == 1 and request.role != "A":
        rows = [[cell] for cell in rows[0]]
    starts = accumulate(map(len, rows[:-1]), initial=0)
    return Table.of_rows(rows, [lines[at] for at in starts if lines], separator=mark)


def _r_vector(text: str, request: Request) -> Table:
    if "max.print" in text:
        raise request.error("R left values out. Save the whole vector with write.csv.")
    table = split(_R_LINE.sub("", text), request, " ")
    before = dict(zip(table.lines.tolist(), table.starts.tolist(), strict=False))
    for line, mark in enumerate(map(_R_LINE.match, text.split("\n")), 1):
        if mark and int(mark[1]) != before.get(line, 0) + 1:
            cause = f"this line is marked [{mark[1]}] but follows {before.get(line, 0):,} values."
            raise request.error(f"{cause} Copy one whole printout.", f"line {line}")
    return _column(table)


def _matlab_display(text: str, request: Request) -> Table:
    scale, ends = _MATLAB_SCALE.search(text), list(map(int, _MATLAB_BLOCK.findall(text)))
    table = split(_MATLAB_BLOCK.sub("", _MATLAB_SCALE.sub("", text, count=1)), request, " ")
    if ends and table.starts[1:].tolist() != ends:
        raise request.error(
            "the values do not match MATLAB's 'Columns' headings. Copy all of one row vector."
        )
    return replace(_column(table) if ends else table, power=int(scale[1]) if scale else None)


def _json(text: str, request: Request) -> Table:
    """An object of values or lists, or what pandas writes. Numbers stay text, for their digits."""
    try:
        given = json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=tuple
        )
    except (ValueError, RecursionError) as error:
        place = f"line {getattr(error, 'lineno', 1)}"
        raise request.error("the JSON is damaged or cut short. Save it again.", place) from None
    rows: list[Any]
    if isinstance(given, list):
        records = [dict(row) if isinstance(row, tuple) else {} for row in given]
        rows = [
            list(records[0]),
            *([row.get(key) for key in list(records[0])[:50]] for row in records),
        ]
    elif all(isinstance(value, tuple) for _, value in given):
        columns, index = [dict(value) for _, value in given], [key for key, _ in given[0][1]]
        if any(len(value) != len(index) for _, value in given):
            raise request.error("the JSON's objects differ in length. Give each the same names.")
        rows = [["", *dict(given)], *([key, *(each.get(key) for each in columns)] for key in index)]
    elif not (lists := {key: value for key, value in given if isinstance(value, list)}):
        rows = [["name", request.role], *given]
    elif request.role == "A":
        rows = [[f"{key}:", *value] for key, value in lists.items()]
    else:
        key = str(request.role if request.column is None else request.column)
        lists = {key: [dict(given)[key]]} | lists if key in dict(given) else lists
        alike = [item for item in lists.items() if len(item[1]) == len(lists.get(key, item[1]))]
        lists = dict(alike[:50])
        height = max(map(len, lists.values()))
        rows = [
            list(lists),
            *zip(*(v + [""] * (height - len(v)) for v in lists.values()), strict=True),
        ]
    cells = [[cell if isinstance(cell, str) else json.dumps(cell) for cell in row] for row in rows]
    return Table.of_rows(cells, range(1, len(rows) + 1), is_sheet=True)

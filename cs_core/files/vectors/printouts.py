"""Vectors as programs print them: in brackets, in numbered lines or in blocks.

Whatever is removed leaves its newlines behind, so that messages name the right line.
"""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from cs_core.files.vectors.cells import Entries, Grid, Request, counts_up, is_value
from cs_core.files.vectors.splitting import split
from cs_core.files.vectors.tables import from_table

_PROMPT = re.compile(r"(?m)^(?:>+(?: .*)?|In \[\d+\]:.*|Out\[\d+\]:)")
_ASSIGNMENT = re.compile(r"\A(\s*)[A-Za-z_][\w.]* *(?:=|<-)(?=\s*(?:[-+.\d\[({]|[\w.]+\(|Col))")
_PANDAS_FOOTER = re.compile(
    r"(?:Name: .*|Length: .*|Freq: .*)?dtype: \w+|\[\d+ rows x \d+ columns]"
)
_OPENING = re.compile(r"(?m)^[ \t]*(?:[A-Za-z_][\w.]*\((?=[\[(])|c(?=\())?[\[({][\s\[]{0,200}")
_LIST_START = re.compile(r"""["']?(?:[-+.\d]|np\.|nan|NaN|null|None|inf|NA\b)""")
_R_LINE = re.compile(r"(?m)^ *\[(\d{1,9})\](?= +\S)")
_MATLAB_BLOCK = re.compile(r"(?m)^ *Columns? \d+(?: (?:through|to|and) \d+)?:? *$")
_MATLAB_SCALE = re.compile(r"(?m)^ *1\.0+e([-+]\d{1,3}) +\* *$")


def from_text(text: str, request: Request) -> Entries:
    """The entries of a vector in any text form."""
    if text.lstrip()[:14].lower() == "%%matrixmarket":
        return _matrix_market(text, request)
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return _json_table(text, request)
    text = _without_console(text)
    if "[1] " in text and (found := _R_LINE.search(text)) and found[1] == "1":
        return _r_print(text, found.start(), request)
    if "[1,]" in text:
        text = re.sub(r"\[,?(\d+),?\]", r"[\1]", text)
        return from_table(split(text, request), request)
    if ("Column" in text and _MATLAB_BLOCK.search(text)) or (
        "*" in text and _MATLAB_SCALE.search(text)
    ):
        return _matlab_display(text, request)
    opening = _OPENING.search(text, 0, 4096)
    if opening and _LIST_START.match(text, opening.end()):
        above = text[: opening.start()]
        if not any(map(is_value, above.split("\n"))):
            return _bracketed(_newlines(above) + text[opening.start() :], request)
    return from_table(split(text, request), request)


def _newlines(text: str) -> str:
    return "\n" * text.count("\n")


def _without_console(text: str) -> str:
    if ">" in text or "]:" in text:
        text = _PROMPT.sub("", text)
    text = _ASSIGNMENT.sub(r"\1", text).rstrip()
    above, _, last = text.rpartition("\n")
    return above if len(last) < 500 and _PANDAS_FOOTER.fullmatch(last.strip()) else text


def _bracketed(text: str, request: Request) -> Entries:
    """A list from Python, NumPy, JSON, MATLAB or R, or a list of rows."""
    end = text.count("\n") + 1
    if any(text.count(left) != text.count(right) for left, right in ("[]", "()", "{}")):
        raise request.error("the brackets do not pair up. Copy the whole list again.", end)
    if "=" in text:
        text = re.sub(r"(?:dtype|shape)=(?:\([\d, ]*\)|[\w.]+)", "", text)
    if "(" in text:
        text = re.sub(r"(?<![\w.])[A-Za-z_][\w.]*\(", "(", text)
    blanks = str.maketrans("[](){}\"'", " " * 8)
    rows = list(re.finditer(r"\[([^\[\]]*)\]", text)) if text.count("[") > 2 else []
    # Semicolons end MATLAB's rows, or part a list whose commas are decimal marks.
    keeps_commas = request.decimal == "," or (
        "." not in text and ", " not in text and re.search(r"\d,\d+ ?; ?-?\d", text)
    )
    text = text.translate(blanks).replace(";", " ")
    if not keeps_commas and (gap := re.search(r", *,", text.rstrip(", \n"))):
        line = text.count("\n", 0, gap.start()) + 1
        raise request.error("there is no value between two commas. Fill it in.", line)
    text = re.sub(r",(?!\d)", " ", text) if keeps_commas else text.replace(",", " ")
    if len(rows) > 1 and len(text[rows[0].start() : rows[0].end()].split()) > 1:
        cells = [text[row.start() : row.end()].split() for row in rows]
        breaks = [found.start() for found in re.finditer("\n", text)]
        lines = np.searchsorted(breaks, [row.start() for row in rows]) + 1
        return from_table(Grid.from_rows(cells, lines.tolist()), request)
    return _words(text).flattened("a list in brackets")


def _words(text: str) -> Grid:
    lines = text.split("\n")
    widths = np.fromiter(map(len, map(str.split, lines)), np.int64, len(lines))
    return Grid(text.split(), widths[widths > 0], np.flatnonzero(widths) + 1)


def _r_print(text: str, start: int, request: Request) -> Entries:
    texts: list[str] = []
    lines: list[int] = []
    for number, line in enumerate(text[start:].split("\n"), text.count("\n", 0, start) + 1):
        if "max.print" in line:
            raise request.error("R left values out. Save the whole vector with write.csv.", number)
        label = _R_LINE.match(line)
        if label and int(label[1]) != len(texts) + 1:
            raise request.error(
                f"this line is marked [{label[1]}] but follows {len(texts):,} values. "
                "Copy one whole printout.",
                number,
            )
        words = line[label.end() if label else 0 :].split()
        texts += words
        lines += [number] * len(words)
    return Entries(texts, np.array(lines), "R's printout")


def _matlab_display(text: str, request: Request) -> Entries:
    scale, block = _MATLAB_SCALE.search(text), _MATLAB_BLOCK.search(text)
    start = min(found.start() for found in (scale, block) if found)
    text = _newlines(text[:start]) + _MATLAB_SCALE.sub("", text[start:], count=1)
    grid = _words(_MATLAB_BLOCK.sub("", text))
    if block:
        spans = [re.findall(r"\d{1,9}", heading) for heading in _MATLAB_BLOCK.findall(text)]
        ends = np.cumsum(grid.widths).tolist()
        if ends != [int(span[-1]) for span in spans]:
            raise request.error(
                "the values do not match MATLAB's 'Columns' headings. Copy all of one row vector.",
                grid.lines[-1] if len(grid) else None,
            )
    entries = grid.flattened("MATLAB's display") if block else from_table(grid, request)
    if not scale:
        return entries
    power = int(scale[1])
    return replace(entries, power=power, layout=f"{entries.layout}, scaled by 1e{power}")


def _matrix_market(text: str, request: Request) -> Entries:
    banner = text.lstrip().partition("\n")[0].lower().split()
    grid = _words(re.sub(r"(?m)^[ \t]*%.*", "", text))
    size = grid.row(0) if len(grid) else []
    is_sparse = "coordinate" in banner
    if len(size) != 2 + is_sparse or not all(re.fullmatch("[0-9]{1,18}", cell) for cell in size):
        raise request.error("the Matrix Market size line is missing or damaged. Save it again.")
    rows, columns = int(size[0]), int(size[1])
    if min(rows, columns) != 1 or not {"real", "double", "integer"} & set(banner):
        raise request.error(
            f"this {rows:,} × {columns:,} matrix is not a real vector. Save one row or column.",
            grid.lines[0],
        )
    body = grid.without_first(1)
    promised = 3 * int(size[2]) if is_sparse else rows * columns
    if len(body.cells) != promised or (is_sparse and (body.widths != 3).any()):
        raise request.error(
            "the entries do not match this size line. Save the whole file again.", grid.lines[0]
        )
    if not is_sparse:
        return body.flattened("a Matrix Market array")
    request.refuse_too_many(rows * columns)
    texts, lines = ["0"] * (rows * columns), np.zeros(rows * columns, dtype=np.int64)
    for at, line in enumerate(body.lines):
        row, column, value = body.row(at)
        i, j = (int(cell) if re.fullmatch("[0-9]{1,9}", cell) else 0 for cell in (row, column))
        if not (1 <= i <= rows and 1 <= j <= columns) or lines[i + j - 2]:
            raise request.error("this position is out of range or repeated. Correct it.", line)
        texts[i + j - 2], lines[i + j - 2] = value, line
    return Entries(texts, lines, "a sparse Matrix Market vector")


def _json_table(text: str, request: Request) -> Entries:
    """Named lists, or what pandas' to_json writes. Numbers stay text, to keep their digits."""
    try:
        given = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise request.error("the JSON is damaged or cut short. Save it again.", line) from None
    if isinstance(given, list):
        keys = list(given[0])[:20]
        given = {k: [row.get(k) if isinstance(row, dict) else row for row in given] for k in keys}
    if counts_up(list(given)) and not any(isinstance(v, list | dict) for v in given.values()):
        given = {request.role: given}
    lists = {key: value for key, value in given.items() if isinstance(value, list | dict)}
    wanted = request.role if request.column is None else request.column
    key = next((key for at, key in enumerate(lists) if wanted in (key, at, str(at))), None)
    if key is None and (len(lists) != 1 or request.column is not None):
        raise request.error(
            f"the JSON has no list named {wanted!r}. Set column to the name of a list of numbers."
        )
    key = next(iter(lists)) if key is None else key
    values: Any = lists[key].values() if isinstance(lists[key], dict) else lists[key]
    texts = [v if isinstance(v, str) else "null" if v is None else type(v).__name__ for v in values]
    line = text.count("\n", 0, max(0, text.find(f'"{key}"'))) + 1
    return Entries(texts, np.full(len(texts), line), f"the JSON list {key[:30]!r}")

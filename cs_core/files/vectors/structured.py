"""Vectors in Matrix Market files and JSON objects."""

import json
import re
from typing import Any

import numpy as np

from cs_core.files.vectors.cells import Entries, Request, counts_up
from cs_core.files.vectors.splitting import words_of


def from_matrix_market(text: str, request: Request) -> Entries:
    banner = text.lstrip().partition("\n")[0].lower().split()
    grid = words_of(re.sub(r"(?m)^[ \t]*%.*", "", text))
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


def from_json(text: str, request: Request) -> Entries:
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
    lists: dict[str, Any] = {
        key: value for key, value in given.items() if isinstance(value, list | dict)
    }
    wanted = request.role if request.column is None else request.column
    key = next((key for at, key in enumerate(lists) if wanted in (key, at, str(at))), None)
    if key is None and (len(lists) != 1 or request.column is not None):
        raise request.error(
            f"the JSON has no list named {wanted!r}. Set column to the name of a list of numbers."
        )
    key = next(iter(lists)) if key is None else key
    values = lists[key].values() if isinstance(lists[key], dict) else lists[key]
    texts = [v if isinstance(v, str) else "null" if v is None else type(v).__name__ for v in values]
    line = text.count("\n", 0, max(0, text.find(f'"{key}"'))) + 1
    return Entries(texts, np.full(len(texts), line), f"the JSON list {key[:30]!r}")

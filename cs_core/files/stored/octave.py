"""Octave's default text format: variables, each under "# name:" and "# type:" lines."""

import re
from collections import Counter
from functools import partial
from itertools import pairwise

import numpy as np

from cs_core.files.reading import Reading
from cs_core.files.stored import market
from cs_core.files.stored.entries import Entries, Variable, check_size, not_numbers, unreadable
from cs_core.files.tables.table import Role, Table

START = re.compile(r"^ ?# name: *\S+ *\n ?# type: ", re.MULTILINE)
_FIELD = re.compile(r" ?# (\w+): *(.*?) *")
_REAL = re.compile(r"(global )?(sparse )?(bool |float |u?int\d+ )?matrix")
_NO_ARRAY = re.compile(r".*(scalar|struct|bool|cell|handle)")


def variables(table: Table) -> dict[str, Variable]:
    blocks: list[tuple[int, dict[str, str]]] = []
    for line, comment in table.comments.items():
        if (field := _FIELD.fullmatch(comment)) and (blocks or field[1] == "name"):
            blocks += [(int(np.searchsorted(table.lines, line)), {})] if field[1] == "name" else []
            blocks[-1][1][field[1]] = field[2]
    found, cell, seen = {}, "", Counter[str]()
    for (top, fields), (end, _) in pairwise([*blocks, (len(table), {})]):
        name, kind = fields["name"], fields.get("type", "")
        cell = name if kind == "cell" and name != "<cell-element>" else cell
        name = cell if name == "<cell-element>" else name
        seen[name] += kind != "cell"
        if fields["name"] != name or seen[name] > 1:
            name = f"{name}{{{seen[name]}}}"
        # Sizes stand in the comments, or on a line of their own above entries by column.
        is_stated = "rows" in fields or top == end
        sizes = [fields.get("rows", ""), fields.get("columns", "")] if is_stated else table.row(top)
        sizes = [*sizes, fields.get("nnz", "0")]
        if _REAL.fullmatch(kind) and len(sizes) == 3 and all(map(_is_size, sizes)):
            m, n, count = map(int, sizes)
            order = "sparse" if "nnz" in fields else "rows" if is_stated else "columns"
            found[name] = Variable((m, n), partial(_load, top, end, (m, n), order, count))
        elif kind.endswith("string"):
            found[name] = not_numbers(name, "text")
        elif not _NO_ARRAY.fullmatch(kind):
            found[name] = unreadable(name, f"a {kind[:30]} of a kind or shape that is not read")
    return found


def _is_size(text: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,18}", text))


def _load(
    top: int, end: int, shape: tuple[int, int], order: str, count: int, reading: Reading
) -> Entries:
    check_size(reading, *shape)
    reading.take(reading.table.places(0), Role.COMMENT)  # The other variables.
    if order == "sparse":
        return market.coordinates(reading, top, end, shape, count, is_pattern=False)
    return market.listed(reading, top + (order == "columns"), end, shape, order)

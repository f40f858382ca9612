"""Octave's default text format: variables, each under "# name:" and "# type:" lines."""

import re
from dataclasses import replace
from functools import partial

from cs_core.files.matrices.entries import choose, from_dense, text_ones
from cs_core.files.matrices.market import coordinates
from cs_core.files.matrices.scanning import Numbers, scan
from cs_core.files.matrices.source import Source
from cs_core.graphs.graph import Graph

START = re.compile(r"^ ?# name: *(\S+) *\n ?# type: *([^\n]*)", re.MULTILINE)
_FIELD = re.compile(r"# (rows|columns|nnz): *([0-9]{1,18})")
_TYPE = re.compile(r"(global )?(sparse )?(bool |float |u?int\d+ )?matrix *")
_MOST_VARIABLES = 1000


def read(text: str, source: Source) -> Graph:
    starts = list(START.finditer(text))
    if len(starts) > _MOST_VARIABLES:
        raise source.error(f"it holds over {_MOST_VARIABLES:,} variables. Save the matrix alone.")
    variables = {}
    line, counted = 0, 0
    for index, start in enumerate(starts):
        line, counted = line + text.count("\n", counted, start.start()), start.start()
        if not _TYPE.fullmatch(start[2]):
            continue
        block = text[start.start() : starts[index + 1].start() if index + 1 < len(starts) else None]
        fields = {key: int(value) for key, value in _FIELD.findall(block, 0, 1000)}
        body = scan(block)
        body = replace(body, lines=body.lines + line)
        if "rows" in fields and "columns" in fields:
            shape, order = (fields["rows"], fields["columns"]), "rows"
        elif len(body):
            shape, body, order = tuple(body.row(0).tolist()), body.part(1), "columns"
        else:
            continue
        reader = partial(_matrix, body, shape, order, fields.get("nnz"), line + 1, source)
        variables[start[1]] = (shape, reader)
    return choose(variables, source)


def _matrix(
    body: Numbers, shape: tuple[int, int], order: str, stored: int | None, line: int, source: Source
) -> Graph:
    m, n = shape
    source.check_size(m, n, line=line)
    found, stated = (len(body.values), m * n) if stored is None else (len(body), stored)
    if found != stated:
        raise source.error(
            f"this variable has {found:,} of its {stated:,} entries. Copy the whole file.", line
        )
    if stored is not None:
        return coordinates(body, shape, source)
    ones = text_ones(body.values, body.vocabulary, body.line_of, source)
    return from_dense(ones.reshape(m, n) if order == "rows" else ones.reshape(n, m).T, source)

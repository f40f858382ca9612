"""Radford Neal's binary .pchk: a mark, m, n, then each row as −row and its columns, then 0."""

import numpy as np

from cs_core.files.matrices.source import Source
from cs_core.graphs.graph import Graph

MARK = b"\x80P\0\0"


def read(data: bytes, source: Source) -> Graph:
    values = np.frombuffer(data, "<i4", len(data) // 4)
    if not data.startswith(MARK) or len(values) < 4 or values[-1] != 0 or values[3] > 0:
        raise source.error("it is cut short, or is no pchk file. Save it again.")
    body = values[3:-1]
    starts = np.flatnonzero(body < 0)
    rows = np.repeat(-body[starts], np.diff(starts, append=len(body)) - 1)
    if not body.all():
        raise source.error("it goes on past its end mark. Save it again.")
    return source.graph((int(values[1]), int(values[2])), rows, body[body > 0], base=1)

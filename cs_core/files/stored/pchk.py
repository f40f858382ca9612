"""Radford Neal's binary .pchk: a mark, m, n, then each row as −row and its columns, then 0."""

import numpy as np

from cs_core.files.reading import Reading
from cs_core.files.stored.entries import Entries

MARK = b"\x80P\0\0"


def load(data: bytes, reading: Reading) -> Entries:
    values = np.frombuffer(data, "<i4", len(data) // 4).astype(np.int64)
    body = values[3:-1]
    if len(values) < 4 or values[-1] != 0 or values[3] > 0 or not body.all():
        raise reading.stop("it is cut short, or goes on past its end mark. Save it again.")
    starts = np.flatnonzero(body < 0)
    rows = np.repeat(-body[starts], np.diff(starts, append=len(body)) - 1)
    return Entries(tuple(values[1:3].tolist()), rows, body[body > 0], np.ones_like(rows), base=1)

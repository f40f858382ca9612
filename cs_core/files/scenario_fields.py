"""The values of a scenario file's fields, each checked for its kind and size."""

from itertools import chain
from typing import Any

import numpy as np

from cs_core.arrays import Floats
from cs_core.errors import InputError, finite_vector
from cs_core.graphs.graph import Graph
from cs_core.graphs.names import Names, checked_names

CURE = "Correct it, or save the scenario again."


def scalar_field(fields: dict[str, Any], key: str, default: int | None = None) -> Any:
    value = fields.get(key, default)
    if isinstance(value, str | list | dict):
        raise InputError(f'"{key}" must be one number, without quotes. {CURE}')
    return value


def numbers_field(fields: dict[str, Any], key: str, length: int) -> Floats:
    values = fields[key]
    if not isinstance(values, list) or not set(map(type, values)) <= {int, float}:
        raise InputError(f'"{key}" must be a list of numbers. {CURE}')
    return finite_vector(key, values, length, "variable" if key == "x" else "check")


def names_field(fields: dict[str, Any], key: str, length: int) -> Names | None:
    if (names := fields.get(key)) is None:
        return None
    if not isinstance(names, list) or len(names) != length or set(map(type, names)) != {str}:
        raise InputError(f'"{key}" must be a list of {length:,} names in quotes, or null. {CURE}')
    return checked_names(f'"{key}"', names)


def graph_field(columns: Any, m: int, n: int) -> Graph:
    if not isinstance(columns, list) or len(columns) != n or set(map(type, columns)) != {list}:
        raise InputError(f'"columns" must hold n = {n:,} lists, one per variable. {CURE}')
    flat = list(chain.from_iterable(columns))
    degrees = np.fromiter(map(len, columns), np.int64, n)
    variables = np.repeat(np.arange(n), degrees)
    for at, check in enumerate(flat):  # Some JSON tools write 2 as 2.0.
        if type(check) not in (int, float) or not 0 <= check < m or check % 1:
            cure = f"Use whole numbers, 0 to {m - 1}."
            raise InputError(f"column {variables[at]} names an unknown check. {cure}")
    edges = np.sort(variables * m + np.array(flat, dtype=np.int64))
    if (twice := edges[1:][edges[1:] == edges[:-1]]).size:
        at, check = divmod(int(twice[0]), m)
        raise InputError(f"column {at} names check {check} twice. Keep one of them.")
    first_edge = np.concatenate(([0], np.cumsum(degrees))).astype(np.int32)
    return Graph(m, first_edge, (edges % m).astype(np.int32))

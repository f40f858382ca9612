"""The scenario file: versioned JSON that holds the graph itself, so no generator is relied on.

Each version must open in every later release. Version 2 added the graph's names.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from cs_core.arrays import Floats, read_only
from cs_core.errors import InputError, finite_vector, real_number, whole_number
from cs_core.files.disk import FilePath, read_bytes, refuse_oversize
from cs_core.files.scenario_fields import (
    CURE,
    graph_field,
    names_field,
    numbers_field,
    scalar_field,
)
from cs_core.files.text import decode
from cs_core.graphs.arguments import checked_signal
from cs_core.graphs.graph import MAX_NODES, Graph, require_graph
from cs_core.graphs.names import quoted, repeated
from cs_core.recovery.problem import MAX_MAGNITUDE

FORMAT = "squeeze-scenario"
VERSION = 2
MAX_STEP = 10**9

_SIGNATURE = re.compile(rf'"format"\s*:\s*"{FORMAT}"')
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)


@dataclass(frozen=True, eq=False)
class SavedScenario:
    """A scenario as its file holds it, from ``read_scenario``.

    Attributes
    ----------
    graph : Graph
        The matrix A, with its names.
    y : ndarray of float, shape (m,)
        The measurements.
    x : ndarray of float, shape (n,), or None
        The true signal, or None when only the measurements are known.
    noise : float
        The stated bound on each measurement's error.
    step : int
        The step that was on screen.
    """

    graph: Graph
    y: Floats
    x: Floats | None
    noise: float
    step: int = 0
    name: str = ""
    k: int | None = None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SavedScenario) or self.graph.names != other.graph.names:
            return False
        return all(map(np.array_equal, vars(self).values(), vars(other).values()))


def scenario_bytes(saved: SavedScenario) -> bytes:
    """The file for a scenario: strict JSON, one field a line, with every float exact."""
    saved = _checked(saved)
    graph = saved.graph
    checks, starts = graph.edge_check.tolist(), graph.first_edge.tolist()
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "name": saved.name,
        "m": graph.m,
        "n": graph.n,
        "k": saved.k,
        "noise": saved.noise,
        "step": saved.step,
        "variable_names": graph.variable_names,
        "check_names": graph.check_names,
        "x": None if saved.x is None else saved.x.tolist(),
        "y": saved.y.tolist(),
        "columns": [checks[starts[i] : starts[i + 1]] for i in range(graph.n)],
    }
    lines = (
        f'  "{key}": {json.dumps(value, allow_nan=False, separators=(",", ":"))}'
        for key, value in fields.items()
    )
    data = ("{\n" + ",\n".join(lines) + "\n}\n").encode("ascii")
    refuse_oversize(len(data), "The scenario file")  # It could not be opened again.
    return data


def is_scenario(data: bytes) -> bool:
    """Does this claim to be a scenario file, of any version, whole or not?"""
    if FORMAT.encode() not in data.replace(b"\0", b""):
        return False
    try:
        text = decode(data, "")
    except InputError:
        return False
    return _SIGNATURE.search(text) is not None


def read_scenario(path: FilePath) -> SavedScenario:
    """The graph, measurements and signal in a scenario file, as the app saves them.

    Parameters
    ----------
    path : str or path-like
        The JSON file, of up to 200 MB.

    Returns
    -------
    SavedScenario
        Its ``.graph``, ``.y``, ``.x`` (or None), ``.noise`` and ``.step``.

    Raises
    ------
    InputError
        If the file is missing, unreadable, too large, damaged or not a scenario; or if its format
        is newer than this release reads.

    Examples
    --------
    >>> import json, pathlib, tempfile
    >>> import cs_core as cs
    >>> fields = {"format": "squeeze-scenario", "version": 1, "m": 2, "n": 3}
    >>> fields |= {"columns": [[0], [0, 1], [1]], "y": [4, 0]}
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "scenario.json")
    ...     _ = path.write_text(json.dumps(fields))
    ...     saved = cs.read_scenario(path)
    >>> cs.recover(saved.graph, saved.y, saved.noise).lower.tolist()
    [4.0, 0.0, 0.0]
    """
    return parse_scenario(read_bytes(path), str(path))


def parse_scenario(data: bytes, name: str) -> SavedScenario:
    """The scenario in a file's contents; ``name`` is for messages."""
    fields = _fields(data, name)
    try:
        if (version := whole_number("version", scalar_field(fields, "version"), 1)) > VERSION:
            raise InputError(
                f"a newer Squeeze saved this scenario (format version {version}; this release "
                f"reads up to version {VERSION}). Upgrade Squeeze to open it."
            )
        for key in ("m", "n", "columns", "y"):
            if key not in fields:
                raise InputError(f'"{key}" is missing. {CURE}')
        m, n = (whole_number(key, scalar_field(fields, key), 1, MAX_NODES) for key in "mn")
        # Reading y first holds m to what the file really contains.
        y = numbers_field(fields, "y", m)
        x = None if fields.get("x") is None else numbers_field(fields, "x", n)
        names = names_field(fields, "variable_names", n), names_field(fields, "check_names", m)
        graph = graph_field(fields["columns"], m, n).with_names(*names)
        noise, step = scalar_field(fields, "noise", 0), scalar_field(fields, "step", 0)
        label, k = fields.get("name"), scalar_field(fields, "k")
        return _checked(SavedScenario(graph, y, x, noise, step, "" if label is None else label, k))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _fields(data: bytes, name: str) -> dict[str, Any]:
    refuse_oversize(len(data), name)
    foreign = InputError(f"{name} is not a scenario file. Choose one that Squeeze saved.")
    if not is_scenario(data):
        raise foreign
    text = decode(data, name)
    # An empty list takes 3 bytes in the file and 20 times that in memory.
    if sum(map(_STRING.sub("", text).count, "[{")) > MAX_NODES + 1000:
        raise InputError(f"{name} has too many columns. Use at most {MAX_NODES:,}.")
    try:
        fields = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: the JSON is damaged or cut short at character "
            f"{error.colno}. {CURE}"
        ) from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{name} has a huge number or is nested too deeply. {CURE}") from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise foreign
    return fields


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if twice := repeated([key for key, _ in pairs]):
        raise InputError(f"{quoted(twice[0])} is given twice. Keep one of them.")
    return dict(pairs)


def _checked(saved: SavedScenario) -> SavedScenario:
    """One set of rules for both directions, so that whatever is written can be read."""
    graph = require_graph(saved.graph)
    y = read_only(finite_vector("y", saved.y, graph.m, "check"))
    x = None if saved.x is None else read_only(checked_signal(graph, saved.x))
    if np.abs(y).max() > MAX_MAGNITUDE or (x is not None and x.max() > MAX_MAGNITUDE):
        raise InputError(f"Sums of values past {MAX_MAGNITUDE:g} would overflow. Scale them down.")
    if not isinstance(saved.name, str):
        raise InputError('"name" must be text. Put it in quotes.')
    return SavedScenario(
        graph,
        y,
        x,
        real_number("noise", saved.noise, 0, MAX_MAGNITUDE),
        whole_number("step", saved.step, 0, MAX_STEP),
        # JSON can spell half a character, which no page could show.
        saved.name.encode("utf-8", "replace").decode(),
        None if saved.k is None else whole_number("k", saved.k, 0, graph.n),
    )

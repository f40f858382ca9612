"""The scenario file: versioned JSON that holds the graph itself, so no generator is relied on.

Each version must open in every later release. Version 2 added the graph's names. Version 3 added a
noise for each check, the factor, the checks left out and the Ct limit.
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
from cs_core.recovery.measurements import MAX_FACTOR, Measurements
from cs_core.recovery.pools import checked_ct
from cs_core.recovery.problem import MAX_MAGNITUDE

FORMAT = "squeeze-scenario"
VERSION = 3
MAX_STEP = 10**9

_SIGNATURE = re.compile(rf'"format"\s*:\s*"{FORMAT}"')
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)


@dataclass(frozen=True, eq=False)
class SavedScenario:
    """A scenario as its file holds it, from ``read_scenario``.

    ``recover(graph, y, noise)`` repeats the run that was on screen.

    Attributes
    ----------
    graph : Graph
        The matrix A, with its names. A check that was left out is a row of zeros.
    y : ndarray of float, shape (m,)
        The measurements. Where they are known within a factor, the middle of each one's range.
    x : ndarray of float, shape (n,), or None
        The true signal, or None when only the measurements are known.
    noise : float, or ndarray of float of shape (m,)
        The bound on each measurement's error: one for all, or one a check.
    step : int
        The step that was on screen.
    """

    graph: Graph
    y: Floats
    x: Floats | None
    noise: float | Floats
    step: int = 0
    name: str = ""
    k: int | None = None
    ct: float | None = None
    posed_from: tuple[Graph, Measurements] | None = None

    @property
    def stated(self) -> tuple[Graph, Measurements]:
        """The whole matrix, and y as it was given. The file holds these."""
        return self.posed_from or (self.graph, Measurements(self.y, self.noise))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SavedScenario) or self.graph.names != other.graph.names:
            return False
        return all(map(np.array_equal, self._contents(), other._contents()))

    def _contents(self) -> list[Any]:
        graph, given = self.stated
        return [graph, *vars(given).values(), self.x, self.step, self.name, self.k, self.ct]


def scenario_bytes(saved: SavedScenario) -> bytes:
    """The file for a scenario: strict JSON, one field a line, with every float exact."""
    saved = _checked(saved)
    graph, given = saved.stated
    checks, starts = graph.edge_check.tolist(), graph.first_edge.tolist()
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "name": saved.name,
        "m": graph.m,
        "n": graph.n,
        "k": saved.k,
        "noise": np.asarray(given.noise).tolist(),
        "within_factor": given.factor,
        "leave_out": given.left_out,
        "ct": saved.ct,
        "step": saved.step,
        "variable_names": graph.variable_names,
        "check_names": graph.check_names,
        "x": None if saved.x is None else saved.x.tolist(),
        "y": given.y.tolist(),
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
        given = _measurements(fields, y)
        label = "" if fields.get("name") is None else fields["name"]
        step, k, ct = (
            scalar_field(fields, "step", 0),
            scalar_field(fields, "k"),
            scalar_field(fields, "ct"),
        )
        return _checked(SavedScenario(graph, y, x, given.noise, step, label, k, ct, (graph, given)))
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


def _measurements(fields: dict[str, Any], y: Floats) -> Measurements:
    is_each = isinstance(fields.get("noise"), list)
    noise = numbers_field(fields, "noise", len(y)) if is_each else scalar_field(fields, "noise", 0)
    left_out = fields.get("leave_out", [])
    if not isinstance(left_out, list) or not set(map(type, left_out)) <= {int, float}:
        raise InputError(f'"leave_out" must be a list of checks, by number. {CURE}')
    return Measurements(y, noise, scalar_field(fields, "within_factor", 1), tuple(left_out))


def _checked_measurements(given: Measurements, m: int) -> Measurements:
    y, noise = read_only(finite_vector("y", given.y, m, "check")), given.noise
    if np.ndim(noise):
        noise = read_only(finite_vector("noise", noise, m, "check"))
        for extreme in (noise.min(), noise.max()):
            real_number("noise", extreme, 0, MAX_MAGNITUDE)
    else:
        noise = real_number("noise", noise, 0, MAX_MAGNITUDE)
    left_out = {whole_number("leave_out", j, 0, m - 1) for j in given.left_out}
    factor = real_number("within_factor", given.factor, 1, MAX_FACTOR)
    return Measurements(y, noise, factor, tuple(sorted(left_out)))


def _checked(saved: SavedScenario) -> SavedScenario:
    """One set of rules for both directions, so that whatever is written can be read."""
    graph = require_graph(saved.stated[0])
    given = _checked_measurements(saved.stated[1], graph.m)
    x = None if saved.x is None else read_only(checked_signal(graph, saved.x))
    if np.abs(given.y).max() * given.factor > MAX_MAGNITUDE or (
        x is not None and x.max() > MAX_MAGNITUDE
    ):
        raise InputError(f"Sums of values past {MAX_MAGNITUDE:g} would overflow. Scale them down.")
    if not isinstance(saved.name, str):
        raise InputError('"name" must be text. Put it in quotes.')
    posed, y, noise = given.posed(graph)
    return SavedScenario(
        posed,
        y,
        x,
        noise,
        whole_number("step", saved.step, 0, MAX_STEP),
        # JSON can spell half a character, which no page could show.
        saved.name.encode("utf-8", "replace").decode(),
        None if saved.k is None else whole_number("k", saved.k, 0, graph.n),
        None if saved.ct is None else checked_ct("ct", saved.ct),
        None if given.is_plain else (graph, given),
    )

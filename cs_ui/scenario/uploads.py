"""Uploaded files, the answers given about them, and the settings that they come to."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from cachetools import LRUCache

from cs_core import Graph, InputError
from cs_core.files.matrices import MatrixFile
from cs_core.files.matrices.summary import structure_notes
from cs_core.files.pairing import read_pair, vector_for
from cs_core.files.request import Choice
from cs_core.files.scenario import is_scenario
from cs_core.files.vectors import VectorFile
from cs_ui.scenario.own_data import open_file, with_matrix, with_vector
from cs_ui.scenario.scenario import graph_of
from cs_ui.scenario.settings import OwnMatrix, Settings

_SMALL_BYTES = 300_000


class Upload:
    """One file and how to read it. A reading is kept, since every touch reruns the dialog."""

    def __init__(self, name: str, data: bytes, parser: Callable[..., Any]) -> None:
        self.name, self.data, self._parser = name, data, parser
        self.overrides: dict[str, Any] = {}
        self.answers: list[tuple[Sequence[Choice], Choice]] = []
        """The choices that each refusal offered, and the one taken."""
        self.is_small = len(data) < _SMALL_BYTES
        self._readings: LRUCache[Any, Any] = LRUCache(40 if self.is_small else 4)

    @property
    def options(self) -> dict[str, Any]:
        chosen = {key: value for _, taken in self.answers for key, value in taken.options.items()}
        return self.overrides | chosen

    def answer(self, at: int, offered: Sequence[Choice], taken: Choice | None) -> None:
        """Answer a question anew, or with None undo it. Later ones hung on the old answer."""
        self.answers[at:] = [(offered, taken)] if taken else []

    def override(self, key: str, value: Any) -> None:
        if any(key in taken.options for _, taken in self.answers):
            self.overrides, self.answers = self.options, []
        self.overrides.pop(key, None)
        if value:
            self.overrides[key] = value

    def parse(self, **more: Any) -> Any:
        how = self.options | more
        key = frozenset(how.items())
        if key not in self._readings:
            try:
                self._readings[key] = self._parser(self.data, self.name, **how)
            except InputError as refusal:
                refusal.__context__ = None  # Tracebacks would keep every cell of the file alive.
                self._readings[key] = refusal.with_traceback(None)
        if isinstance(found := self._readings[key], InputError):
            raise found.with_traceback(None)
        return found


@dataclass
class Outcome:
    """What the files come to. A file that was not given has neither a reading nor a refusal."""

    matrix: MatrixFile | None = None
    vector: VectorFile | None = None
    matrix_refusal: InputError | None = None
    vector_refusal: InputError | None = None
    bounds: VectorFile | None = None
    """On the error of each value in y."""
    bounds_refusal: InputError | None = None
    settings: Settings | None = None
    """None while any is refused."""
    step: int | None = None
    """A scenario file's."""
    graph: Graph | None = None
    is_turned: bool = False
    """Whether the vector's names transposed a matrix that could be read without them."""


def read_uploads(
    before: Settings,
    matrix: Upload | None,
    vector: Upload | None,
    role: str,
    bounds: Upload | None = None,
    factor: float = 1.0,
) -> Outcome:
    """Read the files that are given, so that a fault in one leaves the others to be shown."""
    outcome, settings = Outcome(), before
    try:
        if matrix and is_scenario(matrix.data):
            settings, outcome.step = open_file(matrix.data, matrix.name)
            matrix = None
        found = _read_both(matrix.parse if matrix else _reader(settings), vector, role, outcome)
        if matrix:
            outcome.matrix = found
            settings = with_matrix(settings, OwnMatrix(matrix.name, found.graph, found.notes))
        elif outcome.is_turned and settings.matrix:
            settings = with_matrix(
                settings, OwnMatrix(settings.matrix.name, found.graph, found.notes)
            )
    except InputError as refusal:
        outcome.matrix_refusal = refusal
        try:
            outcome.vector = outcome.vector or (vector.parse(role=role) if vector else None)
        except InputError as second:
            outcome.vector_refusal = outcome.vector_refusal or second
        return outcome
    outcome.graph = found.graph
    try:
        outcome.bounds = vector_for(found.graph, "noise", bounds.parse) if bounds else None
    except InputError as refusal:
        outcome.bounds_refusal = refusal
    if vector and outcome.vector:
        each = outcome.bounds.values if outcome.bounds else None
        settings = with_vector(settings, vector.name, outcome.vector, role, each)
        settings = replace(settings, within_factor=factor)
    outcome.settings = None if outcome.vector_refusal or outcome.bounds_refusal else settings
    return outcome


def _read_both(
    parse: Callable[..., MatrixFile], vector: Upload | None, role: str, outcome: Outcome
) -> MatrixFile:
    """The matrix, or its refusal raised. What became of the vector goes into the outcome."""
    if vector is None:
        return parse()
    try:
        found, outcome.vector = read_pair(parse, vector.parse, role)
    except InputError as refusal:
        found = parse()  # If the refusal was the matrix's, this raises it again.
        outcome.vector_refusal = refusal
        return found
    with suppress(InputError):
        outcome.is_turned = found.graph.names != parse().graph.names
    return found


def _reader(settings: Settings) -> Callable[..., MatrixFile]:
    """The current graph as if read from a file, so that names can turn it too."""
    own = settings.matrix
    outdated = structure_notes(own.graph) if own else []
    notes = tuple(note for note in (own.notes if own else ()) if note not in outdated)
    found = MatrixFile(graph_of(settings), "dense", notes)
    return lambda: found

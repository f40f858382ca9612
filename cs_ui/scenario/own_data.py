"""Settings made from the user's own files."""

from dataclasses import replace

from cs_core import Graph, InputError
from cs_core.arrays import Floats
from cs_core.files.matrices import parse_matrix
from cs_core.files.scenario import SavedScenario, is_scenario, parse_scenario
from cs_core.files.vectors import VectorFile
from cs_ui.scenario.scenario import MAX_EDGES, MAX_N, Scenario, graph_of
from cs_ui.scenario.settings import NEW_SUMS, OwnMatrix, OwnVectors, Settings
from cs_ui.scenario.upload_wording import matching

OPEN_VARIABLE = "SQUEEZE_OPEN"
"""Names the file that `squeeze --open` serves."""


def open_file(data: bytes, name: str) -> tuple[Settings, int]:
    """The settings and the step for a matrix or a scenario file."""
    if is_scenario(data):
        saved = parse_scenario(data, name)
        return from_saved(saved, name), saved.step
    found = parse_matrix(data, name)
    return with_matrix(Settings(), OwnMatrix(name, found.graph, found.notes)), 0


def with_matrix(settings: Settings, matrix: OwnMatrix) -> Settings:
    """Put a matrix in place of the graph, with a k that it has a fair chance of recovering."""
    graph = _within_limits(matrix.graph, matrix.name)
    is_same = settings.matrix is not None and settings.matrix.digest == matrix.digest
    k = settings.k if is_same else max(1, min(graph.m, graph.n) // 6)
    return replace(
        settings, matrix=matrix, n=graph.n, k=k, x=None, edits=(), vectors=None, **NEW_SUMS
    )


def with_vector(
    settings: Settings, name: str, vector: VectorFile, role: str, bounds: Floats | None = None
) -> Settings:
    """Put x or y in place of the signal, with a note of how it was matched to the matrix."""
    if role == "y" and settings.edits:
        # y was measured with the graph as it now stands, edits and all.
        settings = with_matrix(settings, OwnMatrix("The edited graph", graph_of(settings)))
    settings = replace(settings, **NEW_SUMS)
    note = f"The values in {name} were {matching(vector)}."
    if role == "y":
        noise, limit = vector.noise if bounds is None else bounds, None
        if vector.cycles:
            limit = vector.cycles.limit
            note += (
                f" They are Ct values, with {vector.cycles}. y holds the loads, relative to the "
                "strongest pool."
            )
        y = OwnVectors(name, None, vector.values, noise, note, limit, is_rounding=bounds is None)
        return replace(settings, vectors=y, x=None, noise=0.0, stated_noise=None)
    k = int((vector.values > 0).sum())
    k = k if k < len(vector.values) else settings.k
    return replace(settings, vectors=OwnVectors(name, vector.values, None, note=note), x=None, k=k)


def from_saved(saved: SavedScenario, name: str = "") -> Settings:
    name = saved.name or name or "Your matrix"
    graph, given = saved.stated
    settings = with_matrix(Settings(), OwnMatrix(name, graph))
    k = settings.k if saved.k is None else min(saved.k, saved.graph.n)
    own = OwnVectors(name, saved.x, given.y, given.noise, ct=saved.ct)
    return replace(settings, k=k, vectors=own, within_factor=given.factor, leave_out=given.left_out)


def to_saved(scenario: Scenario, step: int) -> SavedScenario:
    settings = scenario.settings
    name = settings.matrix.name if settings.matrix else ""
    step = min(step, scenario.history.trace.last_step)
    k = min(settings.k, scenario.graph.n)
    posed = scenario.graph, scenario.y, scenario.x, scenario.noise
    return SavedScenario(
        *posed, step, name, k, scenario.ct, (scenario.whole_graph, scenario.stated)
    )


def _within_limits(graph: Graph, name: str) -> Graph:
    if max(graph.n, graph.m) > MAX_N or graph.edges > MAX_EDGES:
        raise InputError(
            f"{name} is {graph.m:,} × {graph.n:,} with {graph.edges:,} ones, and the pages take "
            f"{MAX_N:,} rows or columns and {MAX_EDGES:,} ones. Use `squeeze recover` or "
            "`squeeze analyze`, which take far more."
        )
    return graph

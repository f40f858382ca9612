"""Parts of the graph in three rows: variables, their checks, and more variables."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cs_core import Graph
from cs_core.failures.stall import Stall
from cs_ui.figures import pieces
from cs_ui.figures.drawing import run_on
from cs_ui.figures.neighbourhood import legend
from cs_ui.figures.pieces import Piece
from cs_ui.player import palette
from cs_ui.player.deck import Key
from cs_ui.player.figure import Figure
from cs_ui.scenario.scenario import Scenario

MOST_EDGES = 72
_MOST_AROUND = 6
_SUSPECT_ROW_NAMES = (
    ("the<br>suspect", palette.SELECTED),
    ("its<br>variables", palette.MUTED),
    ("their other<br>checks", palette.MUTED),
)
ROW_NAMES = (
    ("<b>W</b>: lower<br>bound loose", palette.LOWER),
    ("their<br>checks", palette.MUTED),
    ("<b>U</b>: upper<br>bound loose", palette.UPPER),
)
OPEN_ROW_NAMES = (
    ("surely<br>nonzero", palette.MUTED),
    ROW_NAMES[1],
    ("may be<br>zero", palette.MUTED),
)
DEFECT_ROW_NAMES = (
    ("faulty<br>columns", palette.ALARM),
    ROW_NAMES[1],
    ("open<br>with them", palette.MUTED),
)


def core_piece(
    graph: Graph, top: Sequence[int], core: Sequence[int], extra: Sequence[str] = ()
) -> Piece:
    """A core too large to read is cut down to a part that hangs together."""
    members, note = list(core), ""
    edge_count = int(graph.variable_degrees[members].sum())
    if edge_count > MOST_EDGES:
        stuck = np.zeros(graph.n, dtype=int)
        stuck[members] = 1
        members = pieces.grow_connected(
            graph, stuck, max(2, MOST_EDGES * 2 // 3 * len(members) // edge_count)
        )
        note = f"{len(members)} of these {len(core):,} variables are drawn."
    layers = pieces.around_checks(graph, members[:MOST_EDGES], top, MOST_EDGES)
    # Nodes that an edit brings in go at the ends, so the core keeps its shape.
    for node in dict.fromkeys(extra):
        if not any(node in layer for layer in layers):
            layers[1 if node[0] == "c" else 2].append(node)
    return pieces.in_rows(graph, layers, note, ROW_NAMES)


def before_and_after(before: Graph, after: Graph, stall: Stall) -> tuple[Piece, Piece]:
    """The same nodes in the same places, with the edges that differ marked."""
    old, new = (_edge_set(graph) for graph in (before, after))
    changed = sorted(old ^ new)[:12]
    both = core_piece(
        before,
        stall.W,
        stall.members,
        [node for v, c in changed for node in (f"v{v}", f"c{c}")],
    )
    pair = []
    for graph, own in ((before, old), (after, new)):
        places = {n: p for n, p in both.positions.items() if pieces.is_node(graph, n)}
        marked = tuple((f"v{v}", f"c{c}") for v, c in changed if (v, c) in own)
        edges = pieces.edges_among(graph, places)
        pair.append(replace(both, positions=places, edges=edges, marked=marked, row_names=()))
    return pair[0], pair[1]


def conflicts_figure(scenario: Scenario, suspects: Sequence[int]) -> tuple[Figure, list[Key]]:
    """The run around the first suspect: its variables, and their other checks."""
    graph, history = scenario.graph, scenario.history
    run, suspect = history.trace, suspects[0]
    in_conflict = history.conflict_at < history.never
    is_crossed = run.lower[-1] > run.upper[-1]
    interest = (
        graph.m * is_crossed + 2 * (run.upper[-1] != 0) + graph.rows.T @ in_conflict.astype(int)
    )
    own = graph.variables_of(suspect)
    shown = own[np.argsort(-interest[own], kind="stable")][:_MOST_AROUND].tolist()
    others = {int(j) for i in shown for j in graph.checks_of(i)} - {suspect}
    checks = sorted(others, key=lambda j: (not in_conflict[j], -scenario.y[j]))[: 2 * _MOST_AROUND]
    layers = [[f"c{suspect}"], [f"v{i}" for i in shown], [f"c{j}" for j in checks]]
    is_cut = len(shown) < len(own) or len(checks) < len(others)
    note = (
        f"{len(shown)} of its {len(own)} variables are drawn, and {len(checks)} of their other "
        "checks."
        if is_cut
        else ""
    )
    if history.stated.factor > 1:
        note += " Each y is the middle of that sum’s range."
    piece = pieces.in_rows(graph, pieces.barycentre_sort(graph, layers), note, _SUSPECT_ROW_NAMES)
    crossed = [Key("●", "alarm", "lower bound above upper")] if scenario.x is None else []
    return run_on(piece), [*legend(history), *crossed]


def _edge_set(graph: Graph) -> set[tuple[int, int]]:
    return set(zip(graph.edge_variable.tolist(), graph.edge_check.tolist(), strict=True))

"""A graph's smallest failing sets: how many, their shapes, and the variables most often in one."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from cs_core import Graph
from cs_core.expansion.verdicts import measure_set
from cs_core.failures.census import Census
from cs_core.recovery.supports import other
from cs_ui.figures import pieces
from cs_ui.figures.drawing import Scene, spotlight
from cs_ui.player import palette
from cs_ui.player.deck import Key, Option, View
from cs_ui.player.figure import Figure
from cs_ui.text import counted, glossed, listed, table, variable, variables

MOST_SHAPES = 8
_MOST_EDGES = 40
"""From W. About as many again come from U."""
SHAPE = glossed(
    "shape", "Two sets have one shape if renumbering turns one, with its checks, into the other"
)
ORBIT = glossed("orbit", "A set, and those made by shifting all its variables round their blocks")
_ROW_NAMES = (
    ("<b>W</b>: the<br>failing set", palette.LOWER),
    ("its<br>checks", palette.MUTED),
    ("some of <b>U</b>:<br>upper loose", palette.UPPER),
)
LEGEND = (
    Key("▲", "lower", "lower loose"),
    Key("▼", "upper", "upper loose"),
    Key("□", "ink", "a check, which cannot tell them apart"),
)


def census_sentence(census: Census) -> str:
    """Plain text, with no full stop."""
    size, clear = census.size, census.failing.clear_up_to
    if size is None:
        if census.exact:
            return "No failing set of any size (complete search)"
        ruled_out = f"none has {clear:,} or fewer variables" if clear else "none ruled out"
        return f"No failing set found, and {ruled_out} (search cut short)"
    sets = f"{counted(census.count, 'failing set')} of {counted(size, 'variable')}"
    if census.exact:
        return f"{sets}, and none smaller (complete search)"
    if census.failing.exact:
        return f"At least {sets}, and none smaller (proved; the count is incomplete)"
    ruled_out = f"none has {clear:,} or fewer, but " if clear else ""
    return f"At least {sets}; {ruled_out}smaller ones may exist (search cut short)"


def shapes_view(graph: Graph, census: Census, title: str = "") -> View:
    """On a menu, a set from each orbit if they are few, or else from each common shape.

    The census must hold a set.
    """
    is_by_orbit = len(census.shapes) < len(census.orbits) <= MOST_SHAPES
    kind, groups = ("orbit", census.orbits) if is_by_orbit else ("shape", census.shapes)
    shown = {str(at): group for at, group in enumerate(groups[:MOST_SHAPES], 1)}
    figures = {at: failing_set_figure(graph, group.example) for at, group in shown.items()}
    labels = {at: f"{kind} {at}: {counted(group.count, 'set')}" for at, group in shown.items()}
    options = [Option("shape", kind.capitalize(), labels, "1")] if len(shown) > 1 else []
    return View("shapes", title or "Why one of them fails", figures, options, LEGEND)


def failing_set_figure(graph: Graph, members: Sequence[int]) -> Figure:
    """The set, its checks, and loose upper bounds enough to spoil every offer that they make."""
    edges = np.cumsum(graph.variable_degrees[list(members)].clip(1))
    shown = members[: max(1, int((edges <= _MOST_EDGES).sum()))]
    checks = sorted({int(j) for i in shown for j in graph.checks_of(i)})[:_MOST_EDGES]
    spoilers = _spoilers(graph, members, shown, checks)
    rest = [i for i in spoilers if i not in members]
    both = [i for i in spoilers if i in members]
    top = [f"v{i}" for i in dict.fromkeys([*shown, *both])]
    layers = [top, [f"c{j}" for j in checks], [f"v{i}" for i in rest]]
    notes = [f"{variables(both, 4)} {'is' if len(both) == 1 else 'are'} in U too."] if both else []
    if edges[-1] > _MOST_EDGES:
        notes.append(f"Only part of this set of {len(members):,} is drawn.")
    if not checks:
        notes.append("No check measures it.")
    piece = pieces.in_rows(
        graph, pieces.barycentre_sort(graph, layers), " ".join(notes), _ROW_NAMES
    )
    tones = zip(layers, ("lower", "check", "upper"), strict=True)
    return spotlight(piece, [Scene({node: tone for layer, tone in tones for node in layer})])


def _spoilers(
    graph: Graph, members: Sequence[int], shown: Sequence[int], checks: Sequence[int]
) -> list[int]:
    """Few members of U, so that each check of each variable shown holds one besides itself."""
    is_member = np.isin(np.arange(graph.n), members)
    is_in_U = other(graph, is_member)
    suppliers = [
        {int(u) for u in graph.variables_of(j) if is_in_U[u] and u != i}
        for i in shown
        for j in graph.checks_of(i)
        if j in checks
    ]
    chosen = []
    while suppliers:
        gains = Counter(u for own in suppliers for u in own)
        best = min((is_member[u], -gain, u) for u, gain in gains.items())[2]
        chosen.append(best)
        suppliers = [own for own in suppliers if best not in own]
    return sorted(chosen)


def shapes_table(graph: Graph, census: Census, most: int = MOST_SHAPES) -> str:
    """A row a shape: its sets, its orbits if there are any, and the checks that a set reaches."""
    firsts = {orbit.example for orbit in census.orbits}
    rows: list[list[str]] = []
    for at, shape in enumerate(census.shapes[:most], 1):
        found = measure_set(graph, shape.example)
        orbits = [f"{len(firsts.intersection(shape.sets)):,}"] if firsts else []
        checks = f"{found.neighbours:,} ({len(found.shared) or 'none'} shared)"
        rows.append([str(at), f"<b>{shape.count:,}</b>", *orbits, checks])
    if rest := census.shapes[most:]:
        rows.append([f"{len(rest):,} more", f"<b>{sum(shape.count for shape in rest):,}</b>"])
    header = [SHAPE, "sets" if census.exact else "sets found", *[f"{ORBIT}s"][: len(firsts)]]
    return table([*header, "checks of a set"], rows) if rows else ""


def frequent_variables(census: Census, most: int = 5) -> str:
    """A table of those in the most sets. Ties share a row, so a circulant's variables do."""
    tied: dict[int, list[int]] = {}
    for index, count in census.frequencies:
        tied.setdefault(count, []).append(index)
    rows = [
        (_some(indices), f"<b>{count:,}</b>" + ("&nbsp;each" if len(indices) > 1 else ""))
        for count, indices in list(tied.items())[:most]
    ]
    return table(("variables most often in a set", "sets"), rows) if rows else ""


def _some(indices: Sequence[int]) -> str:
    runs = np.split(np.array(indices), np.flatnonzero(np.diff(indices) > 1) + 1)
    if len(runs) > 4 or min(map(len, runs)) < 3:
        return variables(indices, 4)
    return listed([f"{variable(run[0])} to {variable(run[-1])}" for run in runs])

"""The change of scenario that puts a hardened graph to use."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from cs_core import InputError
from cs_core.graphs.edits import Swap, apply_swaps
from cs_core.hardening.result import Hardening
from cs_ui.features.debug.applying import changes_to
from cs_ui.features.debug.hardening import words
from cs_ui.scenario.scenario import Scenario
from cs_ui.scenario.settings import MAX_EDITS, Edit


def adoption(scenario: Scenario, found: Hardening) -> tuple[str, dict[str, Any]]:
    """(What to say of it, the settings to change)."""
    settings = scenario.settings
    name = settings.matrix.name.removeprefix("Hardened ") if settings.matrix else "graph"
    graph = found.graph.with_names(*scenario.whole_graph.names)
    edits: list[Edit] = [("swap", tuple(map(int, swap))) for swap in _swaps(scenario, found)]
    changes = changes_to(scenario, graph, edits, f"Hardened {name}")
    outcome = f"{words.outcome(found)} It took {words.changes_made(found)}."
    if "matrix" in changes and _is_in_link(scenario):
        outcome += " A link cannot hold that many, so export the matrix to keep it."
    if scenario.x is None:
        outcome += " This signal is a made-up one; “Undo” brings back your y."
    return outcome, changes


def _is_in_link(scenario: Scenario) -> bool:
    return scenario.settings.matrix is None or scenario.settings.matrix.is_linked


def _swaps(scenario: Scenario, found: Hardening) -> list[Swap]:
    """A link holds only swaps, so for its sake new shifts are spelt as swaps, where they can be."""
    if not found.block:
        return list(found.changes)
    if _is_in_link(scenario) and len(found.changes) * found.block <= 2 * MAX_EDITS:
        swaps = [swap for change in found.changes for swap in _reshifted(found.block, *change)]
        with suppress(InputError):  # In a block with two shifts, an edge may be in the way.
            apply_swaps(scenario.whole_graph, swaps)
            return swaps
    return []


def _reshifted(block: int, row: int, column: int, old: int, new: int) -> Iterator[Swap]:
    checks, wanted = ([row * block + (i - by) % block for i in range(block)] for by in (old, new))
    for i in range(block):
        if (j := checks.index(wanted[i])) != i:
            yield column * block + i, checks[i], column * block + j, checks[j]
            checks[i], checks[j] = checks[j], checks[i]

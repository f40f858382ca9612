"""The settings that put a cured graph in place of the scenario's."""

from collections.abc import Sequence
from typing import Any

from cs_core import Graph
from cs_core.arrays import Floats
from cs_core.graphs.edits import add_checks
from cs_ui.scenario.scenario import Scenario, nonzeros
from cs_ui.scenario.settings import MAX_EDITS, Edit, OwnMatrix, OwnVectors


def changes_to(
    scenario: Scenario, graph: Graph, edits: Sequence[Edit], name: str, signal: Floats | None = None
) -> dict[str, Any]:
    """As ``edits`` if there are some and a link holds them, or else as a matrix called ``name``.

    A y without an x belongs to the old graph, so it gives way to ``signal``, or a generated one.
    """
    settings = scenario.settings
    changes: dict[str, Any] = {"leave_out": ()}
    if scenario.x is None:
        x = None if signal is None else nonzeros(signal)
        changes |= {"vectors": None, "x": x, "stated_noise": None, "within_factor": 1.0}
    if edits and len(settings.edits) + len(edits) <= MAX_EDITS:
        return changes | {"edits": (*settings.edits, *edits)}
    if scenario.x is not None and (settings.vectors or settings.signal == "adversarial"):
        changes |= {"x": None, "vectors": OwnVectors("The same signal", scenario.x, None)}
    return changes | {"matrix": OwnMatrix(name, graph), "edits": ()}


def changes_adding(
    scenario: Scenario, checks: Sequence[tuple[int, ...]], name: str, signal: Floats | None
) -> dict[str, Any]:
    edits = [("check", check) for check in checks]
    return changes_to(scenario, add_checks(scenario.whole_graph, checks), edits, name, signal)


def stand_in_note(scenario: Scenario, signal: Floats | None) -> str:
    """To follow a cure's outcome, if it had to replace the visitor's y."""
    if scenario.x is not None:
        return ""
    tried = "a made-up signal" if signal is None else "a signal found from it"
    return (
        f" Your y has no sums for the new checks, so this tries {tried}. <b>Undo</b> brings y back."
    )

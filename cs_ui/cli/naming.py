"""Variables and checks by their names, where they have any, in words and in JSON."""

from collections.abc import Sequence
from typing import Any

from cs_core import Graph
from cs_core.graphs.names import Names
from cs_ui.text import listed


def listed_by_name(nodes: Sequence[Any], names: Names | None, most: int = 8) -> str:
    """Indices, or tuples of them. Names are in quotes, so that none passes for an index."""
    if names is None:
        return listed(nodes, most)
    named = [
        tuple(names[at] for at in node) if isinstance(node, tuple) else names[node]
        for node in nodes
    ]
    return listed([*map(repr, named)], most)


def name_fields(graph: Graph) -> dict[str, Names | None]:
    if not any(graph.names):
        return {}
    return {"variable_names": graph.variable_names, "check_names": graph.check_names}


def by_index_and_name(graph: Graph, checks: Sequence[int], most: int = 8) -> str:
    """Names can be numbers too, so a check to act on is given both ways."""
    names = graph.check_names
    return listed([f"check {j}{f' (named {names[j]!r})' if names else ''}" for j in checks], most)


def check_names(graph: Graph, checks: Sequence[int]) -> list[str] | None:
    return None if graph.check_names is None else [graph.check_names[j] for j in checks]
